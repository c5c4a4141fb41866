package dev.oikos.economy.summary;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Model;
import dev.oikos.economy.Technology;
import dev.oikos.economy.measures.EulerErrors;
import dev.oikos.economy.measures.SerialMean;
import dev.oikos.economy.measures.Stretch;
import dev.oikos.economy.measures.WelfareHorizon;
import dev.oikos.economy.period.Workspace;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Event;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out how much a run's figures would differ from seed to seed, on the same policy. A long
 * run's means have {@link SerialErrors}, and everything else comes from {@link Repeats}. Among
 * neighbours a run's own series cannot show what another network would do, so there are always
 * repeats.
 *
 * <p>Lengths are counted in horizons of 1/(1 − β) periods. That is how far households look ahead,
 * and about how long their wealth remembers their luck.
 */
record StandardErrors(Settings settings, PastPeriods past, ReportedPeriods periods) {
  /** A longer run than this is repeated in full only if its own series cannot tell its errors. */
  private static final int LONGEST_REPEATED = 1200;

  /** So many horizons of burn-in, and so many after it, let a run's own series tell its errors. */
  private static final int TO_SETTLE = 5;

  private static final int TO_MEASURE = 20;

  /**
   * The repeats leave out the future that counts for this share of welfare, and far less of its
   * variance.
   */
  private static final double LEFT_OUT = 0.05;

  /** So many horizons before the news are enough for the repeats to have grown apart. */
  private static final int TO_PART = 4;

  private static final int HOUSEHOLDS = 250;

  /** Technology moves welfare effects so little that in a smaller economy luck would hide it. */
  private static final int HOUSEHOLDS_FOR_WELFARE_UNDER_SHOCKS = 1000;

  /**
   * With fewer, some repeats would have nobody of the oldest decade, and the estates would come
   * from a death or two.
   */
  private static final int HOUSEHOLDS_WITH_AGES = 600;

  /**
   * How households sort themselves in a network depends on its size, so a small one cannot stand
   * for a large one. A repeat has at least so many, and more while that takes no more than some
   * household-periods.
   */
  private static final int HOUSEHOLDS_AMONG_NEIGHBOURS = 1000;

  private static final double WORK_AMONG_NEIGHBOURS = 4e7;

  /** A second set of repeats is smaller by this factor, to show how the errors fall with size. */
  private static final int SMALLER = 4;

  /** By chance alone, the errors of the two sets often differ by up to this factor. */
  private static final double BY_CHANCE = 1.25;

  /** No repeat is longer than this, but for the periods over which it weighs welfare. */
  private static final int LONGEST = 20_000;

  /**
   * The errors of a run.
   *
   * @param ofPath the largest error of the events' effect on K in any period, as a share of K
   */
  record RunErrors(Estimates ofFigures, double ofPath, Map<String, Double> repeatedRecords) {
    /** The error of a recorded mean, given the one that its own series shows. */
    double ofRecorded(String name, double serial) {
      double repeated = repeatedRecords.getOrDefault(name, Double.NaN);
      return repeated > serial ? repeated : serial;
    }
  }

  RunErrors of(@Nullable Policy policy, Workspace space) {
    boolean linked = settings.model().neighbours() != null;
    Estimates serial = new SerialErrors(settings, past).of(periods);
    Repeats.Measures errors =
        linked ? amongNeighbours(serial, policy, space) : amongStrangers(serial, policy, space);
    if (settings.model().hasLife() && weighed() != null) {
      SerialMean newborn = new SerialMean();
      new LifetimeWelfare(settings, past, periods).forEachOfNewborn(newborn::add);
      // A repeat has one period's figure, whose error stands in if there are too few for a mean.
      if (!Double.isNaN(newborn.standardError())) {
        errors.figures().figures().put(Figure.WELFARE_EFFECT_NEWBORN, newborn.standardError());
      }
    }
    return new RunErrors(
        errors.figures(),
        DoubleStream.of(errors.path()).max().orElse(Double.NaN),
        linked ? errors.recorded() : Map.of());
  }

