package dev.oikos.economy.summary;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Model;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.measures.EulerErrors;
import dev.oikos.economy.measures.Stretch;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.observers.LinkSample;
import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.period.Workspace;
import dev.oikos.economy.results.CensusSchedule;
import dev.oikos.economy.results.SimulationRows;
import dev.oikos.economy.results.StaggeredPeriods;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.RunFailedException;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.Replica;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Repeats a run in miniature on other shocks, to see how far its figures vary. One run cannot show
 * that for a welfare effect, which has a single path of technology behind it, nor for a mean over
 * periods that are few against the economy's memory, nor for any figure of households who live in
 * one network all their lives. Each repeat has a network of its own.
 *
 * <p>The variance that comes from households' own luck falls with their number. That from
 * technology does not fall, and that from rounding balanced flows falls with its square. To tell
 * one of those two from the first, the repeats come in pairs that share it and nothing else.
 */
final class Repeats {
  private static final int REPEATS = 24;

  /** Each type costs time in every period, so with more of them than this there are few repeats. */
  private static final int MANY_TYPES = 12;

  private static final int FEW_REPEATS = 8;

  /** Among neighbours, there are fewer repeats if each has more household-periods than this. */
  private static final double LONG = 1e6;

  private static final int LONG_REPEATS = 12;

  /** A large run can afford a larger miniature, with one in so many of its households. */
  private static final int ONE_IN = 200;

  private static final int MOST_HOUSEHOLDS = 10_000;

  /** The bits in which the streams of a pair differ, where it shares its rounding. */
  private static final long OTHER_DEAL = 0x5555_5555_5555_5555L;

  private static final Stretch NO_PERIODS = new Stretch(Stage.NEVER, Stage.NEVER);
  private static final Set<Table> IN_EVERY_PERIOD = Set.of(Tables.AGGREGATES, Tables.RECORDED);

  private final Settings settings;
  private final @Nullable Policy policy;
  private final Workspace space;
  private final EconomyPlan miniature;
  private final InCommon shared;

  /** What the two repeats of a pair have in common. */
  private enum InCommon {
    NOTHING,
    TECHNOLOGY,
    ROUNDING
  }

  /**
   * The periods that each repeat goes through.
   *
   * @param parting before this period, all repeats have one history
   * @param weighed the periods over which the events' effect on welfare is added up; null for none
   * @param means those over which means are taken; null for none
   */
  record Window(
      long parting, long until, @Nullable Stretch weighed, @Nullable ReportedPeriods means) {
    boolean counts(long period) {
      return means != null && means.afterBurnIn().holds((double) period);
    }
  }

  /**
   * What one repeat gave, or else the standard errors that all of them give.
   *
   * @param path the events' effect on K in each period that is weighed, as a share of K
   * @param recorded the means of what households' plug-ins record, by name
   */
  record Measures(Estimates figures, double[] path, Map<String, Double> recorded) {
    static final Measures NONE = new Measures(Estimates.NONE, new double[0], Map.of());

    Measures with(Estimates other) {
      return new Measures(other, path, recorded);
    }

    /** Each number as a function of these measures and others, which come from the same window. */
    Measures merged(Measures other, DoubleBinaryOperator join) {
      double[] joined = new double[path.length];
      Arrays.setAll(
          joined,
          i -> join.applyAsDouble(path[i], i < other.path.length ? other.path[i] : Double.NaN));
      Map<String, Double> names = new TreeMap<>(recorded);
      names.replaceAll(
          (name, own) -> join.applyAsDouble(own, other.recorded.getOrDefault(name, Double.NaN)));
      return new Measures(
          figures
              .merged(other.figures, join)
              .around(
                  merged(figures.before(), other.figures.before(), join),
                  merged(figures.after(), other.figures.after(), join)),
          joined,
          names);
    }

    private static @Nullable Estimates merged(
        @Nullable Estimates part, @Nullable Estimates other, DoubleBinaryOperator join) {
      return part == null
          ? null
          : part.merged(Estimates.orNone(other), join).over(requireNonNull(part.periods()));
    }

    /** These measures, with another set's parts in place of those that are missing. */
    Measures orElse(Measures other) {
      return new Measures(
          figures.orElse(other.figures),
          path.length > 0 ? path : other.path,
          recorded.isEmpty() ? other.recorded : recorded);
    }
  }

  /** The scenario's events, with a numbered set of households' shocks and one of technology's. */
  private record OtherShocks(Model model, int own, long deal, int aggregate)
      implements EconomySchedule {
    @Override
    public long stream(int economy, long period) {
      return Draws.key(model.seed(), Draws.Purpose.EVALUATION, 1 + own, period) ^ deal;
    }

    @Override
    public double technology(int economy, long period, double before) {
      long key = Draws.key(model.seed(), Draws.Purpose.TECHNOLOGY, aggregate, period);
      return period == 0 ? 0 : model.economy().technology().next(before, key);
    }
  }

