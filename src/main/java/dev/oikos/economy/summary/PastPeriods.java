package dev.oikos.economy.summary;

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
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.BiConsumer;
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
    this(tables, settings, Summariser.periods(settings, simulated));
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
    return Estimator.ofMeans(settings).over(this, stretch);
  }

  /** The standard errors of the means, as far as their own series tell them. */
  Figures errors(Stretch stretch) {
    return Estimator.ofErrors(settings).over(this, stretch);
  }

  private Stream<Row> aggregates(Stretch stretch) {
    return OlderReleases.periods(tables).filter(row -> stretch.holds(row.time()));
  }

  Evidence.MeanPrices meanPrices() {
    Stretch all = afterBurnIn();
    NamedSeries series = NamedSeries.ofMeans();
    aggregates(all)
        .forEach(
            row ->
                FiscalInstrument.ALL.forEach(each -> series.add(each.key(), rate(row, each), 1)));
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
    periods
        .sides()
        .forEach(
            (side, stretch) ->
                writeAges(
                    side == EventSide.BEFORE ? Tables.AGES_BEFORE : Tables.AGES_AFTER, stretch));
  }

  private void writeAges(Table table, Stretch stretch) {
    AgeRows means = new AgeRows();
    within(Tables.AGES_BY_PERIOD, stretch).forEach(row -> means.add(row, 1));
    means.write(tables.folder(), table);
  }

  /** A row of {@code aggregates.csv}, and its state of technology. */
  private record Period(Row row, double technology) {}

  /** The table lacks the state of technology, so this draws it again from the seed. */
  private Stream<Period> history() {
    EconomySchedule shocks = new EconomySchedule.History(model(), Draws.Purpose.SIMULATION);
    double[] state = {0};
    return OlderReleases.periods(tables)
        .peek(row -> state[0] = shocks.technology(0, (long) row.time(), state[0]))
        .map(row -> new Period(row, state[0]));
  }

  /** Visits each period but the last, together with the row of the next. */
  private void forEachStep(BiConsumer<Period, Row> visitor) {
    AtomicReference<@Nullable Period> last = new AtomicReference<>();
    history()
        .forEach(
            now ->
                Optional.ofNullable(last.getAndSet(now))
                    .ifPresent(before -> visitor.accept(before, now.row)));
  }

  /** The law of motion in the longest stretch between events. */
  LawOfMotion lawOfMotion() {
    Stretch stretch = betweenEvents().get(0);
    // Without aggregate shocks K moves by sampling error alone, so there is no law to fit.
    return model().economy().technology() instanceof Technology.Constant
        ? LawOfMotion.of(stretch, visitor -> {})
        : LawOfMotion.of(stretch, visitor -> forEachMove(stretch, visitor));
  }

  private void forEachMove(Stretch stretch, LawOfMotion.Visitor visitor) {
    boolean twoState = model().economy().technology() instanceof Technology.TwoState;
    forEachStep(
        (now, next) -> {
          double from = Portable.log(now.row.get("aggregate_capital"));
          double to = Portable.log(next.get("aggregate_capital"));
          if (stretch.holds(now.row.time())
              && stretch.holds(next.time())
              && Double.isFinite(from + to)) {
            boolean good =
                twoState ? now.technology == Technology.TwoState.GOOD : now.technology >= 0;
            visitor.visit(good, from, Portable.log(now.row.get("technology")), to);
          }
        });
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
    Set<Long> scaled =
        model().events().stream()
            .filter(Event::once)
            .map(Event::period)
            .collect(Collectors.toSet());
    DoubleAccumulator largest = new DoubleAccumulator(Math::max, 0);
    forEachStep(
        (now, next) ->
            largest.accumulate(
                scaled.contains((long) next.time()) ? 0 : resourceGap(now.row, next)));
    return largest.get();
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

  /** What the check against the optimum needs; nothing if the stretch has too little to go by. */
  Optional<SimulatedStretch> observed(
      Stretch stretch,
      List<SimulatedStretch.Holding> households,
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
