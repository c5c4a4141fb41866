package dev.oikos.economy.results;

import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.PeriodMeans;
import dev.oikos.output.results.Row;
import dev.oikos.runtime.simulation.Census;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The differences that events make in one period, against the same shocks without them. */
record EffectRows(Stage stage, ClosedPeriod closed, Census census) {
  List<Row> all() {
    Prices with = closed.aggregates(0).prices();
    Prices without = closed.aggregates(1).prices();
    double output = percent(with.output(), without.output());
    double capital = percent(with.capital(), without.capital());
    double capitalGini = giniChange(Column.CAPITAL);
    double wealthGini = giniChange(Column.WEALTH);
    double period = (double) closed.period();
    List<Row> rows = new ArrayList<>();
    WelfareEffects welfare = WelfareEffects.soFar(stage, closed);
    for (int type : closed.types()) {
      rows.add(
          Tables.EFFECTS
              .row()
              .set("period", period)
              .text(stage.model().types().get(type).name())
              .set("output_pct", output)
              .set("aggregate_capital_pct", capital)
              .set("gini_capital_change", capitalGini)
              .set("gini_wealth_change", wealthGini)
              .set(
                  "consumption_pct",
                  percent(census.sum(type, 0, "consumption"), census.sum(type, 1, "consumption")))
              .set(
                  "capital_pct",
                  percent(census.sum(type, 0, "capital"), census.sum(type, 1, "capital")))
              .set("welfare_pct", 100 * welfare.ofType(type))
              .build());
    }
    rows.add(
        overall(
            stage.model(),
            period,
            closed.aggregates(0),
            closed.aggregates(1),
            capitalGini,
            wealthGini,
            welfare.overall()));
    IntStream.range(0, Fifths.COUNT)
        .filter(fifth -> !welfare.byFifth().get(fifth).isNaN())
        .mapToObj(fifth -> fifth(fifth, welfare.byFifth().get(fifth)))
        .forEach(rows::add);
    welfare
        .byAge()
        .forEach(
            (age, effect) ->
                rows.add(
                    Tables.EFFECTS_BY_AGE
                        .row()
                        .set("period", period)
                        .set("age", age)
                        .set("welfare_pct", 100 * effect)
                        .build()));
    if (stage.model().hasLife()) {
      rows.add(
          Tables.EFFECTS_NEWBORN
              .row()
              .set("period", period)
              .set("welfare_pct", 100 * welfare.newborn())
              .build());
    }
    return rows;
  }

  /**
   * The row for the whole economy.
   *
   * @param capitalGini the change in the Gini of capital; likewise of wealth
   * @param welfare the effect so far, as a share of consumption
   */
  static Row overall(
      Model model,
      double period,
      PeriodMeans struck,
      PeriodMeans base,
      double capitalGini,
      double wealthGini,
      double welfare) {
    Prices with = struck.prices();
    Prices without = base.prices();
    Row.Builder row =
        Tables.EFFECTS_OVERALL
            .row()
            .set("period", period)
            .set("output_pct", percent(with.output(), without.output()))
            .set("aggregate_capital_pct", percent(with.capital(), without.capital()))
            .set("aggregate_labour_pct", percent(with.labour(), without.labour()))
            .set("consumption_pct", percent(struck.consumption(), base.consumption()))
            .set("wage_pct", percent(with.wage(), without.wage()))
            .set("net_return_change", with.rentalRate() - without.rentalRate())
            .set("labour_tax_change", with.rates().labourTax() - without.rates().labourTax())
            .set("capital_tax_change", with.rates().capitalTax() - without.rates().capitalTax())
            .set(
                "progressivity_change",
                with.rates().progressivity() - without.rates().progressivity())
            .set("spending_change", with.accounts().spending() - without.accounts().spending())
            .set("transfer_change", with.accounts().transfer() - without.accounts().transfer())
            .set("gini_capital_change", capitalGini)
            .set("gini_wealth_change", wealthGini)
            .set("welfare_pct", 100 * welfare);
    if (model.hasAgesOrDebt()) {
      row.set("mean_capital_pct", percent(struck.supply().capital(), base.supply().capital()))
          .set("pension_change", with.rates().pension() - without.rates().pension())
          .set("payroll_tax_change", with.payrollTax() - without.payrollTax())
          .set("public_debt_change", struck.supply().publicDebt() - base.supply().publicDebt());
    }
    return row.restMissing().build();
  }

  private Row fifth(int fifth, double welfare) {
    return Tables.EFFECTS_BY_FIFTH
        .row()
        .set("period", (double) closed.period())
        .set("fifth", fifth + 1)
        .set("households", sum(0, fifth, Fifths.FifthSum.MEMBERS))
        .set("consumption_pct", percent(fifth, Fifths.FifthSum.CONSUMPTION))
        .set("capital_pct", percent(fifth, Fifths.FifthSum.CAPITAL))
        .set("welfare_pct", 100 * welfare)
        .build();
  }

  /** NaN once all of a fifth have died. */
  private double percent(int fifth, Fifths.FifthSum figure) {
    return sum(0, fifth, Fifths.FifthSum.MEMBERS) > 0
        ? percent(sum(0, fifth, figure), sum(1, fifth, figure))
        : Double.NaN;
  }

  private double sum(int economy, int fifth, Fifths.FifthSum figure) {
    return closed.fifths().stream()
        .mapToDouble(each -> each.sum(economy, fifth, figure))
        .reduce(0, Double::sum);
  }

  private double giniChange(Column of) {
    return closed.distribution(of, 0).gini() - closed.distribution(of, 1).gini();
  }

  /** The change from a base in percent. Where the base is a debt, more debt counts as a fall. */
  private static double percent(double value, double base) {
    return value == base ? 0 : Math.copySign(100, base) * (value / base - 1);
  }
}
