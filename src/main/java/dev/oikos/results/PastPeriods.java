package dev.oikos.results;

import dev.oikos.analysis.LawOfMotion;
import dev.oikos.analysis.Mean;
import dev.oikos.analysis.Stretch;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Event;
import dev.oikos.economy.Model;
import dev.oikos.economy.Technology;
import dev.oikos.numeric.Draws;
import dev.oikos.numeric.Portable;
import dev.oikos.optimum.Comparison;
import dev.oikos.optimum.Observed;
import dev.oikos.simulation.Schedule;
import dev.oikos.simulation.Settings;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A finished simulation's tables, read a stretch at a time. */
final class PastPeriods {
  private static final int MOST_MOMENTS = 50_000;
  private static final int MOST_FOR_CYCLES = 1_000_000;

  private final Results results;
  private final Model model;
  private final int gap;

  PastPeriods(Results results, Settings settings) {
    this.results = results;
    model = settings.model();
    gap = Stagger.of(settings.simulation()).gap();
  }

  /**
   * A stretch's rows. They are the staggered ones, if the table has any in the stretch and has had
   * them from the start, which a run that an older release began has not.
   */
  void forEach(Table table, Stretch stretch, Consumer<Row> visitor) {
    Optional<Table> staggered =
        Stream.of(Table.values())
            .filter(t -> t.name().equals("STAGGERED_" + table.name()))
            .findFirst();
    DoubleSummaryStatistics periods = new DoubleSummaryStatistics();
    AtomicBoolean used = new AtomicBoolean();
    staggered.ifPresent(
        twin ->
            results.forEach(
                twin,
                row -> {
                  periods.accept(row.time());
                  if (periods.getMin() < gap && stretch.holds(row.time())) {
                    used.set(true);
                    visitor.accept(row);
                  }
                }));
    if (!used.get()) {
      results.forEach(
          table,
          row -> {
            if (stretch.holds(row.time())) {
              visitor.accept(row);
            }
          });
    }
  }

  ColumnMeans means(Table table, Stretch stretch) {
    ColumnMeans means = new ColumnMeans(table);
    forEach(table, stretch, row -> means.add(row, 1));
    return means;
  }

  /** Each type's means, in the model's order. */
  List<ColumnMeans> typeMeans(Stretch stretch) {
    Map<String, ColumnMeans> means = new LinkedHashMap<>();
    model.types().forEach(type -> means.put(type.name(), new ColumnMeans(Table.TYPES)));
    forEach(
        Table.TYPES,
        stretch,
        row -> Optional.ofNullable(means.get(row.text())).ifPresent(own -> own.add(row, 1)));
    return List.copyOf(means.values());
  }

  /** Takes a row of {@code aggregates.csv}, its state of technology, and the row before if any. */
  interface PeriodVisitor {
    void visit(Row row, double technology, @Nullable Row before, double technologyBefore);
  }

  /** The state of technology is not in the table, but it is a pure function of the seed. */
  void forEachPeriod(PeriodVisitor visitor) {
    Schedule shocks = new Schedule.History(model, Draws.Purpose.SIMULATION);
    results.forEach(
        Table.AGGREGATES,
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
      // K moves by sampling error alone.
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
   * The logs of the series that {@link Moments} takes, over at most the first million periods of a
   * stretch.
   */
  List<double[]> logs(Stretch stretch) {
    int count = (int) Math.min(MOST_FOR_CYCLES, stretch.length());
    List<ToDoubleFunction<Row>> series =
        List.of(
            row -> row.get("output"),
            row -> row.get("consumption"),
            row ->
                Budget.investment(
                    row.get("output"), orZero(row, "spending"), row.get("consumption")),
            row -> row.get("aggregate_labour"),
            row -> row.get("aggregate_capital"));
    double[][] logs = new double[series.size()][count];
    results.forEach(
        Table.AGGREGATES,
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
   * The largest relative gap in the resource identity, but for the periods when capital is struck.
   */
  double resourceResidual() {
    Set<Long> struck =
        model.events().stream()
            .filter(event -> event.target() == Event.Target.CAPITAL)
            .map(Event::period)
            .collect(Collectors.toSet());
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    gaps.accept(0);
    forEachPeriod(
        (row, technology, before, state) -> {
          if (before != null && !struck.contains((long) row.time())) {
            double had =
                model
                    .economy()
                    .budget()
                    .meanWealth(
                        before.get("output"),
                        orZero(before, "spending"),
                        before.get("mean_capital"));
            double used = before.get("consumption") + row.get("mean_capital");
            gaps.accept(had > 0 ? Math.abs(used / had - 1) : 0);
          }
        });
    return gaps.getMax();
  }

  /** An older release had no government, and wrote no such column. */
  private static double orZero(Row row, String column) {
    return Double.isNaN(row.get(column)) ? 0 : row.get(column);
  }

  private static Observed.Moment moment(Row row, double technology) {
    Rates rates =
        new Rates(
            orZero(row, "labour_tax"),
            orZero(row, "progressivity"),
            orZero(row, "capital_tax"),
            orZero(row, "spending") / row.get("output"));
    double labour = row.get("aggregate_labour");
    return new Observed.Moment(
        technology,
        row.get("aggregate_capital"),
        labour,
        row.get("mean_capital"),
        Accounts.base(
            row.get("wage") * labour, orZero(row, "labour_tax_revenue"), rates.labourTax()),
        rates);
  }

  /** What the check against the optimum needs; nothing if the stretch has too little to go by. */
  Optional<Observed> observed(Stretch stretch, List<Observed.Holding> households) {
    List<Observed.Moment> moments = new ArrayList<>();
    Mean capital = new Mean();
    forEachPeriod(
        (row, technology, before, state) -> {
          if (stretch.holds(row.time())) {
            capital.add(row.get("aggregate_capital"));
            if (moments.size() < MOST_MOMENTS) {
              moments.add(moment(row, technology));
            }
          }
        });
    List<Observed.TypeMeans> types =
        typeMeans(stretch).stream()
            .map(own -> new Observed.TypeMeans(own.get("capital"), own.get("labour")))
            .toList();
    boolean enough =
        moments.size() >= Comparison.LEAST_PERIODS
            && moments.stream().allMatch(moment -> moment.capital() > 0)
            && types.stream().allMatch(type -> Double.isFinite(type.capital()));
    double gini = means(Table.DISTRIBUTION, stretch).get("gini_capital");
    return enough
        ? Optional.of(new Observed(stretch, moments, capital.get(), gini, types, households))
        : Optional.empty();
  }
}
