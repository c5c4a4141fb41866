package dev.oikos.economy.results;

import static dev.oikos.economy.FiscalInstrument.CAPITAL_TAX;
import static dev.oikos.economy.FiscalInstrument.ESTATE_TAX;
import static dev.oikos.economy.FiscalInstrument.LABOUR_TAX;
import static dev.oikos.economy.FiscalInstrument.PENSION;
import static dev.oikos.economy.FiscalInstrument.PROGRESSIVITY;
import static dev.oikos.economy.FiscalInstrument.SPENDING;
import static dev.oikos.economy.observers.HouseholdStatistics.GOODS;
import static dev.oikos.economy.results.Needs.AGES_OR_DEBT;
import static dev.oikos.output.results.TableColumn.PERIOD;
import static dev.oikos.output.results.TableColumn.column;
import static dev.oikos.output.summary.Figure.Kind.MEAN;
import static dev.oikos.output.summary.Figure.Shown.UNLESS_ZERO;
import static dev.oikos.output.summary.Figure.mean;
import static dev.oikos.util.io.Digits.AMOUNT;
import static dev.oikos.util.io.Digits.PERCENT;

import dev.oikos.economy.Accounts;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.PeriodMeans;
import dev.oikos.model.EventTime;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import dev.oikos.output.results.TableColumn.Plot;
import dev.oikos.output.results.Tabulation;
import dev.oikos.output.summary.Figure;
import dev.oikos.util.io.Digits;
import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The market's variables in each period, with or without a census. */
public final class AggregateRows {
  public static final Plot ACCOUNTS = new Plot("Accounts", "Goods per household");
  public static final Plot RATES = new Plot("Rates", "Rate");
  public static final Plot PENSIONS = new Plot("Pensions", "Share");
  public static final Plot DEBT = new Plot("Public debt", "Goods per household");
  public static final Plot BORROWING = new Plot("Interest and the deficit", "Goods per household");

  /** Plug-ins may record so many names, which all get a figure, a gauge and a chart. */
  public static final int MOST_RECORDED = 50;

  /**
   * The instruments that have no column of their own below. They follow the rest, in scenarios that
   * have them.
   */
  static final List<FiscalInstrument> FURTHER_INSTRUMENTS =
      List.copyOf(
          EnumSet.complementOf(
              EnumSet.of(
                  LABOUR_TAX,
                  CAPITAL_TAX,
                  PROGRESSIVITY,
                  SPENDING,
                  PENSION,
                  ESTATE_TAX,
                  FiscalInstrument.DEBT)));

  static final Tabulation<Period> AGGREGATES =
      withAgesOrDebt(withGovernment(production()))
          .forEach(FURTHER_INSTRUMENTS, AggregateRows::withInstrument);

  static final Tabulation<Recorded> RECORDED =
      Tabulation.overTime("recorded.csv", Recorded::period)
          .text("name", Recorded::name)
          .grouped(new Table.Groups("name", "name", 1, MOST_RECORDED))
          .add(
              column("mean").gauged("recorded", "The mean of a number that a plug-in records"),
              Recorded::mean);

  /** One economy in one period. */
  record Period(
      Model model, long period, Prices prices, PeriodMeans means, double technologyShift) {
    Accounts accounts() {
      return prices.accounts();
    }
  }

  record Recorded(long period, String name, double mean) {}

  private AggregateRows() {}

  private static Tabulation<Period> production() {
    TableColumn period = PERIOD.gauged("period", "The period that the economy's gauges describe");
    return Tabulation.of(Table.AGGREGATES, period, Period::period)
        .add(
            main("technology", "Technology A", "level", "technology"),
            now -> now.prices.technology())
        .add(
            main("aggregate_capital", "Capital K", GOODS, "capital")
                .summarised(mean("mean_aggregate_capital", "Mean capital K", AMOUNT)),
            now -> now.prices.capital())
        .add(
            main("aggregate_labour", "Labour L", "hours per household", "labour")
                .summarised(Figure.of(MEAN, "mean_aggregate_labour")),
            now -> now.prices.labour())
        .add(
            main("output", "Output", GOODS, "output")
                .summarised(mean("mean_output", "Mean output", AMOUNT)),
            now -> now.prices.output())
        .add(
            main("consumption", "Consumption", GOODS, "consumption")
                .summarised(Figure.of(MEAN, "mean_consumption").inSweeps("Consumption")),
            now -> now.means.consumption())
        .add(
            column("mean_capital", "Households' assets", GOODS).gauged("economy.assets").in(DEBT),
            now -> now.means.supply().capital())
        .add(
            main("rental_rate", "Rental rate", "per period", "rental.rate"),
            now -> now.prices.rentalRate())
        .add(main("wage", "Wage", "goods per hour", "wage"), now -> now.prices.wage())
        .add(
            main("unemployment", "Unemployment", "share", "unemployment.ratio"),
            now -> now.means.supply().unemployment())
        .add(
            column("net_return", "Net return", "per period")
                .summarised(mean("net_return", "Net return a period", PERCENT)),
            now -> now.model.economy().budget().netReturn(now.prices));
  }

