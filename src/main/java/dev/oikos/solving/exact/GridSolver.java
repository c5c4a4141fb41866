package dev.oikos.solving.exact;

import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.solving.exact.Foresight.Outset;
import dev.oikos.solving.exact.Foresight.Sketch;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Portable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves a continuum's long runs and paths on grids of one size. A fine solver starts each search
 * from the answer of a coarse one, which takes most of the steps at a small part of the cost.
 */
final class GridSolver {
  /** The most periods from the first news to the last change, and the most surprises. */
  static final int MOST_PERIODS = 2000;

  static final int MOST_SURPRISES = 20;

  /**
   * Households look ahead for this many times 1 / (1 − β) periods, and a path goes on for at least
   * as long after the last change.
   */
  private static final double SETTLING = 8;

  /** Where households age, it is this many lives instead. */
  private static final double LIVES = 2.5;

  /** A path keeps a number for each knot, individual state and point, and at most this many. */
  private static final long MOST_KEPT = 80_000_000;

  /** The paths may fill this share of the heap, which a run's households need too. */
  private static final double HEAP_SHARE = 0.6;

  /**
   * How far from its long run a rough path may end, in the units of {@link CrossSection#gapTo}. It
   * is only a guess for the fine one, which decides whether it is long enough.
   */
  private static final double ROUGH_GAP = 3;

  private static final int LONGEST_PATH = 50_000;

  /** After this many periods, the pace at which a path nears the long run can be relied on. */
  private static final int LONG_PATH = 6000;

  /** A path's periods, times its individual states and points, are at most this many. */
  private static final long MOST_WORK = 400_000_000;

  private final GridEconomy economy;

  /** Gives the first guesses of the long runs. */
  private final @Nullable GridSolver similar;

  /** Gives the first guesses of the paths. */
  private final @Nullable GridSolver rough;

  private final Map<List<Event>, LongRun> longRuns = new HashMap<>();
  private final Map<EventTime, Sketch> sketches = new HashMap<>();

  private @Nullable TransitionPath withoutEvents;

  /** How many periods' rules the paths that were found so far still hold. */
  private long held;

  private GridSolver(Continuum continuum, int points, @Nullable GridSolver similar) {
    economy = GridEconomy.of(continuum, points);
    this.similar = similar;
    rough =
        similar == null || economy.isCoarse()
            ? null
            : Objects.requireNonNullElse(similar.rough, similar);
  }

  /**
   * A solver whose answers are guesses for a fine one.
   *
   * @param similar one for the same economy in other groups, whose long runs are the first guesses
   */
  static GridSolver coarse(Continuum continuum, @Nullable GridSolver similar) {
    return new GridSolver(continuum, GridEconomy.COARSE, similar);
  }

  /** A solver that is quick, and right to about a hundredth. */
  static GridSolver middling(Continuum continuum) {
    return new GridSolver(continuum, 120, null);
  }

  /**
   * A fine solver that starts from this one's answers. The more individual states and groups there
   * are, the fewer points each gets.
   */
  GridSolver refined() {
    int cells = economy.steps().stream().mapToInt(ForwardStep::cells).sum();
    return refined((int) Portable.clamp(400 * Math.sqrt(7.0 / cells), 150, 1000));
  }

  /** A fine solver with a given number of points. */
  GridSolver refined(int points) {
    return new GridSolver(economy.continuum(), points, this);
  }

  GridEconomy economy() {
    return economy;
  }

  private List<Event> events() {
    return economy.model().events();
  }

  /** The long run that households expect, once the news of a period has come. */
  LongRun longRun(long known) {
    EventTime time = known < 0 ? EventTime.NO_EVENTS : new EventTime(lastChange(known) + 1, known);
    List<Event> regime = events().stream().filter(event -> event.inForce(time)).toList();
    LongRun guess = similar == null ? null : similar.longRun(known);
    return longRuns.computeIfAbsent(regime, unused -> LongRunSearch.find(economy, time, guess));
  }

  /** The long run after all events. */
  LongRun lastLongRun() {
    return longRun(events().stream().flatMapToLong(Event::surprises).max().orElse(-1));
  }

  /**
   * Refuses long runs in which a survey's worst paid cannot pay the interest at the borrowing
   * limit. The search for them judges only the productivity that stands for each class.
   */
  void checkLowestPay() {
    for (LongRun longRun : List.of(longRun(-1), lastLongRun())) {
      if (!economy.carriesTheLimit(longRun.plan().node(), true)) {
        throw Unsolvable.ofTheLimit();
      }
    }
  }

  /** The last change that is known of in a period, or that period if none is to come. */
  private long lastChange(long known) {
    return events().stream()
        .flatMapToLong(event -> event.awaited(EventTime.at(known)))
        .max()
        .orElse(known);
  }

  /** The periods in which households learn something: an event, or the end of one unforeseen. */
  private long[] surprises() {
    long[] surprises =
        events().stream().flatMapToLong(Event::surprises).distinct().sorted().toArray();
    if (surprises.length > MOST_SURPRISES) {
      throw new Unsolvable(
          "news of its events comes in more than " + MOST_SURPRISES + " different periods");
    }
    if (lastChange(surprises[surprises.length - 1]) - surprises[0] > MOST_PERIODS) {
      throw new Unsolvable(
          "its events are spread over more than " + TextFormat.count(MOST_PERIODS) + " periods");
    }
    return surprises;
  }

