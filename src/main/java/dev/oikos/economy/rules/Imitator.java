package dev.oikos.economy.rules;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Neighbours;
import dev.oikos.behaviour.Parameters;
import dev.oikos.behaviour.Seen;
import dev.oikos.economy.households.Cursor;
import dev.oikos.util.numeric.Portable;
import java.util.Set;

/**
 * Saves a share of its income, and now and then copies the share of the neighbour who consumes most
 * (Asano, Kolb, Heitzig and Farmer, PNAS 2021).
 */
public final class Imitator implements Behaviour {
  private static final int SAVING_RATE = 0;
  private static final int CONSUMED = 1;

  private double wait;
  private double noise;

  @Override
  public void configure(Parameters parameters) {
    wait = parameters.number("wait", 100, 1, 1e9, "mean periods between looks at its neighbours");
    noise = parameters.number("noise", 0.01, 0, 1, "the most by which a copied saving rate is off");
  }

  @Override
  public int memory() {
    return 2;
  }

  @Override
  public Set<Seen> sees() {
    return Set.of(Seen.CONSUMPTION, Seen.INCOME);
  }

  @Override
  public double consumptionFraction(Household household) {
    double rate = household.memory(SAVING_RATE);
    // Memory starts at zero.
    if (rate == 0 && household.memory(CONSUMED) == 0) {
      rate = household.uniform();
    } else if (household.uniform() * wait < 1) {
      rate = copied(household, rate);
    }
    double fraction = ((Cursor) household).fractionFor((1 - rate) * household.income());
    household.remember(SAVING_RATE, rate);
    household.remember(CONSUMED, fraction * household.resources());
    return fraction;
  }

  private double copied(Household household, double ownRate) {
    Neighbours neighbours = household.neighbours();
    double most = household.memory(CONSUMED);
    double income = 0;
    for (int i = 0; i < neighbours.count(); i++) {
      if (neighbours.consumption(i) > most) {
        most = neighbours.consumption(i);
        income = neighbours.income(i);
      }
    }
    if (!(income > 0)) {
      return ownRate;
    }
    double rate = Portable.clamp(1 - most / income, 0, 1) + noise * (2 * household.uniform() - 1);
    // What falls outside [0, 1] is reflected back into it.
    return 1 - Math.abs(1 - Math.abs(rate));
  }
}
