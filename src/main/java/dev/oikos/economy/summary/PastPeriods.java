package dev.oikos.economy.summary;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.Budget;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Model;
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
import dev.oikos.output.store.RunFolder;
import dev.oikos.solving.grade.Evidence;
import dev.oikos.solving.optimum.Comparison;
import dev.oikos.solving.optimum.SimulatedStretch;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out what a finished simulation did over a stretch of its periods, from its tables. */
final class PastPeriods {
  /** The check against the optimum looks at no more than this many periods of a stretch. */
  private static final int MOST_CHECKED = 50_000;

  private static final int MOST_FOR_CYCLES = 1_000_000;

  private final OlderReleases tables;
  private final Settings settings;
  private final Model model;

  PastPeriods(RunTables runTables, Settings settings) {
    tables = new OlderReleases(runTables, settings);
    this.settings = settings;
    model = settings.model();
  }

  /**
   * Visits the rows that a stretch's means are taken over. Those are the staggered rows, whose
   * means no cycle can bias, and the regular ones only if the stretch has no staggered rows.
   */
  void forEach(Table table, Stretch stretch, Consumer<Row> visitor) {
    Optional<Table> staggered = Tables.staggeredTwin(table);
    if (staggered.isEmpty() || !tables.forEach(staggered.get(), stretch, visitor)) {
      tables.forEach(table, stretch, visitor);
    }
  }

  /** Visits the rows that a table has for one period. */
  void forEachIn(Table table, long period, Consumer<Row> visitor) {
    tables.forEach(table, new Stretch(period, period + 1), visitor);
  }

  Evidence.MeanPrices meanPrices(Stretch stretch) {
    Map<FiscalInstrument, Mean> rates = new EnumMap<>(FiscalInstrument.class);
    Function<FiscalInstrument, Mean> of = each -> rates.computeIfAbsent(each, any -> new Mean());
    tables.forEachPeriod(
        row -> {
          if (stretch.holds(row.time())) {
            FiscalInstrument.ALL.forEach(each -> of.apply(each).add(rate(row, each)));
          }
        });
    return new Evidence.MeanPrices(
        mean("rental_rate", stretch),
        mean("mean_capital", stretch),
        FiscalInstrument.rates(each -> of.apply(each).get()));
  }

  /** The mean of a column of {@code aggregates.csv}. */
  double mean(String column, Stretch stretch) {
    Mean mean = new Mean();
    tables.forEachPeriod(
        row -> {
          if (stretch.holds(row.time())) {
            mean.add(row.get(column));
          }
        });
    return mean.get();
  }

  /** Writes the means by age over a stretch as a table, if households age. */
  void writeAges(RunFolder folder, Table table, @Nullable Stretch stretch) {
    AgeRows means = new AgeRows();
    if (stretch != null) {
      tables.forEach(Tables.AGES_BY_PERIOD, stretch, row -> means.add(row, 1));
    }
    means.write(folder, table);
  }

  /** Takes a row of {@code aggregates.csv}, its state of technology, and the row before if any. */
  private interface PeriodVisitor {
    void visit(Row row, double technology, @Nullable Row before, double technologyBefore);
  }

  /** The table lacks the state of technology, so this draws it again from the seed. */
  private void forEachPeriod(PeriodVisitor visitor) {
    EconomySchedule shocks = new EconomySchedule.History(model, Draws.Purpose.SIMULATION);
    tables.forEachPeriod(
        new Consumer<Row>() {
          private @Nullable Row before;
          private double state;

          @Override
          public void accept(Row row) {
            double next = shocks.technology(0, (long) row.time(), state);
            visitor.visit(row, next, before, state);
            before = row;
            state = next;
          }
        });
  }

  LawOfMotion lawOfMotion(Stretch stretch) {
    if (model.economy().technology() instanceof Technology.Constant) {
      // Without aggregate shocks K moves by sampling error alone, so there is no law to fit.
      return LawOfMotion.of(stretch, visitor -> {});
    }
    boolean twoState = model.economy().technology() instanceof Technology.TwoState;
    return LawOfMotion.of(
        stretch,
        visitor ->
            forEachPeriod(
                (row, technology, before, state) -> {
                  if (before == null
                      || !stretch.holds(before.time())
                      || !stretch.holds(row.time())) {
                    return;
                  }
                  double from = Portable.log(before.get("aggregate_capital"));
                  double to = Portable.log(row.get("aggregate_capital"));
                  if (Double.isFinite(from + to)) {
                    boolean good = twoState ? state == Technology.TwoState.GOOD : state >= 0;
                    visitor.visit(good, from, Portable.log(before.get("technology")), to);
                  }
                }));
  }

  /**
   * The logs of the series that {@link dev.oikos.economy.measures.Moments} takes, over at most the
   * first million periods of a stretch.
   */
  List<double[]> logs(Stretch stretch) {
    int count = (int) Math.min(MOST_FOR_CYCLES, stretch.length());
    List<ToDoubleFunction<Row>> series =
        List.of(
            row -> row.get("output"),
            row -> row.get("consumption"),
            row ->
                Budget.investment(row.get("output"), row.get("spending"), row.get("consumption")),
            row -> row.get("aggregate_labour"),
            row -> row.get("aggregate_capital"));
    double[][] logs = new double[series.size()][count];
    tables.forEachPeriod(
        row -> {
          double at = row.time() - stretch.from();
          for (int i = 0; i < logs.length && at >= 0 && at < count; i++) {
            double level = series.get(i).applyAsDouble(row);
            logs[i][(int) at] = level > 0 ? Portable.log(level) : Double.NaN;
          }
        });
    return List.of(logs);
  }

  /**
   * The largest relative gap in the resource identity. It leaves out the periods in which an event
   * scales capital, since that capital is neither produced nor consumed.
   */
  double resourceResidual() {
    Set<Long> scaled =
        model.events().stream().filter(Event::once).map(Event::period).collect(Collectors.toSet());
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    gaps.accept(0);
    forEachPeriod(
        (row, technology, before, state) -> {
          if (before != null && !scaled.contains((long) row.time())) {
            double had =
                model
                    .economy()
                    .budget()
                    .meanWealth(
                        before.get("output"),
                        before.get("spending"),
                        before.get("mean_capital"),
                        orZero(before, "estates"),
                        orZero(before, "public_debt"),
                        orZero(before, "deficit"));
            double used =
                before.get("consumption")
                    + (model.hasAgesOrDebt() ? before.get("saving") : row.get("mean_capital"));
            gaps.accept(had > 0 ? Math.abs(used / had - 1) : 0);
          }
        });
    return gaps.getMax();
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

  private static SimulatedStretch.Moment moment(Row row, double technology) {
    Rates rates = FiscalInstrument.rates(each -> rate(row, each));
    double labour = row.get("aggregate_labour");
    return new SimulatedStretch.Moment(
        technology,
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
    List<SimulatedStretch.Moment> moments = new ArrayList<>();

    forEachPeriod(
        (row, technology, before, state) -> {
          if (stretch.holds(row.time()) && moments.size() < MOST_CHECKED) {
            moments.add(moment(row, technology));
          }
        });
    List<SimulatedStretch.TypeMeans> types =
        Estimator.ofMeans(settings)
            .over(this, stretch)
            .part(EconomyFigures.TYPES)
            .parts()
            .values()
            .stream()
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
