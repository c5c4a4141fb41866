package dev.oikos.economy.summary;

import static dev.oikos.economy.summary.EconomyFigures.MPC;
import static dev.oikos.economy.summary.EconomyFigures.NEIGHBOUR_CORRELATION;
import static dev.oikos.economy.summary.EconomyFigures.NEWBORN;
import static dev.oikos.economy.summary.EconomyFigures.RECORDED;

import dev.oikos.economy.Model;
import dev.oikos.economy.Technology;
import dev.oikos.economy.measures.EulerErrors;
import dev.oikos.economy.measures.WelfareHorizon;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.model.Event;
import dev.oikos.model.Stretch;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import dev.oikos.util.numeric.SerialMean;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out how much a run's figures would differ from seed to seed, on the same policy. A long
 * run's means have errors from its own series, and everything else comes from {@link Repeats}.
 * Among neighbours a run's own series cannot show what another network would do, so there are
 * always repeats.
 *
 * <p>Lengths are counted in horizons of 1/(1 − β) periods. That is how far households look ahead,
 * and about how long their wealth remembers their luck.
 */
record StandardErrors(PastPeriods past, Laboratory lab) {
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
  record RunErrors(Figures ofFigures, double ofPath) {}

  /**
   * Works them out. Those of the moments and the recorded means come from each stretch's series.
   */
  RunErrors of(Function<Stretch, SeriesFigures> series) {
    Model model = past.model();
    ReportedPeriods periods = past.periods();
    boolean linked = model.neighbours() != null;
    Figures serial =
        periods.errors(
            past.betweenEvents().get(0),
            stretch -> Estimator.errors(past.settings(), past.summarised(stretch)));
    Figures repeated = linked ? amongNeighbours(serial) : amongStrangers(serial);
    SerialMean newborn = new SerialMean();
    if (model.hasLife() && weighed() != null) {
      new LifetimeWelfare(past).ofNewborn().forEach(newborn::add);
    }
    Figures recorded = linked ? repeated.part(RECORDED) : Figures.NONE;
    Figures errors =
        periods
            .each(stretch -> series.apply(stretch).errors(recorded))
            .with(NEWBORN, newborn.standardError())
            // A repeat has one period's newborn, whose error stands in if there are too few for a
            // mean.
            .orElse(repeated.with(RECORDED, Figures.NONE).with(Repeats.PATH, Figures.NONE));
    return new RunErrors(
        periods.around(errors, (side, stretch) -> side.of(errors)).known(),
        repeated.part(Repeats.PATH).numbers().values().stream()
            .max(Double::compare)
            .orElse(Double.NaN));
  }

  private Figures amongStrangers(Figures serial) {
    Repeats repeats =
        Repeats.ofAtLeast(lab, past.model().hasLife() ? HOUSEHOLDS_WITH_AGES : HOUSEHOLDS);
    boolean constant = past.model().economy().technology() instanceof Technology.Constant;
    boolean inFull = repeatedInFull();
    Stretch weighed = weighed();
    Figures errors =
        inFull
            ? withSampledMpc(
                    repeats, repeats.errors(fromStart(past.periods(), constant ? weighed : null)))
                .orElse(serial)
            : serial.orElse(repeats.errors(new Repeats.Window(0, future(), null, null)));
    if (weighed == null || (inFull && constant)) {
      return errors;
    }
    Repeats ofWelfare =
        constant ? repeats : Repeats.ofAtLeast(lab, HOUSEHOLDS_FOR_WELFARE_UNDER_SHOCKS);
    return errors.orElse(ofWelfare.errors(forWelfare(weighed, horizons(TO_PART))));
  }

  private Figures amongNeighbours(Figures serial) {
    Stretch all = past.afterBurnIn();
    boolean inFull = all.until() <= LONGEST;
    Stretch cutShort = new Stretch(Math.min(all.from(), LONGEST / 2), LONGEST);
    ReportedPeriods repeated = inFull ? past.periods() : new ReportedPeriods(cutShort, Map.of());
    double households =
        Math.max(HOUSEHOLDS_AMONG_NEIGHBOURS, WORK_AMONG_NEIGHBOURS / (double) all.until());
    Repeats repeats = Repeats.ofAtLeast(lab, (int) households);
    Stretch weighed = weighed();
    Figures own = atFullSize(repeats, fromStart(repeated, inFull ? weighed : null));
    if (inFull && (repeats.areFullSize() || all.until() <= LONGEST_REPEATED)) {
      return withSampledMpc(repeats, own).orElse(serial);
    }
    // Repeats that were cut short have only overall errors, which then stand for each side's.
    BiFunction<EventSide, Stretch, Figures> ofSide =
        (side, stretch) ->
            inFull
                ? widened(side.of(serial), stretch, side.of(own), stretch)
                : widened(side.of(serial), stretch, own, cutShort);
    Figures overall = widened(serial, all, own, repeated.afterBurnIn()).orElse(own);
    Figures errors = past.periods().around(overall, ofSide);
    return weighed == null || inFull
        ? errors
        : errors.orElse(atFullSize(repeats, forWelfare(weighed, LONGEST / 2)));
  }

