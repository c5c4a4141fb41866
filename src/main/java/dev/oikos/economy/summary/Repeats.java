package dev.oikos.economy.summary;

import static dev.oikos.economy.summary.EconomyFigures.NEIGHBOUR_CORRELATION;
import static dev.oikos.economy.summary.EconomyFigures.RECORDED;
import static dev.oikos.economy.summary.EconomyFigures.TYPES;
import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Model;
import dev.oikos.economy.Technology;
import dev.oikos.economy.measures.EulerErrors;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.observers.LinkSample;
import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.results.CensusSchedule;
import dev.oikos.economy.results.SimulationRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.RunFailedException;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.NamedSeries;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Draws;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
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

  /** The part of a repeat's figures that has the events' effect on K in each weighed period. */
  static final String PATH = "path";

  private static final Stretch NO_PERIODS = new Stretch(Stage.NEVER, Stage.NEVER);
  private static final Set<Table> IN_EVERY_PERIOD = Set.of(Tables.AGGREGATES, Tables.RECORDED);

  private final Settings settings;
  private final Laboratory lab;
  private final EconomyPlan miniature;
  private final InCommon shared;

  /** Each type's position, by its name. */
  private final Map<String, Integer> positions = new HashMap<>();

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
  static Repeats ofAtLeast(Laboratory lab, int least) {
    int households = Math.max(least, lab.model().households() / ONE_IN);
    return new Repeats(lab, Math.min(MOST_HOUSEHOLDS, households));
  }

  private Repeats(Laboratory lab, int households) {
    this.lab = lab;
    settings = lab.settings();
    Model full = settings.model();
    boolean shocks = !(full.economy().technology() instanceof Technology.Constant);

    miniature = EconomyPlan.probe(settings, full, households).drawnAsIn(settings);
    full.types().forEach(type -> positions.put(type.name(), positions.size()));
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

  /** Makes repeats whose number of households is smaller by a factor. */
  Repeats smallerBy(int factor) {
    return new Repeats(lab, miniature.stage().model().households() / factor);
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
  Figures errors(Window window) {
    int count = count(window);
    try {
      Probe common = new Probe(plan(count, Stage.NEVER), lab);
      for (long period = 0; period < window.parting; period++) {
        common.step(0);
      }
      List<Figures> repeats = new ArrayList<>();
      for (int repeat = 0; repeat < count; repeat++) {
        Progress.at("standard errors, repeat " + (repeat + 1) + " of " + count);
        boolean atOnce = window.weighed != null && window.weighed.from() == 0;
        EconomyPlan first = plan(repeat, atOnce ? 0 : Stage.NEVER);
        Probe start = window.parting == 0 ? new Probe(first, lab) : common.continued(first);
        repeats.add(run(repeat, start, window));
      }
      return repeats.get(0).map((path, first) -> error(repeats, path));
    } catch (RunFailedException breakdown) {
      // A few households can lose all their capital where the whole population did not.
      return Figures.NONE;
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
  private Figures run(int repeat, Probe start, Window window) {
    Stretch weighed = Objects.requireNonNullElse(window.weighed, NO_PERIODS);
    EconomyPlan alone = plan(repeat, Stage.NEVER);
    EconomyPlan both = plan(repeat, weighed.from());
    CensusSchedule censuses = new CensusSchedule(settings);
    SimulationRows measures = new SimulationRows(alone, lab);
    boolean small = settings.model().neighbours() == null && !areFullSize();
    int sample = small ? EulerErrors.SAMPLE_SIZE : censuses.usualSample();

    Probe probe = start;
    WelfareEffects welfare = WelfareEffects.NONE;
    List<Row> rows = new ArrayList<>();
    Map<String, Row> last = new HashMap<>();
    List<Double> path = new ArrayList<>();

    for (long period = window.parting; period < window.until; period++) {
      if (period == weighed.from() - 1) {
        probe = probe.continued(both);
      }
      boolean counted = window.counts(period);
      boolean measured = counted && (censuses.gap() == 1 || censuses.staggered(period));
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
    Figures means =
        window.means == null
            ? over(NO_PERIODS, rows)
            : window.means.each(stretch -> over(stretch, rows));
    Stream<Row> recorded = rows.stream().filter(row -> row.isOf(Tables.RECORDED));
    return means
        .orElse(EconomyFigures.ofWelfare(settings.model(), welfare, last))
        .with(PATH, Figures.list(path))
        .with(RECORDED, SeriesFigures.recorded(NamedSeries.ofMeans(), recorded));
  }

  private Figures over(Stretch stretch, List<Row> rows) {
    return Estimator.means(settings, rows.stream().filter(row -> stretch.holds(row.time())));
  }

  /** The share of the run's households that a repeat has. */
  double share() {
    return (double) miniature.stage().model().households() / settings.model().households();
  }

  /** The share of what a figure is measured on in the run that a repeat measures it on. */
  private double share(List<String> path) {
    Model full = settings.model();
    Model small = miniature.stage().model();
    String key = path.get(path.size() - 1);
    if (path.size() > 2 && path.get(path.size() - 3).equals(TYPES)) {
      int type = requireNonNull(positions.get(path.get(path.size() - 2)));
      // Those without wealth are a count, in which each of the miniature's stands for very many.
      return key.equals("without_wealth")
          ? Double.NaN
          : (double) small.types().get(type).members() / full.types().get(type).members();
    }
    // The likeness of neighbours is measured on a sample, which does not grow with the population.
    return key.equals(NEIGHBOUR_CORRELATION)
        ? (double) LinkSample.measuredAmong(small.households())
            / LinkSample.measuredAmong(full.households())
        : share();
  }

  /** The error of the figure at a path. */
  private double error(List<Figures> repeats, List<String> path) {
    int count = repeats.size();
    double share = share(path);
    double[] values = repeats.stream().mapToDouble(each -> each.get(path)).toArray();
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
