package dev.oikos.economy.summary;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.Budget;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Technology;
import dev.oikos.economy.measures.LawOfMotion;
import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.results.AgeRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Event;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.NamedSeries;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.solving.grade.Evidence;
import dev.oikos.solving.optimum.Comparison;
import dev.oikos.solving.optimum.SimulatedStretch;
import dev.oikos.solving.optimum.SimulatedStretch.Holding;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a finished simulation did over a stretch of its periods, from its tables. */
record PastPeriods(RunTables tables, Settings settings, ReportedPeriods periods) {
  /** The check against the optimum looks at no more than this many periods of a stretch. */
  private static final int MOST_CHECKED = 50_000;

  private static final int MOST_FOR_CYCLES = 1_000_000;

  /** Those of a run that has so many periods. */
  PastPeriods(RunTables tables, Settings settings, long simulated) {
    this(
        tables,
        settings,
        ReportedPeriods.of(settings.simulation().burnIn(), simulated, settings.model().events()));
  }

  Model model() {
    return settings.model();
  }

  Stretch afterBurnIn() {
    return periods.afterBurnIn();
  }

  /** The stretches between events that follow the burn-in, the longest first. */
  List<Stretch> betweenEvents() {
    return afterBurnIn().cutAt(model().events(), News.HORIZON);
  }

  /**
   * The rows that a stretch's means are taken over. Those are the staggered rows, whose means no
   * cycle can bias, and the regular ones only if the stretch has no staggered rows.
   */
  Stream<Row> rows(Table table, Stretch stretch) {
    AtomicBoolean found = new AtomicBoolean();
    return Stream.concat(Tables.staggeredTwin(table).stream(), Stream.of(table))
        .filter(each -> !found.get())
        .flatMap(each -> within(each, stretch).peek(row -> found.set(true)));
  }

  /** The rows that one table has for some periods. */
  Stream<Row> within(Table table, Stretch stretch) {
    return OlderReleases.forMeans(tables, settings, table).filter(row -> stretch.holds(row.time()));
  }

  Figures means(Stretch stretch) {
    return Estimator.means(settings, summarised(stretch));
  }

  /** The rows of all the tables whose means a summary has. */
  Stream<Row> summarised(Stretch stretch) {
    return Stream.concat(EconomyFigures.OVERALL.stream(), Stream.of(Tables.TYPES))
        .flatMap(table -> rows(table, stretch));
  }

  private Stream<Row> aggregates(Stretch stretch) {
    return OlderReleases.periods(tables).filter(row -> stretch.holds(row.time()));
  }

  Evidence.MeanPrices meanPrices() {
    Stretch all = afterBurnIn();
    NamedSeries series = NamedSeries.ofMeans();
    Consumer<Row> add =
        row -> FiscalInstrument.ALL.forEach(each -> series.add(each.key(), rate(row, each), 1));
    aggregates(all).forEach(add);
    Rates rates = FiscalInstrument.rates(each -> series.figures().get(each.key()));
    return new Evidence.MeanPrices(mean("rental_rate", all), mean("mean_capital", all), rates);
  }

  /** The mean of a column of {@code aggregates.csv}. */
  double mean(String column, Stretch stretch) {
    return Mean.of(aggregates(stretch).mapToDouble(row -> row.get(column)));
  }

  /**
   * Writes the means by age after the burn-in and on each side of the events, if households age.
   */
  void writeAges() {
    writeAges(Tables.AGES, afterBurnIn());
    for (EventSide side : periods.sides().keySet()) {
      Table table = side == EventSide.BEFORE ? Tables.AGES_BEFORE : Tables.AGES_AFTER;
      writeAges(table, requireNonNull(periods.sides().get(side)));
    }
  }

  private void writeAges(Table table, Stretch stretch) {
    AgeRows means = new AgeRows();
    within(Tables.AGES_BY_PERIOD, stretch).forEach(row -> means.add(row::get, 1));
    means.write(tables.folder(), table);
  }

  /**
   * A row of {@code aggregates.csv} and its state of technology, with those of the period before if
   * any.
   */
  private record Period(
      Row row, double technology, @Nullable Row before, double technologyBefore) {}

  /** The table lacks the state of technology, so this draws it again from the seed. */
  private Stream<Period> history() {
    EconomySchedule shocks = new EconomySchedule.History(model(), Draws.Purpose.SIMULATION);
    Row[] before = new Row[1];
    double[] state = {0};
    return OlderReleases.periods(tables)
        .map(
            row -> {
              double technology = shocks.technology(0, (long) row.time(), state[0]);
              Period period = new Period(row, technology, before[0], state[0]);
              before[0] = row;
              state[0] = technology;
              return period;
            });
  }

  /** The law of motion in the longest stretch between events. */
  LawOfMotion lawOfMotion() {
    Stretch stretch = betweenEvents().get(0);
    // Without aggregate shocks K moves by sampling error alone, so there is no law to fit.
    return model().economy().technology() instanceof Technology.Constant
        ? LawOfMotion.of(stretch, visitor -> {})
        : LawOfMotion.of(
            stretch, visitor -> history().forEach(now -> visit(now, stretch, visitor)));
  }