  /**
   * The economy without events: from the scenario's own start if it has one, and otherwise at rest.
   */
  TransitionPath withoutEvents() {
    if (withoutEvents == null) {
      if (rough != null) {
        rough.withoutEvents();
      }
      withoutEvents =
          economy.continuum().hasOwnStart()
              ? expected(ownStart(), Event.FOR_EVER)
              : TransitionPath.resting(0, longRun(-1));
    }
    return withoutEvents;
  }

  private Outset ownStart() {
    EventTime time = new EventTime(0, -1);
    List<Distribution> distributions =
        economy.steps().stream().map(Distribution::atTheStart).toList();
    PriceNode resting = economy.restingNode(economy.supply(distributions, time), time);
    return new Outset(time, distributions, resting.supply().publicDebt());
  }

  /** The economy with its events, from the first news on. Each surprise starts a new path. */
  TransitionPath withEvents() {
    long[] surprises = surprises();
    if (rough != null) {
      rough.withEvents();
    }
    TransitionPath path = withoutEvents().from(surprises[0]);
    long heldWithout = held;
    for (int i = 0; i < surprises.length; i++) {
      long known = surprises[i];
      double debt = path.plan(known).node().supply().publicDebt();
      Outset outset = new Outset(EventTime.at(known), path.from(known).start(), debt);
      long heldBefore = held;
      path =
          path.then(expected(outset, i + 1 < surprises.length ? surprises[i + 1] : Event.FOR_EVER));
      held += heldWithout + (known - surprises[0]) - heldBefore;
    }
    return path;
  }

  /**
   * The path from an outset on, if no more news comes. It is made longer until it ends in its long
   * run, so that nothing jumps when it gets there.
   *
   * @param replaced the period in which the next surprise comes. The path need go on after that
   *     only for as long as households look ahead
   */
  private TransitionPath expected(Outset outset, long replaced) {
    EventTime time = outset.time();
    if (!(economy.supply(outset.distributions(), time).effectiveCapital() > 0)) {
      throw new Unsolvable("it has no capital in period " + time.period());
    }
    LongRun end = longRun(time.known());
    CrossSection atRest = CrossSection.of(end.groups());
    int changing = (int) (time.known() < 0 ? 0 : lastChange(time.known()) - time.period());
    int least = changing + settling();
    long needed = Math.min(replaced - time.period(), LONGEST_PATH) + settling();
    // The waves of large and small generations are too short to interpolate.
    int dense = economy.model().hasLife() ? LONGEST_PATH : least;
    Sketch sketch = rough == null ? null : rough.sketches.get(time);
    PathKnots knots = sketch == null ? PathKnots.of(dense, least) : sketch.jacobian().knots();
    while (true) {
      checkSize(knots);
      Foresight search = new Foresight(economy, outset, end, on(knots, time, sketch));
      sketch = search.sketch();
      double gap = search.last().gapTo(atRest);
      if (gap <= (economy.isCoarse() ? ROUGH_GAP : 1) || knots.length() >= needed) {
        sketches.put(time, sketch);
        held += knots.count();
        return search.path();
      }
      long longer = Math.min(needed, longer(knots.length(), search.halfWay().gapTo(atRest), gap));
      long most = Math.min(LONGEST_PATH, MOST_WORK / economy.points());
      if (knots.length() >= most || (knots.length() > LONG_PATH && longer > most)) {
        throw new Unsolvable(
            "it is still on its way to the long run after %s, and would not get there within the %s for which a path of its size is followed"
                .formatted(TextFormat.count(knots.length(), "period"), TextFormat.count(most)));
      }
      knots = PathKnots.of(dense, (int) Math.min(most, longer));
    }
  }

  /** The length at which a gap would be closed, if it went on shrinking as in the later half. */
  private static long longer(int length, double gapHalfWay, double gap) {
    double rate = Math.max(1e-9, Portable.log(gapHalfWay / gap)) / (length / 2.0);
    return (long)
        Portable.clamp(length + 1.3 * Portable.log(gap) / rate, 1.25 * length, 8.0 * length);
  }

  private void checkSize(PathKnots knots) {
    if (economy.points() * knots.count() > MOST_KEPT) {
      throw new Unsolvable(
          "it has too many ages, states and periods for its path to be kept in memory");
    }
    long numbers = economy.model().economy().actions() * economy.points() * (held + knots.count());
    if (Double.BYTES * numbers > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
      throw Unsolvable.outOfMemory();
    }
  }

  /** The Jacobian only guides the search, so the coarsest grid's serves the finer one too. */
  private Sketch on(PathKnots knots, EventTime time, @Nullable Sketch known) {
    if (known != null && known.jacobian().knots().length() == knots.length()) {
      return known;
    }
    GridSolver coarsest = rough == null ? this : rough;
    PathJacobian jacobian =
        new PathJacobian(coarsest.economy, coarsest.longRun(time.known()), knots);
    return new Sketch(jacobian, known == null ? new double[0] : known.supply());
  }

  /** For how many periods a path goes on after the last change, at the least. */
  private int settling() {
    Model model = economy.model();
    double periods =
        model.hasLife()
            ? LIVES * model.lives().stream().mapToInt(Life::ages).max().orElseThrow()
            : SETTLING / (1 - model.mostHorizonFactor());
    double ofDebt = 2 * model.economy().government().settlingPeriods();
    return (int) Portable.clamp(Math.max(periods, ofDebt), 100, MOST_PERIODS);
  }
}
