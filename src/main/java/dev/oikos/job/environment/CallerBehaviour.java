package dev.oikos.job.environment;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.economy.Budget;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.Cursor;
import dev.oikos.plugin.PluginSpec;
import java.util.List;

/**
 * Takes the actions that the caller of an {@link Environment} has given, and works out the reward
 * for each.
 */
final class CallerBehaviour implements Behaviour {
  static final PluginSpec SPEC =
      new PluginSpec("caller-of-the-environment", List.of(), 0, List.of());

  private double[] actions = new double[0];
  private double[] rewards = new double[0];
  private int next;

  @Override
  public String name() {
    return SPEC.kind();
  }

  /**
   * Prepares for a period, in which the households are asked in the order of their numbers.
   *
   * @param given each action, for all households in turn
   * @return the array that will hold the rewards
   */
  double[] take(double[] given, int households) {
    actions = given;
    rewards = new double[households];
    next = 0;
    return rewards;
  }

  @Override
  public double consumptionFraction(Household household) {
    Batch batch = ((Cursor) household).batch();
    Budget budget = batch.budget();
    double consumption =
        budget.consumption(budget.fractionLimits().clip(actions[next]), household.wealth());
    rewards[next] = batch.preferences().utility(consumption, household.labour());
    return actions[next++];
  }

  @Override
  public double nextLabour(Household household) {
    return actions[rewards.length + next - 1];
  }
}
