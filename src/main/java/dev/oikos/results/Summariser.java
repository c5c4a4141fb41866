package dev.oikos.results;

import static java.util.Objects.requireNonNull;

import dev.oikos.analysis.Mean;
import dev.oikos.analysis.Moments;
import dev.oikos.analysis.Stretch;
import dev.oikos.economy.Event;
import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.Utility;
import dev.oikos.numeric.HodrickPrescott;
import dev.oikos.optimum.Comparison;
import dev.oikos.optimum.Gaps;
import dev.oikos.optimum.Observed;
import dev.oikos.simulation.Fifths;
import dev.oikos.simulation.Settings;
import dev.oikos.store.RunFolder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out a finished run's summary from its tables, so that a run carries no running totals. */
public final class Summariser {
  /**
   * With events, so many of the regimes that they bring about are checked, each in its longest
   * stretch.
   */
  private static final int MOST_REGIMES = 6;

  private final Results results;
  private final Settings settings;
  private final Model model;
  private final PastPeriods past;
  private final Stretch afterBurnIn;
  private final List<Stretch> stretches;
  private final BindingLimits limits;
  private final List<Observed.Holding> households = new ArrayList<>();

  /**
   * Prepares to read a folder.
   *
   * @param periods how many were simulated
   */
  public Summariser(Results results, Settings settings, long periods) {
    this.settings = settings;
    this.results = results;
    model = settings.model();
    past = new PastPeriods(results, settings);
    long asked = settings.simulation().burnIn();
    afterBurnIn = new Stretch(asked < periods ? asked : periods / 5, periods);
    stretches = Stretch.between(model.events(), afterBurnIn.from(), periods);
    limits = new BindingLimits(model);
    Map<String, Integer> positions = new HashMap<>();
    model.types().forEach(type -> positions.put(type.name(), positions.size()));
    results.forEach(
        Table.HOUSEHOLDS,
        row -> {
          int type = positions.getOrDefault(row.text(), 0);
          households.add(new Observed.Holding(type, row.get("capital")));
          limits.add(row, model.behaviour(type).learns());
        });
  }

  /**
   * Makes the summary.
   *
   * @param comparison absent if nobody learns
   */
  public Summary summary(
      String name, Benchmarks benchmarks, @Nullable Comparison comparison, Summary.Timing timing) {
    ColumnMeans aggregates = past.means(Table.AGGREGATES, afterBurnIn);
    ColumnMeans distribution = past.means(Table.DISTRIBUTION, afterBurnIn);
    Summary.EulerError error = eulerError();
    Map<String, String> excursions = new LinkedHashMap<>();
    results.forEach(
        Table.ACCURACY,
        row -> Bookkeeper.warning(row).ifPresent(text -> excursions.putIfAbsent(row.text(), text)));
    List<Stretch> unchecked = oneOfEachRegime();
    List<Observed> observed =
        unchecked.stream()
            .filter(each -> !each.waits(model.events()))
            .limit(comparison == null ? 0 : MOST_REGIMES)
            .flatMap(stretch -> past.observed(stretch, households).stream())
            .toList();
    observed.forEach(each -> unchecked.remove(each.stretch()));
    Gaps gaps = comparison == null ? Gaps.NONE : comparison.gaps(observed, benchmarks.global());
    Doubts doubts = new Doubts(settings, gaps, limits, excursions.keySet(), unchecked, aggregates);

    Settings.Training training = settings.training();
    List<String> checked =
        gaps.types().keySet().stream().map(type -> model.types().get(type).name()).toList();
    List<double[]> logs = past.logs(afterBurnIn);
    double smoothing = settings.simulation().hpSmoothing();
    return new Summary(
        RunFolder.SUMMARY_FORMAT,
        RunFolder.COMPLETE,
        name,
        model.seed(),
        model.households(),
        households.size(),
        afterBurnIn.until(),
        afterBurnIn.from(),
        training == null ? null : training.algorithm(),
        aggregates.get("aggregate_capital"),
        aggregates.get("aggregate_labour"),
        aggregates.get("output"),
        aggregates.get("consumption"),
        distribution.get("gini_capital"),
        distribution.get("gini_wealth"),
        distribution.get("top1_wealth"),
        distribution.get("top10_wealth"),
        past.lawOfMotion(stretches.get(0)),
        error,
        past.resourceResidual(),
        benchmarks.resting(),
        benchmarks.optimum(),
        new Grading(settings, gaps, error, benchmarks, limits, doubts, transitionError()).verdict(),
        types(gaps),
        warnings(excursions.values()),
        timing,
        gaps.worst(Gaps.TypeGaps::policy),
        comparison == null
            ? null
            : new Summary.Check(
                gaps.capital(), gaps.gini(), gaps.worst(Gaps.TypeGaps::labour), checked),
        aggregates.get("net_return"),
        distribution.get("top10_capital"),
        distribution.get("in_debt"),
        distribution.get("at_limit"),
        distribution.get("mpc"),
        aggregates.get("labour_tax"),
        aggregates.get("transfer"),
        overallEffect(),
        effectsByFifth(),
        recorded(),
        EventNotes.sentences(model),
        Moments.of(logs),
        Moments.of(logs.stream().map(series -> HodrickPrescott.cycle(series, smoothing)).toList()),
        smoothing,
        settings.simulation().impulseSize());
  }

