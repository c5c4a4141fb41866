package dev.oikos.output.summary;

import static java.util.Objects.requireNonNull;

import dev.oikos.check.measures.EulerErrors;
import dev.oikos.check.measures.Mean;
import dev.oikos.check.measures.SerialMean;
import dev.oikos.check.measures.Stretch;
import dev.oikos.economy.Event;
import dev.oikos.economy.Model;
import dev.oikos.economy.Technology;
import dev.oikos.learning.policy.Policy;
import dev.oikos.output.results.Table;
import dev.oikos.runtime.period.Workspace;
import dev.oikos.runtime.simulation.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out how much a run's figures would differ from seed to seed, on the same policy. A long
 * run's means have {@link SerialErrors}, and everything else comes from {@link Repeats}.
 *
 * <p>Lengths are counted in horizons of 1/(1 − β) periods. That is how far households look ahead,
 * and about how long their wealth remembers their luck.
 */
record StandardErrors(Settings settings, PastPeriods past, ReportedPeriods periods) {
  /** A longer run than this takes too long to repeat in full. */
  private static final int LONGEST_REPEATED = 1200;

  /** So many horizons of burn-in, and so many after it, let a run's own series tell its errors. */
  private static final int TO_SETTLE = 5;

  private static final int TO_MEASURE = 20;

  /** After so many horizons, what is left counts for 5% of welfare and far less of its variance. */
  private static final int TO_WEIGH = 3;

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

  Estimates of(@Nullable Policy policy, Workspace space) {
    Estimates errors = ofMeansAndWelfare(policy, space);
    if (settings.model().hasLife() && !settings.model().events().isEmpty()) {
      SerialMean newborn = new SerialMean();
      past.forEachOfNewborn(periods, newborn::add);
      // A repeat has one period's figure, whose error stands in if there are too few for a mean.
      if (!Double.isNaN(newborn.standardError())) {
        errors.figures().put(Figure.WELFARE_EFFECT_NEWBORN, newborn.standardError());
      }
    }
    return errors;
  }

  private Estimates ofMeansAndWelfare(@Nullable Policy policy, Workspace space) {
    Repeats repeats =
        new Repeats(
            settings,
            settings.model().hasLife() ? HOUSEHOLDS_WITH_AGES : HOUSEHOLDS,
            policy,
            space);
    Estimates serial = new SerialErrors(settings, past).of(periods);
    long until = periods.afterBurnIn().until();
    boolean constant = settings.model().economy().technology() instanceof Technology.Constant;
    boolean inFull = repeatedInFull();
    Stretch weighed = weighed();
    Estimates errors;
    if (inFull) {
      Repeats.Window whole = new Repeats.Window(0, until, constant ? weighed : null, periods);
      errors = withSampledMpc(repeats.errors(whole), periods.afterBurnIn()).orElse(serial);
    } else {
      Repeats.Window lifetime =
          new Repeats.Window(0, Math.min(until, horizons(TO_WEIGH)), null, null);
      errors = serial.orElse(repeats.errors(lifetime));
    }
    if (weighed == null || (inFull && constant)) {
      return errors;
    }
    long parting = Math.max(0, weighed.from() - horizons(TO_PART));
    Repeats ofWelfare =
        constant
            ? repeats
            : new Repeats(settings, HOUSEHOLDS_FOR_WELFARE_UNDER_SHOCKS, policy, space);
    return errors.orElse(
        ofWelfare.errors(new Repeats.Window(parting, weighed.until(), weighed, null)));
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
    return !settled && all.until() <= LONGEST_REPEATED && !Repeats.areFew(model);
  }

  /** From the first news until some horizons after the first change; null if no news comes. */
  private @Nullable Stretch weighed() {
    List<Event> events = settings.model().events();
    long until = periods.afterBurnIn().until();
    long news = events.stream().mapToLong(Event::announced).min().orElse(until);
    long change = events.stream().mapToLong(Event::period).min().orElse(until);
    return news >= until
        ? null
        : new Stretch(
            news, Math.min(until, Math.min(change, news + LONGEST_REPEATED) + horizons(TO_WEIGH)));
  }

  /**
   * The MPC is measured on a sample, whose error does not fall with the population. It is new at
   * each census, so it shows in the changes from one to the next.
   */
  private Estimates withSampledMpc(Estimates errors, Stretch stretch) {
    if (errors == Estimates.NONE || settings.model().households() <= EulerErrors.SAMPLE_SIZE) {
      return errors;
    }
    List<Double> measured = new ArrayList<>();
    past.forEach(Table.DISTRIBUTION, stretch, row -> measured.add(row.get("mpc")));
    Mean squares = new Mean();
    for (int i = 1; i < measured.size(); i++) {
      double change = measured.get(i) - measured.get(i - 1);
      squares.add(change * change / 2);
    }
    double own = errors.get(Figure.MPC);
    errors.figures().put(Figure.MPC, Math.sqrt(own * own + squares.get() / measured.size()));
    Stream.of(errors.before(), errors.after())
        .filter(Objects::nonNull)
        .forEach(part -> withSampledMpc(part, requireNonNull(part.periods())));
    return errors;
  }
}