  private static Tabulation<Period> withGovernment(Tabulation<Period> table) {
    return table
        .forEach(List.of(LABOUR_TAX, CAPITAL_TAX), (all, tax) -> all.add(rate(tax), rateOf(tax)))
        .add(
            budget("transfer", "Transfer").in(ACCOUNTS).summarised(UNLESS_ZERO, AMOUNT),
            now -> now.accounts().transfer())
        .add(budget("spending", "Spending").in(ACCOUNTS), now -> now.accounts().spending())
        .add(rate(PROGRESSIVITY), rateOf(PROGRESSIVITY))
        .forEach(
            List.of(LABOUR_TAX, CAPITAL_TAX),
            (all, tax) -> all.add(revenue(tax), now -> now.accounts().revenue(tax)))
        .add(column("profit", "Profit", GOODS).charted(), now -> now.prices.profit())
        .add("technology_shift", Period::technologyShift)
        .show(rate -> rate.summarised(UNLESS_ZERO, PERCENT), LABOUR_TAX.column());
  }

  private static Tabulation<Period> withAgesOrDebt(Tabulation<Period> table) {
    String[] amounts = {"estates", "public_debt", "interest", "deficit"};
    return table
        .where(now -> now.model.hasAgesOrDebt())
        .add(
            rate(PENSION).gauged("government.pension.ratio").in(PENSIONS, "Pension, of the wage"),
            rateOf(PENSION))
        .add(
            budget("estates", "Estates").in(ACCOUNTS),
            now -> now.means.supply().get(MarketSum.ESTATES))
        .add(
            column("public_debt", "Public debt", GOODS).gauged("government.debt").in(DEBT),
            now -> now.accounts().debt().owed())
        .add(ESTATE_TAX.column(), rateOf(ESTATE_TAX))
        .add(
            column("payroll_tax", "Payroll tax", "rate")
                .gauged("government.payroll.tax.ratio")
                .in(PENSIONS),
            now -> now.prices.payrollTax())
        .add(
            column("retired", "Retired", "share")
                .gauged("economy.retired.ratio")
                .in(PENSIONS, "Retired, of households"),
            now -> now.means.supply().get(MarketSum.RETIRED))
        .add("debt_aim", rateOf(FiscalInstrument.DEBT))
        .add(budget("interest", "Interest").in(BORROWING), now -> now.accounts().debt().interest())
        .add(budget("deficit", "Deficit").in(BORROWING), now -> now.accounts().debt().deficit())
        .add("saving", now -> now.means.saving())
        .show(rate -> optional(rate, "Pension, of the wage", PERCENT, AGES_OR_DEBT), "pension")
        .show(rate -> optional(rate, rate.title(), PERCENT, AGES_OR_DEBT), "payroll_tax")
        .show(item -> optional(item, item.title(), AMOUNT, AGES_OR_DEBT), amounts);
  }

  private static Tabulation<Period> withInstrument(
      Tabulation<Period> table, FiscalInstrument instrument) {
    String title = instrument.title();
    String needs = Needs.of(instrument);
    TableColumn rate =
        optional(rate(instrument), title, isRate(instrument) ? PERCENT : AMOUNT, needs);
    TableColumn revenue = optional(revenue(instrument), title + " revenue", AMOUNT, needs);
    Tabulation<Period> withRate =
        table
            .where(now -> now.model.economy().government().sets(instrument))
            .add(rate, rateOf(instrument));
    return FiscalInstrument.TAXES.contains(instrument)
        ? withRate.add(revenue, now -> now.accounts().revenue(instrument))
        : withRate;
  }

  /** Makes a column's mean a figure that only some scenarios have. */
  private static TableColumn optional(
      TableColumn column, String title, Digits digits, String needs) {
    return column.summarised(mean(column.name(), title, digits).shown(UNLESS_ZERO).needing(needs));
  }

  /** One of the economy's main variables, which has a chart of its own. */
  private static TableColumn main(String name, String title, String unit, String metric) {
    return column(name, title, unit).gauged("economy." + metric).charted();
  }

  /** An item of the public budget. */
  private static TableColumn budget(String name, String title) {
    return column(name, title, GOODS).gauged("government." + name);
  }

  /**
   * Whether an instrument is a share of something. Any other, such as an exemption, would dwarf the
   * rates in their chart.
   */
  static boolean isRate(FiscalInstrument instrument) {
    return instrument.bounds().most() <= 1;
  }

  private static TableColumn rate(FiscalInstrument instrument) {
    String metric = "government." + instrument.column().replace('_', '.');
    return isRate(instrument)
        ? column(instrument.column(), instrument.title(), "rate")
            .gauged(metric + ".ratio")
            .in(RATES)
        : column(instrument.column(), instrument.title(), "").gauged(metric).charted();
  }

  private static ToDoubleFunction<Period> rateOf(FiscalInstrument instrument) {
    return now -> instrument.of(now.prices.rates());
  }

  private static TableColumn revenue(FiscalInstrument tax) {
    String base = tax.column().replaceFirst("_tax$", "");
    return column(tax.column() + "_revenue", tax.title(), GOODS)
        .gauged("government.revenue", "A tax's revenue per household", "tax", base)
        .in(ACCOUNTS);
  }

  static Row aggregates(EconomyPlan plan, ClosedPeriod closed) {
    double shift = plan.regimes().at(EventTime.at(closed.period())).technology();
    return aggregates(plan.stage().model(), closed.period(), closed.aggregates(0), shift);
  }

  static Row aggregates(Model model, long period, PeriodMeans means, double technologyShift) {
    return AGGREGATES.row(new Period(model, period, means.prices(), means, technologyShift));
  }

  /** What the plug-ins record of a period. */
  static List<Row> recorded(ClosedPeriod closed) {
    return closed.recorded().stream()
        .map(each -> RECORDED.row(new Recorded(closed.period(), each.name(), each.mean())))
        .toList();
  }
}
