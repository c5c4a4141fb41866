package dev.oikos.economy.results;

import static dev.oikos.output.results.TableColumn.column;
import static dev.oikos.output.summary.Figure.Shown.IN_THE_FILE;
import static org.apache.commons.lang3.StringUtils.getDigits;
import static org.apache.commons.lang3.StringUtils.substringAfter;

import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.Utility;
import dev.oikos.economy.observers.HouseholdStatistics;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.observers.Span;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Statistic;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import dev.oikos.output.results.TableColumn.Plot;
import dev.oikos.output.results.Tabulation;
import dev.oikos.output.summary.Figure;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.util.io.Digits;
import dev.oikos.util.numeric.Inequality;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The rows that describe the distribution of households in one period. Each of the {@link
 * HouseholdStatistics} has a gauge, a chart and a figure of its own, unless it is shown otherwise
 * here.
 */
public record CensusRows(Stage stage, Settings settings, ClosedPeriod closed, Census census) {
  public static final Plot GINI = new Plot("Gini coefficient", "Gini (0 is equality)");
  public static final Plot SHARES = new Plot("Top and bottom shares", "Wealth held (share)");
  public static final Plot DEBTS = new Plot("Debt and the borrowing limit", "Households (share)");

  private static final int BARS = 40;
  private static final TableColumn PERIOD =
      TableColumn.PERIOD.gauged(
          "distribution.period", "The period that Gini, top shares and types describe");

  static final Tabulation<Everyone> DISTRIBUTION =
      Tabulation.of("distribution.csv", PERIOD, Everyone::period)
          .statistics(HouseholdStatistics.OF_EVERYONE, (all, each) -> all.value.applyAsDouble(each))
          .add(
              column("mpc").summarised(Figure.mean("mpc", "Mean MPC", Digits.SHARE)), Everyone::mpc)
          .show(CensusRows::asGini, "gini_capital", "gini_wealth")
          .show(
              CensusRows::asTopShare,
              "top1_capital",
              "top10_capital",
              "top1_wealth",
              "top10_wealth")
          .show(gini -> gini.in(GINI, "Capital"), "gini_capital")
          .show(gini -> gini.in(GINI, "Wealth"), "gini_wealth")
          .show(top -> top.drawn(null), "top1_capital", "top10_capital")
          .show(top -> top.in(SHARES, "Top 1%"), "top1_wealth")
          .show(top -> top.in(SHARES, "Top 10%"), "top10_wealth")
          .show(bottom -> bottom.in(SHARES, "Bottom 50%"), "bottom50_wealth")
          .show(share -> share.gauged("economy.in.debt.ratio"), "in_debt")
          .show(share -> share.in(DEBTS), "in_debt", "at_limit")
          .show(top -> top.summarised(IN_THE_FILE, Digits.PERCENT), "top1_wealth", "top10_wealth")
          .show(share -> share.summarised(null), "top1_capital", "bottom50_wealth");

  static final Tabulation<OfType> TYPES =
      Tabulation.overTime("types.csv", OfType::period)
          .text("type", OfType::name)
          .grouped(Table.Groups.by("type"))
          .statistics(HouseholdStatistics.BY_TYPE, (type, each) -> type.value.applyAsDouble(each))
          .add(
              "utility",
              type ->
                  type.utility.preferences().consumptionUtility(type.equivalent())
                      + type.now.meanLeisure())
          .add("without_wealth", OfType::ruined)
          .add("equivalent_consumption", OfType::equivalent)
          .add("lifetime_consumption_equivalent", OfType::lifetime)
          .show(CensusRows::asTypeMean, "households", "capital", "labour", "wealth", "consumption")
          .show(mean -> mean.drawn(null), "households", "capital", "labour")
          .show(mean -> mean.drawn(null), "income", "consumption_fraction")
          .show(mean -> mean.summarised(IN_THE_FILE, Digits.AMOUNT), "capital", "without_wealth")
          .show(mean -> mean.summarised(null), "households", "income", "consumption_fraction");