  private Repeats.Measures amongStrangers(
      Estimates serial, @Nullable Policy policy, Workspace space) {
    Repeats repeats =
        Repeats.ofAtLeast(
            settings,
            settings.model().hasLife() ? HOUSEHOLDS_WITH_AGES : HOUSEHOLDS,
            policy,
            space);
    boolean constant = settings.model().economy().technology() instanceof Technology.Constant;
    boolean inFull = repeatedInFull();
    Stretch weighed = weighed();
    Repeats.Measures errors;
    if (inFull) {
      errors = repeats.errors(fromStart(periods, constant ? weighed : null));
      errors = errors.with(withSampledMpc(repeats, errors.figures()).orElse(serial));
    } else {
      errors = repeats.errors(new Repeats.Window(0, future(), null, null));
      errors = errors.with(serial.orElse(errors.figures()));
    }
    if (weighed == null || (inFull && constant)) {
      return errors;
    }
    Repeats ofWelfare =
        constant
            ? repeats
            : Repeats.ofAtLeast(settings, HOUSEHOLDS_FOR_WELFARE_UNDER_SHOCKS, policy, space);
    return errors.orElse(ofWelfare.errors(forWelfare(weighed, horizons(TO_PART))));
  }

  private Repeats.Measures amongNeighbours(
      Estimates serial, @Nullable Policy policy, Workspace space) {
    Stretch all = periods.afterBurnIn();
    boolean inFull = all.until() <= LONGEST;
    ReportedPeriods repeated =
        inFull
            ? periods
            : new ReportedPeriods(
                new Stretch(Math.min(all.from(), LONGEST / 2), LONGEST), null, null);
    double households =
        Math.max(HOUSEHOLDS_AMONG_NEIGHBOURS, WORK_AMONG_NEIGHBOURS / (double) all.until());
    Repeats repeats = Repeats.ofAtLeast(settings, (int) households, policy, space);
    Stretch weighed = weighed();
    Repeats.Measures errors = atFullSize(repeats, fromStart(repeated, inFull ? weighed : null));
    Estimates own = errors.figures();
    if (inFull && (repeats.areFullSize() || all.until() <= LONGEST_REPEATED)) {
      return errors.with(withSampledMpc(repeats, own).orElse(serial));
    }
    Estimates overall = own.around(null, null).over(repeated.afterBurnIn());
    errors =
        errors.with(
            widened(serial.over(all), overall)
                .orElse(overall)
                .around(
                    widenedPart(serial.before(), own.before(), overall),
                    widenedPart(serial.after(), own.after(), overall)));
    return weighed == null || inFull
        ? errors
        : errors.orElse(atFullSize(repeats, forWelfare(weighed, LONGEST / 2)));
  }

  /**
   * Repeats scale their variance down as if households' luck were their own. Where a few lucky ones
   * sway many others, it falls more slowly with their number, or not at all. A smaller set of
   * repeats then gives smaller errors, and the same trend is carried on to the size of the run.
   */
  private static Repeats.Measures atFullSize(Repeats repeats, Repeats.Window window) {
    Repeats.Measures errors = repeats.errors(window);
    if (repeats.areFullSize()) {
      return errors;
    }
    double steps = Portable.log(1 / repeats.share()) / Portable.log(SMALLER);
    Repeats.Measures corrected =
        errors.merged(
            repeats.smallerBy(SMALLER).errors(window),
            (own, smaller) ->
                own > BY_CHANCE * smaller
                    ? own * Portable.pow(Math.min(own / smaller, Math.sqrt(SMALLER)), steps)
                    : own);
    // This one is measured on a sample, which the run's size does not change.
    Figure sampled = Figure.NEIGHBOUR_CORRELATION;
    corrected.figures().figures().put(sampled, errors.figures().get(sampled));
    return corrected;
  }

  /**
   * Adds to the errors that a run's own series shows what its network leaves for good. That is the
   * variance of the repeats, less what the series would show over their length.
   */
  private static Estimates widened(Estimates serial, Estimates repeated) {
    double longer =
        (double) requireNonNull(serial.periods()).length()
            / (double) requireNonNull(repeated.periods()).length();
    return serial.merged(
        repeated,
        (own, all) -> {
          double lasting = all * all - own * own * longer;
          return lasting > 0 ? Math.sqrt(own * own + lasting) : own;
        });
  }

