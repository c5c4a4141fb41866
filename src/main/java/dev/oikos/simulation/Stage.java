package dev.oikos.simulation;

import dev.oikos.economy.Model;
import dev.oikos.learning.TransitionLayout;
import dev.oikos.network.Engine;
import org.jspecify.annotations.Nullable;

/**
 * One job for a set of households: training, or simulating.
 *
 * @param economies how many economies each block takes part in, side by side
 * @param steadyCapital the steady state's capital per unit of labour productivity
 * @param welfareFrom the period from which discounted utility is added up
 * @param recording what to tell the learner; absent outside training
 */
public record Stage(
    Model model,
    Engine engine,
    int economies,
    double steadyCapital,
    long welfareFrom,
    @Nullable Recording recording) {

  public static final long NEVER = Long.MAX_VALUE;

  /**
   * Which transitions go to the learner, and in what form.
   *
   * @param stride one in so many households is sampled
   * @param hold the sample moves on every so many periods
   * @param rewardCentre taken from each reward
   * @param rewardScale by which the rest is multiplied
   */
  public record Recording(
      TransitionLayout layout, int stride, int hold, double rewardCentre, double rewardScale) {

    /** The first row, from a slot on, whose transition into a period is sampled. */
    int firstSampled(int slot, long period) {
      return Math.floorMod(period / hold - slot, stride);
    }
  }
}