  /**
   * Repeats scale their variance down as if households' luck were their own. Where a few lucky ones
   * sway many others, it falls more slowly with their number, or not at all. A smaller set of
   * repeats then gives smaller errors, and the same trend is carried on to the size of the run.
   */
  private static Figures atFullSize(Repeats repeats, Repeats.Window window) {
    Figures errors = repeats.errors(window);
    if (repeats.areFullSize()) {
      return errors;
    }
    double steps = Portable.log(1 / repeats.share()) / Portable.log(SMALLER);
    Figures ofSmaller = repeats.smallerBy(SMALLER).errors(window);
    return errors
        .map(
            (path, own) -> {
              double smaller = ofSmaller.get(path);
              return own > BY_CHANCE * smaller
                  ? own * Portable.pow(Math.min(own / smaller, Math.sqrt(SMALLER)), steps)
                  : own;
            })
        // This one is measured on a sample, which the run's size does not change.
        .with(NEIGHBOUR_CORRELATION, errors.get(NEIGHBOUR_CORRELATION));
  }

  /**
   * Adds to the errors that a run's own series shows what its network leaves for good. That is the
   * variance of the repeats, less what the series would show over their length.
   */
  private static Figures widened(
      Figures serial, Stretch ofSerial, Figures repeated, Stretch ofRepeated) {
    double longer = (double) ofSerial.length() / (double) ofRepeated.length();
    return serial.map(
        (path, own) -> {
          double all = repeated.get(path);
          double lasting = all * all - own * own * longer;
          return lasting > 0 ? Math.sqrt(own * own + lasting) : own;
        });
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

    return Math.min(LONGEST_REPEATED, Math.round(count / (1 - past.model().mostHorizonFactor())));
  }

  /** Types drift apart in wealth for many horizons, so only a single one counts as settled. */
  private boolean repeatedInFull() {
    Model model = past.model();
    Stretch all = past.afterBurnIn();
    boolean settled =
        model.events().isEmpty()
            && model.types().size() == 1
            && all.from() >= horizons(TO_SETTLE)
            && all.length() >= horizons(TO_MEASURE);
    // The errors from a series that is short against the economy's memory would be too small.
    boolean brief = all.length() < Math.round(TO_MEASURE / (1 - model.mostHorizonFactor()));
    return (brief && all.until() <= LONGEST)
        || (!settled && all.until() <= LONGEST_REPEATED && !Repeats.areFew(model));
  }

  private long future() {
    return new LifetimeWelfare(past).horizon().withinReach()
        ? Math.min(LONGEST, WelfareHorizon.future(past.model(), LEFT_OUT))
        : 1;
  }

  /** From the first news until well after the first change; null if the events are not weighed. */
  private @Nullable Stretch weighed() {
    WelfareHorizon horizon = new LifetimeWelfare(past).horizon();
    if (!horizon.weighsEvents() || !horizon.withinReach()) {
      return null;
    }
    List<Event> events = past.model().events();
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
  private Figures withSampledMpc(Repeats repeats, Figures errors) {
    if (repeats.areFullSize()
        || errors.isEmpty()
        || past.model().households() <= EulerErrors.SAMPLE_SIZE) {
      return errors;
    }
    Figures overall = withSampledMpc(errors, past.afterBurnIn());
    return past.periods()
        .around(overall, (side, stretch) -> withSampledMpc(side.of(errors), stretch));
  }

  private Figures withSampledMpc(Figures errors, Stretch stretch) {
    double[] measured =
        past.rows(Tables.DISTRIBUTION, stretch).mapToDouble(row -> row.get("mpc")).toArray();
    DoubleStream changes =
        IntStream.range(1, measured.length).mapToDouble(i -> measured[i] - measured[i - 1]);
    double own = errors.get(MPC);
    double ofSample = Mean.of(changes.map(change -> change * change / 2)) / measured.length;
    // Among neighbours, the repeats keep whatever does not fall with size, and so may have it too.
    double variance =
        past.model().neighbours() == null ? own * own + ofSample : Math.max(own * own, ofSample);
    return errors.with(MPC, Math.sqrt(variance));
  }
}
