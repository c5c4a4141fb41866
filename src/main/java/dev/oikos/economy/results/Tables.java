package dev.oikos.economy.results;

import dev.oikos.output.results.Table;
import java.util.List;
import java.util.Optional;

/** The CSV files of a run of the built-in economy. */
public final class Tables {
  public static final Table LEARNING =
      Table.of(
          "learning.csv",
          "step discounted_return consumption_fraction labour consumption capital rental_rate income"
              + " gini_capital euler_error");
  public static final Table LEARNING_PATHS =
      Table.of("learning-paths.csv", "step period aggregate_capital");
  public static final Table LEARNING_WEALTH =
      Table.of("learning-wealth.csv", "step wealth_from wealth_to share");
  public static final Table AGGREGATES =
      Table.of(
          "aggregates.csv",
          "period technology aggregate_capital aggregate_labour output consumption mean_capital"
              + " rental_rate wage unemployment net_return labour_tax capital_tax transfer spending"
              + " progressivity labour_tax_revenue capital_tax_revenue profit technology_shift"
              + " ?pension ?estates ?public_debt ?estate_tax ?payroll_tax ?retired ?debt_aim ?interest ?deficit ?saving");
  public static final Table DISTRIBUTION =
      Table.of(
          "distribution.csv",
          "period gini_capital gini_wealth top1_capital top10_capital top1_wealth top10_wealth"
              + " bottom50_wealth in_debt at_limit mpc");
  public static final Table TYPES =
      Table.of(
          "types.csv",
          "period *type households capital labour wealth income consumption consumption_fraction"
              + " utility without_wealth equivalent_consumption lifetime_consumption_equivalent");
  public static final Table ACCURACY =
      Table.of(
          "accuracy.csv",
          "period unconstrained constrained euler_mean_abs euler_max_abs euler_capital_weighted"
              + " labour_mean_abs *outside_variable outside_share");
  public static final Table EFFECTS =
      Table.of(
          "effects.csv",
          "period *type output_pct aggregate_capital_pct gini_capital_change gini_wealth_change"
              + " consumption_pct capital_pct welfare_pct");
  public static final Table EFFECTS_OVERALL =
      Table.of(
          "effects-overall.csv",
          "period output_pct aggregate_capital_pct aggregate_labour_pct consumption_pct wage_pct"
              + " net_return_change labour_tax_change capital_tax_change progressivity_change"
              + " spending_change transfer_change"
              + " gini_capital_change gini_wealth_change welfare_pct"
              + " ?mean_capital_pct ?pension_change ?payroll_tax_change ?public_debt_change");
  public static final Table EFFECTS_BY_FIFTH =
      Table.of(
          "effects-by-fifth.csv",
          "period fifth households consumption_pct capital_pct welfare_pct");
  public static final Table RECORDED = Table.of("recorded.csv", "period *name mean");
  public static final Table HOUSEHOLDS =
      Table.of(
          "households.csv",
          "household *type capital labour capital_productivity labour_productivity wealth consumption"
              + " consumption_fraction productivity_shock discount mpc ?age");
  public static final Table LORENZ =
      Table.of("lorenz.csv", "population_share capital_share wealth_share");
  public static final Table WEALTH = Table.of("wealth.csv", "wealth_from wealth_to share");
  public static final Table IMPULSE =
      Table.of(
          "impulse.csv",
          "period output_pct consumption_pct capital_pct labour_pct"
              + " output_error consumption_error capital_error labour_error");
  public static final Table IMPULSE_FIRST_ORDER =
      Table.of(
          "impulse-first-order.csv", "period output_pct consumption_pct capital_pct labour_pct");
  public static final Table ACCURACY_BEFORE_CHANGES = ACCURACY.named("accuracy-before-changes.csv");
  public static final Table NEIGHBOURS =
      Table.of("neighbours.csv", "period wealth_correlation saving_rate");
  public static final Table NETWORK = Table.of("network.csv", "household wealth neighbour");
  public static final Table IDS = Table.of("ids.csv", "household *id");
  public static final Table AGES =
      Table.of(
          "ages.csv",
          "age share capital consumption labour wealth labour_income gini_capital variance_log_consumption");
  public static final Table AGES_BEFORE = AGES.named("ages-before.csv");
  public static final Table AGES_AFTER = AGES.named("ages-after.csv");
  public static final Table AGES_BY_PERIOD =
      Table.of("ages-by-period.csv", "period " + String.join(" ", AGES.numeric()));
  public static final Table EFFECTS_BY_AGE =
      Table.of("effects-by-age.csv", "period age welfare_pct");
  public static final Table EFFECTS_NEWBORN = Table.of("effects-newborn.csv", "period welfare_pct");
  public static final Table STAGGERED_DISTRIBUTION = DISTRIBUTION.in("staggered");
  public static final Table STAGGERED_TYPES = TYPES.in("staggered");
  public static final Table STAGGERED_ACCURACY = ACCURACY.in("staggered");
  public static final Table STAGGERED_NEIGHBOURS = NEIGHBOURS.in("staggered");
  public static final Table WELFARE_EFFECTS = EFFECTS.in("welfare");
  public static final Table WELFARE_EFFECTS_OVERALL = EFFECTS_OVERALL.in("welfare");
  public static final Table WELFARE_EFFECTS_BY_FIFTH = EFFECTS_BY_FIFTH.in("welfare");
  public static final Table WELFARE_EFFECTS_BY_AGE = EFFECTS_BY_AGE.in("welfare");
  public static final Table WELFARE_EFFECTS_NEWBORN = EFFECTS_NEWBORN.in("welfare");
  public static final Table WELFARE_TYPES = TYPES.in("welfare");

  public static final List<Table> ALL =
      List.of(
          LEARNING,
          LEARNING_PATHS,
          LEARNING_WEALTH,
          AGGREGATES,
          DISTRIBUTION,
          TYPES,
          ACCURACY,
          EFFECTS,
          EFFECTS_OVERALL,
          EFFECTS_BY_FIFTH,
          RECORDED,
          HOUSEHOLDS,
          LORENZ,
          WEALTH,
          IMPULSE,
          IMPULSE_FIRST_ORDER,
          ACCURACY_BEFORE_CHANGES,
          NEIGHBOURS,
          NETWORK,
          IDS,
          AGES,
          AGES_BEFORE,
          AGES_AFTER,
          AGES_BY_PERIOD,
          EFFECTS_BY_AGE,
          EFFECTS_NEWBORN,
          STAGGERED_DISTRIBUTION,
          STAGGERED_TYPES,
          STAGGERED_ACCURACY,
          STAGGERED_NEIGHBOURS,
          WELFARE_EFFECTS,
          WELFARE_EFFECTS_OVERALL,
          WELFARE_EFFECTS_BY_FIFTH,
          WELFARE_EFFECTS_BY_AGE,
          WELFARE_EFFECTS_NEWBORN,
          WELFARE_TYPES);

  private Tables() {}

  /**
   * Whether a table's measures are taken at uneven periods, so that no cycle can bias their means.
   */
  public static boolean isStaggered(Table table) {
    return table.equals(table.regular().in("staggered"));
  }

  /** The table that takes another's measures at uneven periods, if there is one. */
  public static Optional<Table> staggeredTwin(Table table) {
    return ALL.stream()
        .filter(twin -> isStaggered(twin) && twin.regular().equals(table))
        .findFirst();
  }

  /** The table that takes another's measures after the run's last period. */
  public static Table welfareTwin(Table table) {
    return table.in("welfare");
  }
}
