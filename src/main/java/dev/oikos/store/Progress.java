package dev.oikos.store;

import dev.oikos.learning.Memory;
import dev.oikos.rules.Replica;
import dev.oikos.simulation.Exchange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands: all of a checkpoint but its households.
 *
 * @param market absent at the start of a phase, when there are no households yet either
 * @param upcoming in training, the versions of the policy that the next periods act on
 * @param lengths the bytes written to each {@link Table}
 */
public record Progress(
    Phase phase,
    Exchange.@Nullable State market,
    List<Replica> upcoming,
    Memory.@Nullable Saved learner,
    long[] lengths,
    Spent spent) {

  public static final Progress START =
      new Progress(Phase.TRAINING, null, List.of(), null, new long[0], new Spent(0, 0, 0, 0, 0, 0));

  /** The two parts of a run. */
  public enum Phase {
    TRAINING,
    SIMULATION
  }

  /** The time and work that the run has taken. */
  public record Spent(
      double trainSeconds,
      double simulateSeconds,
      double checkpointSeconds,
      long updates,
      int checkpoints,
      int recoveries) {}

  public long period() {
    return market == null ? 0 : market.period();
  }
}
