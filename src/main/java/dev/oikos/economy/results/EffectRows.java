package dev.oikos.economy.results;

import static dev.oikos.output.results.TableColumn.column;

import dev.oikos.economy.Column;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.observers.Fifths.FifthSum;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn.Line;
import dev.oikos.output.results.TableColumn.Plot;
import dev.oikos.output.results.Tabulation;
import dev.oikos.runtime.simulation.Census;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The differences that events make in one period, against the same shocks without them. */
public record EffectRows(Stage stage, ClosedPeriod closed, Census census) {
  public static final String PERCENT = "Difference (%)";
  public static final Plot ASSETS = new Plot("Households' assets", PERCENT);
  private static final Plot REAL = new Plot("Capital, output and consumption", PERCENT);
  private static final Plot PRICES = new Plot("Prices before tax", "Difference");
  private static final Plot RATES = new Plot("Rates of tax", "Difference (points)");
  private static final Plot OUTLAYS = new Plot("Spending and transfer", "Difference (goods)");
  private static final Plot DEBT = new Plot("Public debt", "Difference (goods)");
  private static final Plot INEQUALITY = new Plot("Inequality", "Difference in Gini");

  /** The charts of the whole economy, in order. */
  public static final List<Plot> PLOTS =
      List.of(REAL, ASSETS, PRICES, RATES, OUTLAYS, DEBT, INEQUALITY);

  static final Tabulation<Overall> OVERALL =
      Tabulation.<Overall>overTime("effects-overall.csv", both -> (long) both.with.time())
          .forEach(
              List.of("output", "aggregate_capital", "aggregate_labour", "consumption"),
              (all, name) -> percent(all, name, REAL))
          .add(column("wage_pct").in(PRICES, "Wage (%)"), both -> both.percent("wage"))
          .add(
              column("net_return_change").drawn(new Line(PRICES, "Net return (points)", 100)),
              both -> both.change("rental_rate"))
          .forEach(
              List.of("labour_tax", "capital_tax", "progressivity"),
              (all, name) -> change(all, name, RATES))
          .forEach(List.of("spending", "transfer"), (all, name) -> change(all, name, OUTLAYS))
          .add(column("gini_capital_change").in(INEQUALITY, "Capital"), Overall::capitalGini)
          .add(column("gini_wealth_change").in(INEQUALITY, "Wealth"), Overall::wealthGini)
          .add("welfare_pct", both -> 100 * both.welfare)
          .where(both -> !Double.isNaN(both.with.get("public_debt")))
          .forEach(List.of("mean_capital"), (all, name) -> percent(all, name, ASSETS))
          .forEach(List.of("pension", "payroll_tax"), (all, name) -> change(all, name, RATES))
          .forEach(List.of("public_debt"), (all, name) -> change(all, name, DEBT))
          .forEach(
              AggregateRows.FURTHER_INSTRUMENTS,
              (all, each) ->
                  change(
                      all.where(both -> !Double.isNaN(both.with.get(each.column()))),
                      each.column(),
                      AggregateRows.isRate(each) ? RATES : null));

  static final Tabulation<OfType> BY_TYPE =
      Tabulation.<OfType>overTime("effects.csv", type -> (long) type.overall.time())
          .text("type", OfType::name)
          .grouped(Table.Groups.by("type"))
          .forEach(
              List.of(
                  "output_pct",
                  "aggregate_capital_pct",
                  "gini_capital_change",
                  "gini_wealth_change"),
              (all, name) -> all.add(name, type -> type.overall.get(name)))
          .add(
              column("consumption_pct", "Consumption", "% difference"),
              type -> type.percent("consumption"))
          .add("capital_pct", type -> type.percent("capital"))
          .add(
              column("welfare_pct", "Welfare so far", "% of consumption"),
              type -> 100 * type.welfare);

  static final Tabulation<OfFifth> BY_FIFTH =
      Tabulation.<OfFifth>overTime("effects-by-fifth.csv", fifth -> fifth.closed.period())
          .add("fifth", fifth -> fifth.position + 1)
          .grouped(Table.Groups.by("fifth"))
          .add("households", fifth -> fifth.sum(0, FifthSum.MEMBERS))
          .add("consumption_pct", fifth -> fifth.percent(FifthSum.CONSUMPTION))
          .add("capital_pct", fifth -> fifth.percent(FifthSum.CAPITAL))
          .add("welfare_pct", fifth -> 100 * fifth.welfare);