  /** Shows a visitor the move of capital into a period, if both its ends are in a stretch. */
  private void visit(Period now, Stretch stretch, LawOfMotion.Visitor visitor) {
    Row before = now.before;
    if (before == null || !stretch.holds(before.time()) || !stretch.holds(now.row.time())) {
      return;
    }
    double from = Portable.log(before.get("aggregate_capital"));
    double to = Portable.log(now.row.get("aggregate_capital"));
    boolean twoState = model().economy().technology() instanceof Technology.TwoState;
    boolean good =
        twoState ? now.technologyBefore == Technology.TwoState.GOOD : now.technologyBefore >= 0;
    if (Double.isFinite(from + to)) {
      visitor.visit(good, from, Portable.log(before.get("technology")), to);
    }
  }

  /**
   * The logs of the series that {@link dev.oikos.economy.measures.Moments} takes, over at most the
   * first million periods of a stretch.
   */
  List<double[]> logs(Stretch stretch) {
    int count = (int) Math.min(MOST_FOR_CYCLES, stretch.length());
    double[][] logs = new double[5][count];
    aggregates(new Stretch(stretch.from(), stretch.from() + count))
        .forEach(
            row -> {
              double[] levels = levels(row);
              for (int i = 0; i < logs.length; i++) {
                logs[i][(int) (row.time() - stretch.from())] =
                    levels[i] > 0 ? Portable.log(levels[i]) : Double.NaN;
              }
            });
    return List.of(logs);
  }

  private static double[] levels(Row row) {
    double output = row.get("output");
    double consumption = row.get("consumption");
    double investment = Budget.investment(output, row.get("spending"), consumption);
    return new double[] {
      output, consumption, investment, row.get("aggregate_labour"), row.get("aggregate_capital")
    };
  }

  /**
   * The largest relative gap in the resource identity. It leaves out the periods in which an event
   * scales capital, since that capital is neither produced nor consumed.
   */
  double resourceResidual() {
    List<Event> scaling = model().events().stream().filter(Event::once).toList();
    Set<Long> scaled = scaling.stream().map(Event::period).collect(Collectors.toSet());
    return history()
        .filter(now -> !scaled.contains((long) now.row.time()))
        .mapToDouble(now -> now.before == null ? 0 : resourceGap(now.before, now.row))
        .reduce(0, Math::max);
  }

  private double resourceGap(Row now, Row next) {
    Budget budget = model().economy().budget();
    double had =
        budget.meanWealth(
            now.get("output"),
            now.get("spending"),
            now.get("mean_capital"),
            orZero(now, "estates"),
            orZero(now, "public_debt"),
            orZero(now, "deficit"));
    double saved = model().hasAgesOrDebt() ? now.get("saving") : next.get("mean_capital");
    return had > 0 ? Math.abs((now.get("consumption") + saved) / had - 1) : 0;
  }

  /** A column that only some scenarios have. */
  private static double orZero(Row row, String column) {
    return Double.isNaN(row.get(column)) ? 0 : row.get(column);
  }

  private static double rate(Row row, FiscalInstrument instrument) {
    return switch (instrument) {
      case SPENDING -> row.get("spending") / row.get("output");
      case DEBT -> orZero(row, "debt_aim");
      default -> orZero(row, instrument.column());
    };
  }

  private static SimulatedStretch.Moment moment(Period period) {
    Row row = period.row;
    Rates rates = FiscalInstrument.rates(each -> rate(row, each));
    double labour = row.get("aggregate_labour");
    return new SimulatedStretch.Moment(
        period.technology,
        row.get("aggregate_capital"),
        labour,
        row.get("mean_capital"),
        Accounts.base(row.get("wage") * labour, row.get("labour_tax_revenue"), rates.labourTax()),
        rates,
        orZero(row, "estates"),
        orZero(row, "public_debt"));
  }

  /** A sample of the households in the last period. */
  List<Holding> households() {
    Map<String, Integer> positions = new HashMap<>();
    model().types().forEach(type -> positions.put(type.name(), positions.size()));
    return tables
        .rows(Tables.HOUSEHOLDS)
        .map(row -> new Holding(positions.getOrDefault(row.text(), 0), row::get))
        .toList();
  }

  /** What the check against the optimum needs; nothing if the stretch has too little to go by. */
  Optional<SimulatedStretch> observed(
      Stretch stretch,
      List<Holding> households,
      SimulatedStretch.@Nullable ReportedMeans reported) {
    List<SimulatedStretch.Moment> moments =
        history()
            .filter(period -> stretch.holds(period.row.time()))
            .limit(MOST_CHECKED)
            .map(PastPeriods::moment)
            .toList();
    List<SimulatedStretch.TypeMeans> types =
        means(stretch).part(EconomyFigures.TYPES).parts().values().stream()
            .map(own -> new SimulatedStretch.TypeMeans(own.get("capital"), own.get("labour")))
            .toList();
    boolean enough =
        moments.size() >= Comparison.LEAST_PERIODS
            && moments.stream().allMatch(moment -> moment.capital() > 0)
            && types.stream().allMatch(type -> Double.isFinite(type.capital()));
    return enough
        ? Optional.of(new SimulatedStretch(stretch, moments, types, households, reported))
        : Optional.empty();
  }
}
