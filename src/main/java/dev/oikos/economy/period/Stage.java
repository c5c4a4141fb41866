package dev.oikos.economy.period;

import dev.oikos.economy.Model;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.Utility;
import dev.oikos.learning.algorithms.ExperienceLayout;
import dev.oikos.learning.neural.Engine;
import dev.oikos.model.Panel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every block of one phase of a run, or of a probe, has in common.
 *
 * @param economies how many economies each block takes part in, side by side
 * @param steadyCapital the steady state's capital per unit of labour productivity
 * @param firstEvent the period in which the first event becomes known, from which the events'
 *     effect on welfare is added up
 * @param teaching what to tell the learner; absent outside training
 * @param panel the households that are followed through every period; absent for none
 */
public record Stage(
    Model model,
    Engine engine,
    int economies,
    double steadyCapital,
    double steadyConsumption,
    long firstEvent,
    @Nullable Teaching teaching,
    @Nullable Panel panel) {

  public static final long NEVER = Long.MAX_VALUE;

  /** This stage with a panel of so many households, or of none for 0. */
  public Stage following(int households) {
    Panel followed = households == 0 ? null : new Panel(households, 0, model.households());
    return new Stage(
        model, engine, economies, steadyCapital, steadyConsumption, firstEvent, teaching, followed);
  }

  /** Whether this stage trains the policy. */
  public boolean trains() {
    return teaching != null;
  }

  /** Null unless the learner is sent transitions. */
  public @Nullable Recording recording() {
    return teaching instanceof Recording recording ? recording : null;
  }

  /** The rule by which a type's rows stand for a continuum, if they do. */
  public @Nullable Quadrature quadrature(int type) {
    return teaching instanceof SituationSampling sampling && sampling.quadrature.covers(type)
        ? sampling.quadrature
        : null;
  }

  /** What households tell the learner. */
  public sealed interface Teaching permits Recording, SituationSampling {}

  /**
   * Households send situations, to a learner that draws its own states.
   *
   * @param chances for each type, the chance that a row of weight one is sent in a period
   * @param teachesOnlyWhenFar for each economy, whether it sends situations only while it is far
   *     from the long run
   */
  public record SituationSampling(
      Quadrature quadrature, double[] chances, List<Boolean> teachesOnlyWhenFar)
      implements Teaching {}

  /** The form in which a type's utility is added up. */
  public Utility utility(int type) {
    return new Utility(model.types().get(type).preferences(), steadyConsumption);
  }

  /**
   * Which transitions go to the learner, and in what form.
   *
   * @param stride one in so many households is sampled
   * @param hold the sample moves on every so many periods
   * @param rewardCentre the state whose reward is zero; absent for raw utility
   */
  public record Recording(
      ExperienceLayout layout, int stride, int hold, @Nullable RewardCentre rewardCentre)
      implements Teaching {
    /**
     * A period's reward. Without a centre it is raw utility. With one it is utility less the
     * centre's, on a scale where it is about the equivalent change in consumption, as a share.
     */
    public double reward(Preferences preferences, double consumption, double labour) {
      if (rewardCentre == null) {
        return preferences.utility(consumption, labour);
      }
      Utility utility = new Utility(preferences, rewardCentre.consumption);
      double leisure = preferences.leisureUtility(labour) - rewardCentre.leisure;
      return utility.ofConsumption(consumption)
          - utility.ofConsumption(rewardCentre.consumption)
          + utility.ofLeisure(leisure);
    }

    /** The first row, from a slot on, whose transition into a period is sampled. */
    public int firstSampled(int slot, long period) {
      return Math.floorMod(period / hold - slot, stride);
    }
  }

  /** The steady state's consumption, and its utility from leisure. */
  public record RewardCentre(double consumption, double leisure) {}
}
