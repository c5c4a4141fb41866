package dev.oikos.testing;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Neighbours;
import dev.oikos.behaviour.Seen;
import java.util.EnumSet;
import java.util.Set;

/**
 * Remembers all that its neighbours can see of it, and fails unless what it sees of them agrees
 * with what they remember.
 */
public final class Witness implements Behaviour {
  @Override
  public int memory() {
    return 5;
  }

  @Override
  public Set<Seen> sees() {
    return EnumSet.allOf(Seen.class);
  }

  @Override
  public double consumptionFraction(Household own) {
    Neighbours seen = own.neighbours();
    double[] sums = new double[5];
    for (int i = 0; i < seen.count(); i++) {
      double[] shown = {
        seen.consumption(i), seen.income(i), seen.capital(i), seen.labour(i), seen.memory(i, 4)
      };
      // Type b follows another rule, which remembers nothing.
      boolean other = seen.type(i).equals("b");
      for (int slot = 0; slot < shown.length; slot++) {
        require(seen.memory(i, slot) == (other ? 0 : shown[slot]));
        sums[slot] += shown[slot];
      }
      // The Euler errors ask about the next period, among the same neighbours.
      require(other || shown[4] == own.period() || shown[4] == own.period() - 1);
    }
    double[] means = {
      seen.meanConsumption(),
      seen.meanIncome(),
      seen.meanCapital(),
      seen.meanLabour(),
      seen.meanMemory(4)
    };
    for (int slot = 0; slot < means.length; slot++) {
      require(Math.abs(means[slot] * seen.count() - sums[slot]) <= 1e-11 * Math.abs(sums[slot]));
    }
    require(own.period() > 0 || seen.count() == 0);
    double fraction =
        0.1 + 0.05 * own.uniform() + 0.05 / (1 + means[0] + means[1] + means[2] + means[3]);
    double[] now = {
      fraction * own.resources(), own.income(), own.capital(), own.labour(), own.period() + 1.0
    };
    for (int slot = 0; slot < now.length; slot++) {
      own.remember(slot, now[slot]);
    }
    own.record("seen", seen.count());
    return fraction;
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new IllegalStateException("a neighbour is not as it was in the last period");
    }
  }
}