  /** Makes a miniature with at least so many households, if the run has as many. */
  static Repeats ofAtLeast(Settings settings, int least, @Nullable Policy policy, Workspace space) {
    int households = Math.max(least, settings.model().households() / ONE_IN);
    return new Repeats(settings, Math.min(MOST_HOUSEHOLDS, households), policy, space);
  }

  private Repeats(Settings settings, int households, @Nullable Policy policy, Workspace space) {
    this.settings = settings;
    this.policy = policy;
    this.space = space;
    Model full = settings.model();
    boolean shocks = !(full.economy().technology() instanceof Technology.Constant);

    miniature = EconomyPlan.probe(settings, full, households).drawnAsIn(settings);
    if (areFullSize()) {
      shared = InCommon.NOTHING;
    } else if (shocks) {
      shared = InCommon.TECHNOLOGY;
    } else {
      shared = miniature.balanced() ? InCommon.ROUNDING : InCommon.NOTHING;
    }
  }

  /** Whether a model has so many types that it gets few repeats. */
  static boolean areFew(Model model) {
    return model.types().size() > MANY_TYPES;
  }

  /** The same repeats with their households divided by a factor. */
  Repeats smallerBy(int factor) {
    return new Repeats(settings, miniature.stage().model().households() / factor, policy, space);
  }

  /** Whether the repeats have all of the run's households. */
  boolean areFullSize() {
    return miniature.stage().model().households() >= settings.model().households();
  }

  private int count(Window window) {
    double work = (double) miniature.stage().model().households() * (window.until - window.parting);
    boolean costly = settings.model().neighbours() != null && work > LONG;
    return areFew(settings.model()) ? FEW_REPEATS : costly ? LONG_REPEATS : REPEATS;
  }

  /** The standard errors of the figures that a window gives; none if the miniature breaks down. */
  Measures errors(Window window) {
    int count = count(window);
    try {
      Replica replica = policy == null ? null : Replica.of(policy);
      Probe common = new Probe(plan(count, Stage.NEVER), replica, space);
      for (long period = 0; period < window.parting; period++) {
        common.step(0);
      }
      List<Measures> repeats = new ArrayList<>();
      for (int repeat = 0; repeat < count; repeat++) {
        Progress.at("standard errors, repeat " + (repeat + 1) + " of " + count);
        boolean atOnce = window.weighed != null && window.weighed.from() == 0;
        EconomyPlan first = plan(repeat, atOnce ? 0 : Stage.NEVER);
        repeats.add(
            run(
                repeat,
                window.parting == 0 ? new Probe(first, replica, space) : common.continued(first),
                window));
      }
      double[] path = new double[repeats.get(0).path.length];
      Arrays.setAll(path, period -> error(repeats, each -> each.path[period], share()));
      Map<String, Double> recorded = new TreeMap<>(repeats.get(0).recorded);
      recorded.replaceAll(
          (name, unused) ->
              error(repeats, each -> each.recorded.getOrDefault(name, Double.NaN), share()));
      return new Measures(errors(repeats.stream().map(Measures::figures).toList()), path, recorded);
    } catch (RunFailedException breakdown) {
      // A few households can lose all their capital where the whole population did not.
      return Measures.NONE;
    }
  }

  private EconomyPlan plan(int repeat, long firstEvent) {
    int pair = repeat / 2;
    OtherShocks shocks =
        switch (shared) {
          case NOTHING -> new OtherShocks(settings.model(), repeat, 0, repeat);
          case TECHNOLOGY -> new OtherShocks(settings.model(), repeat, 0, pair);
          case ROUNDING ->
              new OtherShocks(settings.model(), pair, repeat % 2 == 0 ? 0 : OTHER_DEAL, repeat);
        };
    long network = Draws.key(settings.model().seed(), Draws.Purpose.LINKS, 3, repeat);
    return miniature.on(shocks, firstEvent).linkedBy(network);
  }

