package dev.oikos.economy.rules;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Neighbours;
import dev.oikos.behaviour.Parameters;
import dev.oikos.behaviour.Seen;
import dev.oikos.economy.households.Cursor;
import java.util.Set;

/**
 * Consumes a weighted mean of its own last consumption, the last mean consumption of all households
 * and of its neighbours, and the amount that it could sustain if its current income lasted.
 */
public final class Habit implements Behaviour {
  private double own;
  private double average;
  private double neighbour;

  @Override
  public void configure(Parameters parameters) {
    own = parameters.number("own-weight", 0.4, 0, 1, "weight of its own last consumption");
    average = parameters.number("average-weight", 0.1, 0, 1, "weight of the last average");
    neighbour =
        parameters.number(
            "neighbour-weight", 0, 0, 1, "weight of its neighbours' last mean consumption");
    if (own + average + neighbour > 1 + 1e-12) {
      throw new IllegalArgumentException(
          "own-weight, average-weight and neighbour-weight must add to at most 1");
    }
  }

  @Override
  public Set<Seen> sees() {
    return neighbour > 0 ? Set.of(Seen.CONSUMPTION) : Set.of();
  }

  @Override
  public int memory() {
    return 1;
  }

  @Override
  public double consumptionFraction(Household household) {
    double wanted =
        PermanentIncome.annuity(household, household.labourIncome() + household.transfer());
    double past = household.memory(0);
    if (past > 0) {
      wanted +=
          own * (past - wanted)
              + average * (household.pastMeanConsumption() - wanted)
              + pullOfNeighbours(household, wanted);
    }
    double fraction = ((Cursor) household).fractionFor(wanted);
    household.remember(0, fraction * household.resources());
    return fraction;
  }

  private double pullOfNeighbours(Household household, double sustainable) {
    if (neighbour == 0) {
      return 0;
    }
    Neighbours neighbours = household.neighbours();
    return neighbours.count() == 0 ? 0 : neighbour * (neighbours.meanConsumption() - sustainable);
  }
}