  static final Tabulation<Sampled> HOUSEHOLDS =
      Tabulation.<Sampled>of("households.csv", column("household"), each -> each.member.number())
          .text("type", each -> each.model.types().get(each.member.type()).name())
          .forEach(
              Column.IN_TABLES,
              (all, variable) -> all.add(variable.key(), each -> each.member.get(variable)))
          .add("mpc", Sampled::mpc)
          .where(each -> each.model.hasLife())
          .add(Column.AGE.key(), each -> each.member.get(Column.AGE));

  static final Tabulation<Id> IDS =
      Tabulation.of("ids.csv", column("household"), Id::household).text("id", Id::inSurvey);
  static final Table LORENZ =
      Table.of("lorenz.csv", "population_share", "capital_share", "wealth_share");
  static final Table WEALTH = Table.of("wealth.csv", "wealth_from", "wealth_to", "share");

  record Sampled(Model model, Sample.Member member, double mpc) {}

  record Id(int household, String inSurvey) {}

  /** All households of a run or of an exact solution, with the value of each statistic. */
  record Everyone(long period, ToDoubleFunction<Statistic> value, double mpc) {}

  /**
   * One type of a run or of an exact solution.
   *
   * @param now its members' utility in this period
   * @param ruined how many of them have nothing to consume
   * @param lifetime the steady consumption that is worth as much as their utility since period 0
   */
  record OfType(
      long period,
      String name,
      ToDoubleFunction<Statistic> value,
      Utility utility,
      UtilitySum now,
      double ruined,
      double lifetime) {
    double equivalent() {
      return now.equivalentOfSolvent(utility, now.meanLeisure());
    }
  }

  /** Columns such as {@code gini_wealth} share a gauge, whose tag says what they measure. */
  private static TableColumn asGini(TableColumn gini) {
    return gini.gauged("economy.gini", "Gini coefficient", "of", substringAfter(gini.name(), "_"));
  }

  /** Columns such as {@code top10_wealth} share a gauge, whose tags are the parts of the name. */
  private static TableColumn asTopShare(TableColumn share) {
    String[] tags = {"of", substringAfter(share.name(), "_"), "top", getDigits(share.name())};
    return share.gauged("economy.top.share.ratio", "Share held by the top 1 or 10 per cent", tags);
  }

  private static TableColumn asTypeMean(TableColumn mean) {
    return mean.gauged("type." + mean.name());
  }

  /** The row of all households, given the marginal propensity to consume of each in a sample. */
  Row distribution(double[] propensities) {
    double mpc = Mean.of(DoubleStream.of(propensities));
    return DISTRIBUTION.row(new Everyone(closed.period(), each -> census.value(each, 0, 0), mpc));
  }

  List<Row> types() {
    return closed.types().stream().map(this::type).toList();
  }

  private Row type(int type) {
    Utility utility = stage.utility(type);
    UtilitySum now = closed.utility(type, 0, Span.THIS_PERIOD);
    // Consumption equivalents are measured at the steady state's hours.
    double leisure = utility.preferences().leisureUtility(settings.steady().labour());
    double lifetime = closed.utility(type, 0, Span.FROM_START).equivalent(utility, leisure);
    String name = stage.model().types().get(type).name();
    ToDoubleFunction<Statistic> value = each -> census.value(each, 0, type);
    return TYPES.row(
        new OfType(closed.period(), name, value, utility, now, now.ruined(), lifetime));
  }

  /**
   * The rows of a sample of households, and of the distribution of all.
   *
   * @param propensities the marginal propensity to consume of each sampled household
   */
  List<Row> ofLastPeriod(List<Sample.Member> sample, double[] propensities) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < propensities.length; i++) {
      Sample.Member member = sample.get(i);
      rows.add(HOUSEHOLDS.row(new Sampled(settings.model(), member, propensities[i])));
      if (!settings.ids().isEmpty()) {
        rows.add(IDS.row(new Id(member.number(), settings.ids().get(member.number()))));
      }
    }
    Inequality capital = closed.distribution(Column.CAPITAL, 0);
    Inequality wealth = closed.distribution(Column.WEALTH, 0);
    for (int percent = 0; percent <= 100; percent++) {
      double share = percent / 100.0;
      rows.add(LORENZ.row(share, capital.lorenz(share), wealth.lorenz(share)));
    }
    closed.wealthBars(BARS).forEach(bar -> rows.add(WEALTH.row(bar.from(), bar.to(), bar.share())));
    return rows;
  }
}