  static final Table BY_AGE = Table.of("effects-by-age.csv", "period", "age", "welfare_pct");
  static final Table NEWBORN = Table.of("effects-newborn.csv", "period", "welfare_pct");

  /**
   * The whole economy's rows of {@code aggregates.csv}, with the events and without them.
   *
   * @param capitalGini the change in the Gini of capital
   * @param welfare the effect so far, as a share of consumption
   */
  record Overall(Row with, Row without, double capitalGini, double wealthGini, double welfare) {
    double percent(String variable) {
      return inPercent(with.get(variable), without.get(variable));
    }

    double change(String variable) {
      return with.get(variable) - without.get(variable);
    }
  }

  record OfType(Row overall, Census census, int position, String name, double welfare) {
    double percent(String variable) {
      return inPercent(census.sum(position, 0, variable), census.sum(position, 1, variable));
    }
  }

  record OfFifth(ClosedPeriod closed, int position, double welfare) {
    /** NaN once all of the fifth have died. */
    double percent(FifthSum figure) {
      return sum(0, FifthSum.MEMBERS) > 0 ? inPercent(sum(0, figure), sum(1, figure)) : Double.NaN;
    }

    double sum(int economy, FifthSum figure) {
      return closed.fifths().stream()
          .mapToDouble(each -> each.sum(economy, position, figure))
          .reduce(0, Double::sum);
    }
  }

  /** Adds the change in per cent of one of the market's variables. */
  private static Tabulation<Overall> percent(Tabulation<Overall> table, String name, Plot plot) {
    return table.add(column(name + "_pct").in(plot, title(name)), both -> both.percent(name));
  }

  /** Adds the difference in one of the market's variables. Those of rates are drawn in points. */
  private static Tabulation<Overall> change(
      Tabulation<Overall> table, String name, @Nullable Plot plot) {
    Line line = plot == null ? null : new Line(plot, title(name), plot.equals(RATES) ? 100 : 1);
    return table.add(column(name + "_change").drawn(line), both -> both.change(name));
  }

  private static String title(String variable) {
    return AggregateRows.AGGREGATES.table().column(variable).title();
  }

  /** The change from a base in per cent. Where the base is a debt, more debt counts as a fall. */
  private static double inPercent(double value, double base) {
    return value == base ? 0 : Math.copySign(100, base) * (value / base - 1);
  }

  List<Row> all() {
    WelfareEffects welfare = WelfareEffects.soFar(stage, closed);
    double capital = giniChange(Column.CAPITAL);
    double wealth = giniChange(Column.WEALTH);
    Row overall =
        OVERALL.row(new Overall(aggregates(0), aggregates(1), capital, wealth, welfare.overall()));
    List<Row> rows = new ArrayList<>();
    for (int type : closed.types()) {
      String name = stage.model().types().get(type).name();
      rows.add(BY_TYPE.row(new OfType(overall, census, type, name, welfare.ofType(type))));
    }
    rows.add(overall);
    for (int fifth = 0; fifth < Fifths.COUNT; fifth++) {
      if (!welfare.byFifth().get(fifth).isNaN()) {
        rows.add(BY_FIFTH.row(new OfFifth(closed, fifth, welfare.byFifth().get(fifth))));
      }
    }
    welfare
        .byAge()
        .forEach((age, effect) -> rows.add(BY_AGE.row(overall.time(), age, 100 * effect)));
    if (stage.model().hasLife()) {
      rows.add(NEWBORN.row(overall.time(), 100 * welfare.newborn()));
    }
    return rows;
  }

  /** No effect is worked out from the shift in technology, so that is left missing. */
  private Row aggregates(int economy) {
    return AggregateRows.aggregates(
        stage.model(), closed.period(), closed.aggregates(economy), Double.NaN);
  }

  private double giniChange(Column of) {
    return closed.distribution(of, 0).gini() - closed.distribution(of, 1).gini();
  }
}