  /** One repeat's figures. The economy without events runs only while welfare is weighed. */
  private Measures run(int repeat, Probe start, Window window) {
    Stretch weighed = Objects.requireNonNullElse(window.weighed, NO_PERIODS);
    EconomyPlan alone = plan(repeat, Stage.NEVER);
    EconomyPlan both = plan(repeat, weighed.from());
    CensusSchedule censuses = new CensusSchedule(settings);
    SimulationRows measures = new SimulationRows(settings, alone, policy, censuses, space);
    boolean small = settings.model().neighbours() == null && !areFullSize();
    int sample = small ? EulerErrors.SAMPLE_SIZE : censuses.usualSample();
    StaggeredPeriods staggered = StaggeredPeriods.of(settings.simulation());

    Probe probe = start;
    WelfareEffects welfare = WelfareEffects.NONE;
    List<Row> rows = new ArrayList<>();
    Map<String, Row> last = new HashMap<>();
    DoubleStream.Builder path = DoubleStream.builder();

    for (long period = window.parting; period < window.until; period++) {
      if (period == weighed.from() - 1) {
        probe = probe.continued(both);
      }
      boolean counted = window.counts(period);
      boolean measured = counted && (staggered.gap() == 1 || staggered.takes(period));
      boolean weighs = period == weighed.until() - 1;
      boolean ends = period == window.until - 1 && window.parting == 0;
      ClosedPeriod closed = probe.step(measured ? sample : weighs || ends ? 1 : 0);
      for (Row row : counted || ends ? measures.forMeans(closed) : List.<Row>of()) {
        if (measured || (counted && IN_EVERY_PERIOD.contains(row.table()))) {
          rows.add(row);
        }
        if (ends && row.isOf(Tables.TYPES)) {
          last.put(row.text(), row);
        }
      }
      if (weighed.holds((double) period)) {
        path.add(
            closed.aggregates(0).prices().capital() / closed.aggregates(1).prices().capital() - 1);
      }
      if (weighs) {
        welfare = WelfareEffects.soFar(both.stage(), closed);
        probe = probe.continued(alone);
      }
    }
    Estimates overall = new Estimator(settings, welfare, null, last).add(rows).estimates();
    return new Measures(
        window.means == null
            ? overall
            : window.means.around(overall, stretch -> over(stretch, rows)),
        path.build().toArray(),
        recorded(rows));
  }

  private static Map<String, Double> recorded(List<Row> rows) {
    Map<String, Mean> means = new HashMap<>();
    rows.stream()
        .filter(row -> row.isOf(Tables.RECORDED))
        .forEach(row -> means.computeIfAbsent(row.text(), name -> new Mean()).add(row.get("mean")));
    return means.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().get()));
  }

  private Estimates over(Stretch stretch, List<Row> rows) {
    return new Estimator(settings, WelfareEffects.NONE)
        .add(rows.stream().filter(row -> stretch.holds(row.time())).toList())
        .estimates()
        .over(stretch);
  }

  /** The share of the run's households that a repeat has. */
  double share() {
    return (double) miniature.stage().model().households() / settings.model().households();
  }

  private Estimates errors(List<Estimates> repeats) {
    Model full = settings.model();
    double share = share();
    // The likeness of neighbours is measured on a sample, which does not grow with the population.
    double sampled =
        (double) LinkSample.measuredAmong(miniature.stage().model().households())
            / LinkSample.measuredAmong(full.households());
    Estimates first = repeats.get(0);
    Map<Figure, Double> figures = new EnumMap<>(Figure.class);
    for (Figure figure : Figure.values()) {
      figures.put(
          figure,
          error(
              repeats,
              each -> each.get(figure),
              figure == Figure.NEIGHBOUR_CORRELATION ? sampled : share));
    }
    Map<Integer, Double> byAge = new TreeMap<>(first.welfareEffectByAge());
    byAge.replaceAll((age, unused) -> error(repeats, each -> each.ofDecade(age), share));
    return new Estimates(
        figures,
        IntStream.range(0, first.welfareEffectByFifth().size())
            .mapToObj(fifth -> error(repeats, each -> each.ofFifth(fifth), share))
            .toList(),
        byAge,
        IntStream.range(0, full.types().size()).mapToObj(type -> ofType(repeats, type)).toList(),
        first.periods(),
        first.before() == null
            ? null
            : errors(repeats.stream().map(each -> Estimates.orNone(each.before())).toList()),
        first.after() == null
            ? null
            : errors(repeats.stream().map(each -> Estimates.orNone(each.after())).toList()));
  }

  private Estimates.TypeEstimates ofType(List<Estimates> repeats, int type) {
    TypeSpec full = settings.model().types().get(type);
    double share = (double) miniature.stage().model().types().get(type).members() / full.members();
    Map<TypeFigure, Double> figures = new EnumMap<>(TypeFigure.class);
    for (TypeFigure figure : TypeFigure.values()) {
      figures.put(figure, error(repeats, each -> each.get(type, figure), share));
    }
    // This one is a count, in which each of the miniature's households stands for very many.
    figures.remove(TypeFigure.WITHOUT_WEALTH);
    return new Estimates.TypeEstimates(full.name(), figures);
  }

  /** The error of one figure of a group, of whose households the miniature has a share. */
  private <T> double error(List<T> repeats, ToDoubleFunction<T> figure, double share) {
    int count = repeats.size();
    double[] values = repeats.stream().mapToDouble(figure).toArray();
    double variance = StatUtils.variance(values);
    if (shared == InCommon.NOTHING) {
      return Math.sqrt(variance * share);
    }
    double ownLuck = 0;
    for (int i = 0; i < count; i += 2) {
      ownLuck += (values[i] - values[i + 1]) * (values[i] - values[i + 1]) / count;
    }
    double common = Math.max(0, variance - ownLuck) * (count - 1) / (count - 2);
    return Math.sqrt(common * (shared == InCommon.ROUNDING ? share * share : 1) + ownLuck * share);
  }
}