  /**
   * Widens the errors before or after events. Repeats that were cut short have only overall ones.
   */
  private static @Nullable Estimates widenedPart(
      @Nullable Estimates serial, @Nullable Estimates repeated, Estimates overall) {
    return serial == null
        ? null
        : widened(serial, repeated == null ? overall : repeated)
            .over(requireNonNull(serial.periods()));
  }

  /** A window that gives the means over some periods, and each type's lifetime consumption. */
  private Repeats.Window fromStart(ReportedPeriods means, @Nullable Stretch weighed) {
    long until = Math.max(means.afterBurnIn().until(), future());
    return new Repeats.Window(
        0, weighed == null ? until : Math.max(until, weighed.until()), weighed, means);
  }

  /** A window whose repeats part so many periods before the first news. */
  private static Repeats.Window forWelfare(Stretch weighed, long lead) {
    return new Repeats.Window(Math.max(0, weighed.from() - lead), weighed.until(), weighed, null);
  }

  private long horizons(int count) {
    double patience = settings.model().mostPatience();
    return Math.min(LONGEST_REPEATED, Math.round(count / (1 - patience)));
  }

  /** Types drift apart in wealth for many horizons, so only a single one counts as settled. */
  private boolean repeatedInFull() {
    Model model = settings.model();
    Stretch all = periods.afterBurnIn();
    boolean settled =
        model.events().isEmpty()
            && model.types().size() == 1
            && all.from() >= horizons(TO_SETTLE)
            && all.length() >= horizons(TO_MEASURE);
    // The errors from a series that is short against the economy's memory would be too small.
    boolean brief = all.length() < Math.round(TO_MEASURE / (1 - model.mostPatience()));
    return (brief && all.until() <= LONGEST)
        || (!settled && all.until() <= LONGEST_REPEATED && !Repeats.areFew(model));
  }

  private long future() {
    return horizon().withinReach()
        ? Math.min(LONGEST, WelfareHorizon.future(settings.model(), LEFT_OUT))
        : 1;
  }

  private WelfareHorizon horizon() {
    return WelfareHorizon.of(settings.model(), periods.afterBurnIn().until());
  }

  /** From the first news until well after the first change; null if the events are not weighed. */
  private @Nullable Stretch weighed() {
    WelfareHorizon horizon = horizon();
    if (!horizon.weighsEvents() || !horizon.withinReach()) {
      return null;
    }
    List<Event> events = settings.model().events();
    long news = events.stream().mapToLong(Event::announced).min().orElseThrow();
    long change = events.stream().mapToLong(Event::period).min().orElseThrow();
    return new Stretch(
        news, Math.min(horizon.until(), Math.min(change, news + LONGEST_REPEATED) + future()));
  }

  /**
   * The MPC is measured on a sample, whose error does not fall with the population. It is new at
   * each census, so it shows in the changes from one to the next. Repeats at full size have that
   * error already.
   */
  private Estimates withSampledMpc(Repeats repeats, Estimates errors) {
    return repeats.areFullSize() ? errors : withSampledMpc(errors, periods.afterBurnIn());
  }

  private Estimates withSampledMpc(Estimates errors, Stretch stretch) {
    if (errors == Estimates.NONE || settings.model().households() <= EulerErrors.SAMPLE_SIZE) {
      return errors;
    }
    List<Double> measured = new ArrayList<>();
    past.forEach(Tables.DISTRIBUTION, stretch, row -> measured.add(row.get("mpc")));
    Mean squares = new Mean();
    for (int i = 1; i < measured.size(); i++) {
      double change = measured.get(i) - measured.get(i - 1);
      squares.add(change * change / 2);
    }
    double own = errors.get(Figure.MPC);
    double ofSample = squares.get() / measured.size();
    // Among neighbours, the repeats keep whatever does not fall with size, and so may have it too.
    double variance =
        settings.model().neighbours() == null
            ? own * own + ofSample
            : Math.max(own * own, ofSample);
    errors.figures().put(Figure.MPC, Math.sqrt(variance));
    Stream.of(errors.before(), errors.after())
        .filter(Objects::nonNull)
        .forEach(part -> withSampledMpc(part, requireNonNull(part.periods())));
    return errors;
  }
}
