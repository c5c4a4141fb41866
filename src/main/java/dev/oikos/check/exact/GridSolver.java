package dev.oikos.check.exact;

import dev.oikos.economy.Event;
import dev.oikos.economy.EventTime;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.Treasury;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Portable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a continuum's long runs and paths on grids of one size. A fine solver starts each search
 * from the answer of a coarse one, which takes most of the steps at a small part of the cost.
 */
final class GridSolver {
  /** The most periods from the first news to the last change, and likewise the most surprises. */
  static final int MOST_PERIODS = 2000;

  static final int MOST_SURPRISES = 20;

  /** A path goes on after the last change for this many times 1 / (1 − β) periods. */
  private static final double SETTLING = 8;

  /** Where households age, for this many lives instead. */
  private static final double LIVES = 2.5;

  /** A path keeps a number for each period, individual state and point, and at most this many. */
  private static final long MOST_KEPT = 80_000_000;

  private final GridEconomy economy;
  private final LongRunSearch.Precision precision;
  private final @Nullable GridSolver rough;
  private final Map<List<Event>, LongRun> longRuns = new HashMap<>();
  private final Map<EventTime, Foresight> paths = new HashMap<>();
  private @Nullable Course withoutEvents;

  private GridSolver(
      Continuum continuum,
      int points,
      LongRunSearch.Precision precision,
      @Nullable GridSolver rough) {
    this.precision = precision;
    economy = new GridEconomy(continuum, points);
    this.rough = rough;
  }

  /** A solver that is quick, and right to about a hundredth. */
  static GridSolver middling(Continuum continuum) {
    return new GridSolver(continuum, 120, LongRunSearch.Precision.ANSWER, null);
  }

  /** The more individual states and groups there are, the fewer points each gets. */
  static GridSolver fine(Continuum continuum) {
    GridSolver coarse = new GridSolver(continuum, 60, LongRunSearch.Precision.GUESS, null);
    int cells = coarse.economy.groups().stream().mapToInt(GroupGrid::cells).sum();
    return new GridSolver(
        continuum,
        (int) Portable.clamp(400 * Math.sqrt(7.0 / cells), 150, 1000),
        LongRunSearch.Precision.ANSWER,
        coarse);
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
    LongRun found = longRuns.get(regime);
    if (found == null) {
      found =
          LongRunSearch.find(economy, time, precision, rough == null ? null : rough.longRun(known));
      longRuns.put(regime, found);
    }
    return found;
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

  /** The economy without events: from a survey's capital if there is one, and otherwise at rest. */
  Course withoutEvents() {
    if (withoutEvents == null) {
      Continuum continuum = economy.continuum();
      if (rough != null) {
        rough.withoutEvents();
      }
      withoutEvents =
          continuum.startsFromSurvey()
              ? expected(
                  0,
                  -1,
                  economy.each(g -> economy.groups().get(g).starting(continuum.members().get(g))),
                  Double.NaN)
              : Course.resting(0, longRun(-1));
    }
    return withoutEvents;
  }

  /** The economy with its events, from the first news on. Each surprise starts a new path. */
  Course withEvents() {
    long[] surprises = surprises();
    if (rough != null) {
      rough.withEvents();
    }
    Course course = withoutEvents().from(surprises[0], economy);
    for (long known : surprises) {
      course =
          course.then(
              expected(
                  known, known, course.from(known, economy).start(), course.publicDebt(known)));
    }
    return course;
  }

  /**
   * The path from a period on, if no more news comes.
   *
   * @param known the last period whose news has come; −1 for none
   * @param debt the public debt in the first period; NaN for that at rest
   */
  private Course expected(long first, long known, List<Entrants> start, double debt) {
    long settling = settling();
    List<EventTime> times =
        LongStream.range(first, (known < 0 ? first : lastChange(known)) + settling)
            .mapToObj(t -> new EventTime(t, known))
            .toList();
    if (!(economy.supply(start, times.get(0)).effectiveCapital() > 0)) {
      throw new Unsolvable("it has no capital in period " + first);
    }
    long kept =
        economy.groups().stream()
            .mapToLong(grid -> (long) grid.moves().states() * grid.grid().length)
            .sum();
    if (kept * times.size() > MOST_KEPT) {
      throw new Unsolvable(
          "it has too many ages, states and periods for its path to be kept in memory");
    }
    double owed =
        Double.isNaN(debt)
            ? economy
                .restingTerms(economy.supply(start, times.get(0)), times.get(0))
                .supply()
                .publicDebt()
            : debt;
    LongRun end = longRun(known);
    Foresight path =
        new Foresight(
            economy,
            start,
            owed,
            times,
            end,
            rough == null ? null : rough.paths.get(times.get(0)),
            2e-4);
    paths.put(times.get(0), path);
    return new Course(first, start, path.plans(), end);
  }

  /** For how many periods a path goes on after the last change. */
  private long settling() {
    Model model = economy.model();
    // A survey's richest households take longer to settle than the effects of an event do.
    double spans = economy.continuum().startsFromSurvey() ? 2 : 1;
    double periods =
        model.hasLife()
            ? spans * LIVES * model.lives().stream().mapToInt(Life::ages).max().orElseThrow()
            : spans * SETTLING / (1 - model.mostPatience());
    Treasury government = model.economy().government();
    return (long)
        Portable.clamp(
            government.borrows()
                ? Math.max(periods, 2 * SETTLING / government.debtSpeed())
                : periods,
            100,
            MOST_PERIODS);
  }
}
