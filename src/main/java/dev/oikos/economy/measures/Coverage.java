package dev.oikos.economy.measures;

import dev.oikos.economy.Column;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.learning.InputEncoder;
import dev.oikos.economy.observers.Sample;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.learning.policy.Policy;
import java.util.List;

/** Finds households whose observations lie outside the range that their policy was trained on. */
public final class Coverage {
  /**
   * A network is trusted a little beyond its training data. This is how far, as a share of the
   * trained range in the network's scaled units.
   */
  private static final double MARGIN = 0.05;

  private Coverage() {}

  /**
   * The variable that is out of range for the largest share of the sampled learners, and that
   * share.
   */
  public record Excursion(String variable, double share) {
    public static final Excursion NONE = new Excursion("", 0);

    /** Above this share, users are warned. */
    public static final double NOTABLE = 0.05;
  }

  public static Excursion find(
      Policy policy, Model model, MarketView market, List<Sample.Member> sample, Batch batch) {
    List<Sample.Member> learners =
        sample.stream()
            .filter(m -> m.get(Column.CONSUMPTION) > 0 && model.behaviour(m.type()).learns())

            // One who is sure to die consumes all that it can, so its age is never trained on.
            .filter(m -> model.life(m.type()).survival(m.get(Column.AGE)) > 0)
            .toList();
    InputEncoder encoder = new InputEncoder(policy.inputs());
    int[] outside = new int[policy.ranges().size()];
    for (List<Sample.Member> members : Sample.batches(learners)) {
      Sample.load(model, batch, 0, market, members);
      for (int input = 0; input < outside.length; input++) {
        double[] values =
            encoder.values(input, (feature, room) -> feature.read(batch, room), members.size());
        Policy.Range range =
            widened(policy.ranges().get(input), policy.inputs().get(input).scaling());
        for (int row = 0; row < members.size(); row++) {
          outside[input] += values[row] < range.least() || values[row] > range.most() ? 1 : 0;
        }
      }
    }
    Excursion worst = Excursion.NONE;
    for (int input = 0; input < outside.length; input++) {
      if (outside[input] > worst.share * learners.size()) {
        String variable = policy.inputs().get(input).name();
        worst = new Excursion(variable, (double) outside[input] / learners.size());
      }
    }
    return worst;
  }

  private static Policy.Range widened(Policy.Range trained, Scaling scaling) {
    double least = scaling.scale(trained.least());
    double most = scaling.scale(trained.most());
    double margin = MARGIN * (most - least) + 1e-3;
    return new Policy.Range(scaling.unscale(least - margin), scaling.unscale(most + margin));
  }
}
