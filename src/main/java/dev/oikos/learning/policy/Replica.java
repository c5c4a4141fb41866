package dev.oikos.learning.policy;

import dev.oikos.learning.neural.DenseModel;
import dev.oikos.util.numeric.Portable;
import java.util.List;

/** One version of the shared policy, as agents act on it. It never changes. */
public record Replica(List<Input> inputs, DenseModel model, Exploration exploration) {

  public static Replica of(Policy policy) {
    return new Replica(policy.inputs(), policy.model(), new None());
  }

  /** How actions are drawn from the model's outputs. */
  public sealed interface Exploration {}

  /** The outputs are the actions. */
  public record None() implements Exploration {}

  /**
   * The outputs are ignored. The action, in the learner's form (see {@link ActionMap}), is drawn
   * uniformly from (−1, 1).
   */
  public record Uniform(ActionMap map) implements Exploration {}

  /** Normal noise is added to each output, with these standard deviations. */
  public record Gaussian(ActionMap map, double[] deviations) implements Exploration {}

  /**
   * SAC's exploration. The first half of the outputs are means. The second half, plus a constant,
   * are the logs of the standard deviations of the normal noise that is added to them.
   */
  public record Sampled(ActionMap map, double logDeviationShift) implements Exploration {
    public static final double LEAST_LOG = -20;
    public static final double MOST_LOG = 2;

    public double logDeviation(double output) {
      return Portable.clamp(output + logDeviationShift, LEAST_LOG, MOST_LOG);
    }
  }
}