  private List<String> warnings(Collection<String> excursions) {
    List<String> warnings = new ArrayList<>(settings.notes());
    warnings.addAll(excursions);
    warnings.addAll(limits.warnings());
    EventNotes.cutShort(model, afterBurnIn.until()).ifPresent(warnings::add);
    if (Comparison.unpinned(settings)) {
      warnings.add(Grading.UNPINNED);
    }
    return warnings;
  }

  /** The longest stretch of each, of those in which nobody waits for a change if there is one. */
  private List<Stretch> oneOfEachRegime() {
    Set<List<Event>> regimes = new HashSet<>();
    return stretches.stream()
        .sorted(Comparator.comparing(each -> each.waits(model.events())))
        .filter(each -> regimes.add(each.regime(model.events())))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The mean Euler error from each announcement until just after the changes that it told of. */
  private double transitionError() {
    Mean error = new Mean();
    List<Event> foreseen = model.events().stream().filter(Event::foreseen).toList();
    if (foreseen.isEmpty()) {
      return Double.NaN;
    }
    results.forEach(
        Table.ACCURACY,
        row -> {
          if (foreseen.stream()
              .anyMatch(
                  event ->
                      row.time() >= event.announced()
                          && event
                              .changes()
                              .anyMatch(
                                  change ->
                                      row.time() >= change - News.HORIZON
                                          && row.time() < change + Bookkeeper.CLOSE_WATCH))) {
            error.add(row.get("euler_mean_abs"), row.get("unconstrained"));
          }
        });
    return error.get();
  }

  private double overallEffect() {
    double[] last = {Double.NaN};
    results.forEach(Table.EFFECTS_OVERALL, row -> last[0] = row.get("welfare_pct") / 100);
    return last[0];
  }

  private List<Double> effectsByFifth() {
    Map<Double, Double> last = new HashMap<>();
    results.forEach(
        Table.EFFECTS_BY_FIFTH, row -> last.put(row.get("fifth"), row.get("welfare_pct") / 100));
    return last.isEmpty()
        ? List.of()
        : IntStream.rangeClosed(1, Fifths.COUNT)
            .mapToObj(fifth -> last.getOrDefault((double) fifth, Double.NaN))
            .toList();
  }

  private List<Summary.RecordedMean> recorded() {
    Map<String, Mean> means = new TreeMap<>();
    results.forEach(
        Table.RECORDED,
        row -> {
          if (afterBurnIn.holds(row.time())
              && (means.size() < Summary.MOST_RECORDED || means.containsKey(row.text()))) {
            means.computeIfAbsent(row.text(), name -> new Mean()).add(row.get("mean"));
          }
        });
    return means.entrySet().stream()
        .map(each -> new Summary.RecordedMean(each.getKey(), each.getValue().get()))
        .toList();
  }

  private Summary.EulerError eulerError() {
    ColumnMeans errors = new ColumnMeans(Table.ACCURACY);
    Mean labour = new Mean();
    Mean constrained = new Mean();
    DoubleSummaryStatistics largest = new DoubleSummaryStatistics();
    past.forEach(
        Table.ACCURACY,
        afterBurnIn,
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
    double slope = tastes.discount() * productivity * steady.rentalSlope(model.economy().firm());
    double signed = errors.get("euler_capital_weighted");
    return new Summary.EulerError(
        errors.get("euler_mean_abs"),
        largest.getCount() == 0 ? Double.NaN : largest.getMax(),
        signed,
        labour.get(),
        constrained.get(),
        tastes.riskAversion() * signed / slope);
  }

  private List<Summary.TypeSummary> types(Gaps gaps) {
    List<ColumnMeans> means = past.typeMeans(afterBurnIn);
    Map<String, Double> effects = new HashMap<>();
    results.forEach(Table.EFFECTS, row -> effects.put(row.text(), row.get("welfare_pct") / 100));
    Map<String, Double> lifetime = new HashMap<>();
    results.forEach(
        Table.TYPES, row -> lifetime.put(row.text(), row.get("lifetime_consumption_equivalent")));
    Map<String, Double> longRun = longRunEquivalents();
    Set<Integer> named = model.events().stream().map(Event::type).collect(Collectors.toSet());
    Gaps.TypeGaps unchecked = new Gaps.TypeGaps(Double.NaN, Double.NaN, Double.NaN);
    List<Summary.TypeSummary> types = new ArrayList<>();
    for (TypeSpec type : model.types()) {
      int position = types.size();
      ColumnMeans own = means.get(position);
      types.add(
          new Summary.TypeSummary(
              type.name(),
              model.behaviour(position).kind(),
              type.members(),
              own.get("capital"),
              own.get("wealth"),
              own.get("consumption"),
              own.get("labour"),
              own.get("without_wealth"),
              longRun.getOrDefault(type.name(), Double.NaN),
              effects.getOrDefault(type.name(), Double.NaN),
              lifetime.getOrDefault(type.name(), Double.NaN),
              gaps.types().getOrDefault(position, unchecked).policy(),
              gaps.types().getOrDefault(position, unchecked).capital(),
              named.contains(position)));
    }
    return types;
  }

  /** Each type's steady consumption that, at the steady state's hours, gives its mean utility. */
  private Map<String, Double> longRunEquivalents() {
    Map<String, Utility> forms = new HashMap<>();
    model
        .types()
        .forEach(
            type ->
                forms.put(
                    type.name(), new Utility(type.preferences(), settings.steady().consumption())));
    Map<String, Mean> means = new HashMap<>();
    past.forEach(
        Table.TYPES,
        afterBurnIn,
        row -> {
          Utility form = requireNonNull(forms.get(row.text()), row.text());
          Preferences tastes = form.preferences();
          double steadyLeisure = tastes.leisureUtility(settings.steady().labour());
          double consumption = row.get("equivalent_consumption");
          double leisure =
              tastes.leisureWeight() == 0
                  ? 0
                  : row.get("utility") - tastes.consumptionUtility(consumption) - steadyLeisure;
          // An older table has only the utility.
          double utility =
              Double.isNaN(consumption)
                  ? form.ofConsumption(tastes.consumptionGiving(row.get("utility") - steadyLeisure))
                  : form.ofConsumption(consumption) + form.ofLeisure(leisure);
          means.computeIfAbsent(row.text(), unused -> new Mean()).add(utility);
        });
    Map<String, Double> equivalents = new HashMap<>();
    means.forEach(
        (type, mean) ->
            equivalents.put(type, requireNonNull(forms.get(type)).consumptionGiving(mean.get())));
    return equivalents;
  }
}
