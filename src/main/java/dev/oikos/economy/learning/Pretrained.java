package dev.oikos.economy.learning;

import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.Replica;
import java.util.List;

/** Acts on a frozen network: a policy of ours, or a dense DL4J network with its inputs named. */
public final class Pretrained extends Learned {
  private int actions;

  @Override
  public void configure(Parameters parameters) {
    byte[] file = parameters.file("path", "a policy.zip, or a dense DL4J network");
    List<String> inputs =
        parameters.choices(
            "inputs", Feature.names(), "the unscaled inputs of a network trained elsewhere");
    if (file.length > 0) {
      Policy policy = HouseholdPolicy.read(file, inputs);
      actions = policy.actions();
      use(Replica.of(policy), Engine.SIMD, true);
    }
  }

  /** How many actions the network gives. */
  public int actions() {
    return actions;
  }

  @Override
  public double nextLabour(Household household) {
    return actions == 2 ? super.nextLabour(household) : household.labour();
  }
}
