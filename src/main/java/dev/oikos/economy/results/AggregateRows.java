package dev.oikos.economy.results;

import dev.oikos.economy.Accounts;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Supply;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.PeriodMeans;
import dev.oikos.model.EventTime;
import dev.oikos.output.results.Row;
import java.util.List;

/** The rows that every period gives, with or without a census. */
final class AggregateRows {
  private AggregateRows() {}

  static Row aggregates(EconomyPlan plan, ClosedPeriod closed) {
    PeriodMeans whole = closed.aggregates(0);
    double shift = plan.regimes().at(EventTime.at(closed.period())).technology();
    return aggregates(plan.stage().model(), closed.period(), whole, shift);
  }

  static Row aggregates(Model model, long period, PeriodMeans whole, double technologyShift) {
    Prices prices = whole.prices();
    Accounts accounts = prices.accounts();
    Supply supply = whole.supply();
    Row.Builder row =
        Tables.AGGREGATES
            .row()
            .set("period", (double) period)
            .set("technology", prices.technology())
            .set("aggregate_capital", prices.capital())
            .set("aggregate_labour", prices.labour())
            .set("output", prices.output())
            .set("consumption", whole.consumption())
            .set("mean_capital", supply.capital())
            .set("rental_rate", prices.rentalRate())
            .set("wage", prices.wage())
            .set("unemployment", supply.unemployment())
            .set("net_return", model.economy().budget().netReturn(prices))
            .set("labour_tax", accounts.rates().labourTax())
            .set("capital_tax", accounts.rates().capitalTax())
            .set("transfer", accounts.transfer())
            .set("spending", accounts.spending())
            .set("progressivity", accounts.rates().progressivity())
            .set("labour_tax_revenue", accounts.revenue(FiscalInstrument.LABOUR_TAX))
            .set("capital_tax_revenue", accounts.revenue(FiscalInstrument.CAPITAL_TAX))
            .set("profit", prices.profit())
            .set("technology_shift", technologyShift);
    if (model.hasAgesOrDebt()) {
      row.set("pension", accounts.rates().pension())
          .set("estates", supply.departures().estates())
          .set("public_debt", accounts.debt().owed())
          .set("estate_tax", accounts.rates().estateTax())
          .set("payroll_tax", prices.payrollTax())
          .set("retired", supply.get(MarketSum.RETIRED))
          .set("debt_aim", accounts.rates().debt())
          .set("interest", accounts.debt().interest())
          .set("deficit", accounts.debt().deficit())
          .set("saving", whole.saving());
    }
    return row.restMissing().build();
  }

  /** What the plug-ins record of a period. */
  static List<Row> recorded(ClosedPeriod closed) {
    return closed.recorded().stream()
        .map(
            each ->
                Tables.RECORDED
                    .row()
                    .set("period", (double) closed.period())
                    .text(each.name())
                    .set("mean", each.mean())
                    .build())
        .toList();
  }
}
