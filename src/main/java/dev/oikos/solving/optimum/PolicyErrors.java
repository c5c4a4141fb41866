package dev.oikos.solving.optimum;

import dev.oikos.economy.Economy;
import dev.oikos.economy.Life;
import dev.oikos.economy.OwnStates;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.stream.IntStream;

/** The running means of a policy's errors in consumption and in hours. */
public final class PolicyErrors {
  private static final double[] PERCENTILES = {1, 5, 10, 25, 50, 75, 90, 95, 99};

  private final Mean consumption = new Mean();
  private final Mean hoursError = new Mean();
  private final Mean hours = new Mean();

  /** The individual states in which a policy is measured, which are all that are not rare. */
  public static int[] usualStates(Group group, double technology) {
    OwnStates states = group.ownStates();
    Life life = group.life();
    double[][] byAge =
        life == null ? new double[][] {states.start(technology)} : states.byAge(life, technology);
    int count = states.count();
    return IntStream.range(0, byAge.length * count)
        .filter(state -> byAge[state / count][state % count] > Math.min(0.01, 0.1 / count))
        .filter(
            state ->
                life == null
                    || (life.survivals()[state / count] > 0 && group.shareAtAgeOf(state) > 0))
        .toArray();
  }

  /** The points of a histogram at which it is measured: percentiles from the 1st to the 99th. */
  public static int[] percentiles(double[] shares) {
    double total = Portable.sum(shares, 0, shares.length);
    int[] found = new int[PERCENTILES.length];
    double below = shares[0];
    for (int p = 0, i = 0; p < found.length; p++) {
      while (below < PERCENTILES[p] / 100 * total && i < shares.length - 1) {
        below += shares[++i];
      }
      found[p] = i;
    }
    return found;
  }

  /** Adds what some households did, against what would have been best, each with a weight. */
  public void add(Choices.Actions taken, Choices.Actions best, double weight) {
    for (int i = 0; i < best.consumption().length; i++) {
      consumption.add(Math.abs(taken.consumption()[i] / best.consumption()[i] - 1), weight);
      hoursError.add(Math.abs(taken.nextLabour()[i] - best.nextLabour()[i]), weight);
      hours.add(best.nextLabour()[i], weight);
    }
  }

  /**
   * The type's gaps. That of hours is the mean error over mean hours, since a mean of relative
   * errors would be dominated by households whose optimal hours are near zero.
   *
   * @param capital the gap in the type's mean capital
   */
  public Gaps.TypeGaps gaps(Economy economy, double capital) {
    double labour = economy.labourIsChosen() ? hoursError.get() / hours.get() : Double.NaN;
    return new Gaps.TypeGaps(consumption.get(), labour, capital);
  }
}
