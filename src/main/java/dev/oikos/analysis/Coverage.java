package dev.oikos.analysis;

import dev.oikos.economy.Variable;
import dev.oikos.network.Input;
import dev.oikos.network.Policy;
import dev.oikos.rules.Quote;
import dev.oikos.scenario.World;
import dev.oikos.simulation.Census;
import java.util.List;

/** Finds households whose observations lie outside the range that their policy was trained on. */
public final class Coverage {
  /**
   * A network holds for a little way beyond its data: this share of the range, in its own scale.
   */
  private static final double MARGIN = 0.05;

  private Coverage() {}

  /** The variable that the largest share of sampled learners sees out of range, and that share. */
  public record Excursion(String variable, double share) {
    public static final Excursion NONE = new Excursion("", 0);

    /** Above this share, users are warned. */
    public static final double NOTABLE = 0.05;
  }

  public static Excursion find(
      Policy policy, World world, Quote quote, List<Census.Member> sample) {
    boolean shifted = policy.variables().contains(Variable.TECHNOLOGY_SHIFT);
    List<Census.Member> learners =
        sample.stream().filter(m -> m.wealth() > 0 && world.recipe(m.type()).learns()).toList();
    Excursion worst = Excursion.NONE;
    for (int i = 0; i < policy.ranges().size(); i++) {
      Input input = policy.inputs().get(i);
      double least = input.scale(policy.ranges().get(i).least());
      double most = input.scale(policy.ranges().get(i).most());
      double margin = MARGIN * (most - least) + 1e-3;
      double low = input.unscale(least - margin);
      double high = input.unscale(most + margin);
      int outside = 0;
      for (Census.Member member : learners) {
        double value =
            switch (input.variable()) {
              case CAPITAL -> member.capital();
              case LABOUR -> member.labour();
              case CAPITAL_PRODUCTIVITY -> member.capitalProductivity();
              case LABOUR_PRODUCTIVITY -> member.labourProductivity();
              default ->
                  quote.common(
                      input.variable(), world.types().get(member.type()).preferences(), shifted);
            };
        outside += value < low || value > high ? 1 : 0;
      }
      if (outside > worst.share * learners.size()) {
        worst = new Excursion(input.variable().column(), (double) outside / learners.size());
      }
    }
    return worst;
  }
}
