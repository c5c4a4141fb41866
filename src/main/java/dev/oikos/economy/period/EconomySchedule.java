package dev.oikos.economy.period;

import dev.oikos.economy.Model;
import dev.oikos.runtime.simulation.Schedule;
import dev.oikos.util.numeric.Draws;
import org.jspecify.annotations.Nullable;

/**
 * A schedule of the built-in economy, which also says where technology goes and when training
 * starts an episode.
 */
public interface EconomySchedule extends Schedule {
  /** The state of technology in a period, given that of the period before. */
  double technology(int economy, long period, double before);

  /** The key from which an economy's technology of a period is drawn. */
  default long technologyKey(int economy, long period) {
    return Draws.bits(stream(economy, period), Draws.Purpose.TECHNOLOGY.ordinal());
  }

  /** How an episode starts, if one does in this period. */
  default @Nullable Restart restart(int economy, long period) {
    return period == 0 ? Restart.PLAIN : null;
  }

  /** How an economy starts again once its debts have swallowed its capital, if it does. */
  default @Nullable Restart rescue() {
    return null;
  }

  /** One history from the scenario's initial state, in which every economy has the same shocks. */
  record History(Model model, Draws.Purpose purpose) implements EconomySchedule {
    @Override
    public long stream(int economy, long period) {
      return Draws.key(model.seed(), purpose, 0, period);
    }

    @Override
    public double technology(int economy, long period, double before) {
      long key = technologyKey(economy, period);
      return period == 0 ? 0 : model.economy().technology().next(before, key);
    }

    @Override
    public boolean real() {
      return purpose == Draws.Purpose.SIMULATION;
    }
  }
}
