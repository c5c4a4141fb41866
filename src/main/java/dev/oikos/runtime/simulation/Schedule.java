package dev.oikos.runtime.simulation;

import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Draws;

/** What happens to each of a plan's economies from outside, as a pure function of the period. */
public interface Schedule {
  /** The key from which an economy's draws of a period descend. */
  long stream(int economy, long period);

  /**
   * Which events are in force, and which are awaited. By default only the first economy has any, so
   * that a second is its counterfactual.
   */
  default EventTime eventTime(int economy, long period) {
    return economy == 0 ? EventTime.at(period) : EventTime.NO_EVENTS;
  }

  /** Whether this is the simulation itself, and not training or a trial of a policy. */
  default boolean real() {
    return false;
  }

  /**
   * Balanced flows are rounded as they are on streams that differ from this schedule's in these
   * bits, although other agents draw the lots.
   */
  default long deal() {
    return 0;
  }

  /** That of a model's simulation, in which every economy has the same shocks. */
  record OfSimulation(long seed) implements Schedule {
    @Override
    public long stream(int economy, long period) {
      return Draws.key(seed, Draws.Purpose.SIMULATION, 0, period);
    }

    @Override
    public boolean real() {
      return true;
    }
  }
}
