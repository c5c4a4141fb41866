package dev.oikos.economy.period;

import dev.oikos.economy.Model;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Draws;
import org.jspecify.annotations.Nullable;

/** What happens to each of a stage's economies from outside, as a pure function of the period. */
public interface Schedule {

  /** The key from which an economy's draws of a period descend. */
  long stream(int economy, long period);

  /** The state of technology in a period, given that of the period before. */
  double technology(int economy, long period, double before);

  /** Which events are in force, and which are awaited. */
  EventTime eventTime(int economy, long period);

  /**
   * Whether this is the simulation itself, in which a budget that cannot balance ends the run.
   * Training and probes go on regardless.
   */
  default boolean real() {
    return false;
  }

  /** How an economy starts again once its debts have swallowed its capital, if it does. */
  default @Nullable Restart rescue() {
    return null;
  }

  /** How an episode starts, if one does in this period. */
  @Nullable Restart restart(int economy, long period);

  /**
   * One history from the scenario's initial state. Every economy has the same shocks, and only the
   * first has the events, so that a second is its counterfactual.
   */
  record History(Model model, Draws.Purpose purpose) implements Schedule {
    @Override
    public long stream(int economy, long period) {
      return Draws.key(model.seed(), purpose, 0, period);
    }

    @Override
    public double technology(int economy, long period, double before) {
      long key = Draws.bits(stream(economy, period), Draws.Purpose.TECHNOLOGY.ordinal());
      return period == 0 ? 0 : model.economy().technology().next(before, key);
    }

    @Override
    public EventTime eventTime(int economy, long period) {
      return economy == 0 ? EventTime.at(period) : EventTime.NO_EVENTS;
    }

    @Override
    public boolean real() {
      return purpose == Draws.Purpose.SIMULATION;
    }

    @Override
    public @Nullable Restart restart(int economy, long period) {
      return period == 0 ? Restart.PLAIN : null;
    }
  }
}
