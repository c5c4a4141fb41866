package dev.oikos.economy.measures;

import dev.oikos.economy.Chain;
import dev.oikos.economy.Column;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Model;
import dev.oikos.economy.TypeSpec;
import dev.oikos.model.Event;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * How far a simulation must go for its welfare figures, which cover households' whole future. That
 * may be well beyond the periods that the run reports.
 *
 * @param periods how many the run reports
 * @param until how many the welfare figures need, which is at least as many
 * @param weighsEvents false if there are no events, or if an unlimited run was ended so long before
 *     their first news that it has no effects to give
 * @param longRunFrom where households age, the first period that counts as the long run after the
 *     events, in which the newborn are measured
 */
public record WelfareHorizon(long periods, long until, boolean weighsEvents, long longRunFrom) {
  /** What the periods that are left out may count for, against all of a household's future. */
  private static final double LEFT_OUT = 1e-3;

  /**
   * A β so near 1 that welfare needs more periods than this after the run's end is not waited for.
   */
  private static final int MOST_ADDED = 100_000;

  /** The simulation does not wait for a date that is more periods than this after the run's end. */
  private static final int LONGEST_WAIT = 2000;

  /**
   * After the last change, the economy gets half of so many lifetimes to settle, and the newborn
   * are measured in the other half. A slow public debt can make both halves longer.
   */
  private static final int LIFETIMES = 3;

  /** Capital takes its time to settle even where a life has only a few ages. */
  private static final int LEAST_FOR_NEWBORN = 100;

  /** The horizon of a run that reports so many periods. */
  public static WelfareHorizon of(Model model, long periods) {
    long future = future(model, LEFT_OUT);
    long withoutEvents = Math.max(periods, future);
    long[] dates =
        model.events().stream()
            .flatMapToLong(Event::dates)
            .filter(date -> date < withoutEvents + LONGEST_WAIT)
            .sorted()
            .toArray();
    if (dates.length == 0) {
      return new WelfareHorizon(periods, withoutEvents, false, withoutEvents);
    }
    long news = dates[0];
    long last = dates[dates.length - 1];
    // A change that comes late is followed for a whole future of its own, unless it is so late that
    // it counts for next to nothing at the first news.
    long needed =
        model.hasLife()
            ? last
                + Math.max(
                    Math.max(LEAST_FOR_NEWBORN, LIFETIMES * future),
                    (long) Math.min(1e12, 2 * model.economy().government().settlingPeriods()))
            : Math.min(last, news + future) + future;
    long until = Math.max(periods, needed);
    return new WelfareHorizon(periods, until, true, (last + until) / 2);
  }

  /** Whether the welfare figures need periods after the run's last. */
  public boolean outlastsRun() {
    return until > periods;
  }

  /** Whether those periods are few enough to be simulated. If not, there are no welfare figures. */
  public boolean withinReach() {
    return until - periods <= MOST_ADDED;
  }

  /**
   * After how many periods the rest of the future counts for at most a share of any household's
   * welfare. Where households age that is a whole life, whatever β is.
   */
  public static long future(Model model, double share) {
    if (model.hasLife()) {
      return IntStream.range(0, model.types().size()).map(model::ages).max().orElseThrow();
    }
    Map<Integer, Long> underChains = new HashMap<>();
    for (int group = 0; group < model.risks().size(); group++) {
      for (IndividualProcess process : model.risks().get(group)) {
        if (process.column() == Column.DISCOUNT) {
          underChains.put(group, future((Chain) process, share));
        }
      }
    }
    ToLongFunction<TypeSpec> own =
        type ->
            underChains.getOrDefault(
                type.riskGroup(), future(type.preferences().discount(), share));
    return model.types().stream().mapToLong(own).max().orElseThrow();
  }

  private static long future(double discount, double share) {
    return Math.max(1, (long) Math.ceil(Portable.log(share) / Portable.log(discount)));
  }

  /**
   * Where β follows a chain, the future is longest for those who start out patient. It is longer
   * than at the mean β, since those who stay patient come to carry most of the weight.
   */
  private static long future(Chain discount, double share) {
    int states = discount.values().length;
    double[] whole = new double[states];
    double[] weight = new double[states];
    Arrays.fill(weight, 1);
    for (int period = 0; Arrays.stream(weight).max().orElseThrow() > share * share; period++) {
      if (period > 4 * MOST_ADDED) {
        return future(discount.values()[states - 1], share);
      }
      for (int state = 0; state < states; state++) {
        whole[state] += weight[state];
      }
      weight = onePeriodLater(discount, weight);
    }
    long periods = 0;
    for (double[] rest = whole; exceeds(rest, share, whole); periods++) {
      rest = onePeriodLater(discount, rest);
    }
    return periods;
  }

  /** What some values, by next period's state, are expected to be worth in each state now. */
  private static double[] onePeriodLater(Chain discount, double[] values) {
    double[] now = new double[values.length];
    Arrays.setAll(
        now, state -> discount.values()[state] * Portable.dot(discount.rows().get(state), values));
    return now;
  }

  private static boolean exceeds(double[] rest, double share, double[] whole) {
    return IntStream.range(0, rest.length).anyMatch(state -> rest[state] > share * whole[state]);
  }
}
