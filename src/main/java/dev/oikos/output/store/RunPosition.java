package dev.oikos.output.store;

import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.learning.policy.Replica;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands: all of a checkpoint but its households.
 *
 * @param market absent at the start of a phase, when there are no households yet either
 * @param upcoming in training, the versions of the policy that the next periods act on
 * @param lengths the bytes written to each table, by its file's name
 */
public record RunPosition(
    Phase phase,
    MarketClearing.@Nullable State market,
    List<Replica> upcoming,
    LearnerState.@Nullable Snapshot learner,
    Map<String, Long> lengths,
    Spent spent) {

  public static final RunPosition START =
      new RunPosition(
          Phase.TRAINING, null, List.of(), null, Map.of(), new Spent(0, 0, 0, 0, 0, 0, 0, 0));

  /** The two parts of a run. */
  public enum Phase {
    TRAINING,
    SIMULATION
  }

  /**
   * The time and work that the run has taken. Checkpoints store each component under its name, so
   * none may be renamed.
   *
   * @param bytesTransferred the bytes sent between nodes during the simulated periods that {@code
   *     periodsCounted} counts
   */
  public record Spent(
      double trainSeconds,
      double simulateSeconds,
      double checkpointSeconds,
      long updates,
      int checkpoints,
      int recoveries,
      long bytesTransferred,
      long periodsCounted) {}

  public long period() {
    return market == null ? 0 : market.period();
  }
}
