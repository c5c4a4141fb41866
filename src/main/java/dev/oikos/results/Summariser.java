package dev.oikos.results;

import static java.util.Objects.requireNonNull;

import dev.oikos.analysis.LawOfMotion;
import dev.oikos.analysis.Mean;
import dev.oikos.economy.Event;
import dev.oikos.economy.Model;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.numeric.Draws;
import dev.oikos.numeric.Portable;
import dev.oikos.simulation.Schedule;
import dev.oikos.simulation.Settings;
import dev.oikos.store.RunFolder;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out a finished run's summary from its tables, so that a run carries no running totals. */
public final class Summariser {
  private final Results results;
  private final Settings settings;
  private final long periods;
  private final long burnIn;

  /**
   * Prepares to read a folder.
   *
   * @param periods how many were simulated
   */
  public Summariser(RunFolder folder, Settings settings, long periods) {
    results = new Results(folder);
    this.settings = settings;
    this.periods = periods;
    long asked = settings.simulation().burnIn();
    burnIn = asked < periods ? asked : periods / 5;
  }

  /** The means of a table's columns. */
  private static final class Means {
    private final Table table;
    private final Mean[] columns;

    Means(Table table) {
      this.table = table;
      columns = Stream.generate(Mean::new).limit(table.numeric().size()).toArray(Mean[]::new);
    }

    void add(Row row, double weight) {
      for (int i = 0; i < columns.length; i++) {
        columns[i].add(row.get(table.numeric().get(i)), weight);
      }
    }

    double get(String column) {
      return columns[table.position(column)].get();
    }
  }

  private void afterBurnIn(Table table, Consumer<Row> visitor) {
    results.forEach(
        table,
        row -> {
          if (row.time() >= burnIn) {
            visitor.accept(row);
          }
        });
  }

  private Means means(Table table) {
    Means means = new Means(table);
    afterBurnIn(table, row -> means.add(row, 1));
    return means;
  }

  public Summary summary(String name, Benchmarks benchmarks, Summary.Timing timing) {
    Means aggregates = means(Table.AGGREGATES);
    Means distribution = means(Table.DISTRIBUTION);
    Summary.EulerError error = eulerError();
    int[] sampled = {0};
    results.forEach(Table.HOUSEHOLDS, row -> sampled[0]++);
    Map<String, String> excursions = new LinkedHashMap<>();
    results.forEach(
        Table.ACCURACY,
        row -> Bookkeeper.warning(row).ifPresent(text -> excursions.putIfAbsent(row.text(), text)));
    Settings.Training training = settings.training();
    return new Summary(
        RunFolder.SUMMARY_FORMAT,
        RunFolder.COMPLETE,
        name,
        settings.model().seed(),
        settings.model().households(),
        sampled[0],
        periods,
        burnIn,
        training == null ? null : training.algorithm(),
        aggregates.get("aggregate_capital"),
        aggregates.get("aggregate_labour"),
        aggregates.get("output"),
        aggregates.get("consumption"),
        distribution.get("gini_capital"),
        distribution.get("gini_wealth"),
        distribution.get("top1_wealth"),
        distribution.get("top10_wealth"),
        LawOfMotion.of(this::history),
        error,
        resourceResidual(),
        benchmarks.resting(),
        benchmarks.optimum(),
        Verdict.of(settings, error, benchmarks.resting(), benchmarks.optimum()),
        types(),
        Stream.concat(settings.notes().stream(), excursions.values().stream()).toList(),
        timing);
  }

  private Summary.EulerError eulerError() {
    Means errors = new Means(Table.ACCURACY);
    Mean labour = new Mean();
    Mean constrained = new Mean();
    DoubleSummaryStatistics largest = new DoubleSummaryStatistics();
    afterBurnIn(
        Table.ACCURACY,
        row -> {
          errors.add(row, row.get("unconstrained"));
          labour.add(row.get("labour_mean_abs"));
          constrained.add(1, row.get("constrained"));
          constrained.add(0, row.get("unconstrained"));
          if (row.get("unconstrained") > 0) {
            largest.accept(row.get("euler_max_abs"));
          }
        });
    // A lasting error e lowers β R by γ e, and K rises until R has fallen by as much.
    Preferences tastes = settings.meanPreferences();
    SteadyState steady = settings.steady();
    double productivity = steady.prices().capital() / steady.capital();
    double slope =
        tastes.discount() * productivity * steady.rentalSlope(settings.model().economy().firm());
    double signed = errors.get("euler_capital_weighted");
    return new Summary.EulerError(
        errors.get("euler_mean_abs"),
        largest.getCount() == 0 ? Double.NaN : largest.getMax(),
        signed,
        labour.get(),
        constrained.get(),
        tastes.riskAversion() * signed / slope);
  }

  private void consecutive(BiConsumer<Row, Row> visitor) {
    List<Row> last = new ArrayList<>();
    results.forEach(
        Table.AGGREGATES,
        row -> {
          if (!last.isEmpty()) {
            visitor.accept(last.remove(0), row);
          }
          last.add(row);
        });
  }

  /** The aggregate state is not in the table, but it is a pure function of the seed. */
  private void history(LawOfMotion.Visitor visitor) {
    Schedule shocks = new Schedule.History(settings.model(), Draws.Purpose.SIMULATION);
    boolean twoState = settings.model().economy().technology() instanceof Technology.TwoState;
    double[] state = {0};
    consecutive(
        (row, next) -> {
          state[0] = shocks.technology(0, (long) row.time(), state[0]);
          double from = row.get("aggregate_capital");
          double to = next.get("aggregate_capital");
          if (row.time() >= burnIn && from > 0 && to > 0) {
            boolean good = twoState ? state[0] == Technology.TwoState.GOOD : state[0] >= 0;
            visitor.visit(good, Portable.log(from), Portable.log(to));
          }
        });
  }

  private double resourceResidual() {
    Model model = settings.model();
    Set<Long> struck =
        model.events().stream()
            .filter(event -> event.target() == Event.Target.CAPITAL)
            .map(Event::period)
            .collect(Collectors.toSet());
    double[] largest = {0};
    consecutive(
        (row, next) -> {
          double had =
              model.economy().budget().meanWealth(row.get("output"), row.get("mean_capital"));
          double used = row.get("consumption") + next.get("mean_capital");
          if (had > 0 && !struck.contains((long) next.time())) {
            largest[0] = Math.max(largest[0], Math.abs(used / had - 1));
          }
        });
    return largest[0];
  }

  private List<Summary.TypeSummary> types() {
    Map<String, Means> means = new HashMap<>();
    afterBurnIn(
        Table.TYPES,
        row -> means.computeIfAbsent(row.text(), name -> new Means(Table.TYPES)).add(row, 1));
    Map<String, Double> effects = new HashMap<>();
    results.forEach(Table.EFFECTS, row -> effects.put(row.text(), row.get("welfare_pct") / 100));
    Model model = settings.model();
    List<Summary.TypeSummary> types = new ArrayList<>();
    for (TypeSpec type : model.types()) {
      Means own = requireNonNull(means.get(type.name()), type.name());
      Preferences tastes = type.preferences();
      double utility = own.get("utility") - tastes.leisureUtility(settings.steady().labour());
      types.add(
          new Summary.TypeSummary(
              type.name(),
              model.behaviour(types.size()).kind(),
              type.members(),
              own.get("capital"),
              own.get("wealth"),
              own.get("consumption"),
              own.get("labour"),
              own.get("without_wealth"),
              tastes.consumptionGiving(utility),
              effects.getOrDefault(type.name(), Double.NaN)));
    }
    return types;
  }
}
