package dev.oikos.output.store;

import com.google.gson.annotations.SerializedName;
import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.model.Numbers;
import dev.oikos.output.store.Format3.StoredPolicy;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands: all of a checkpoint but its agents, as {@link Format3} stores it.
 *
 * @param markets each economy's; empty at the start of a phase, when there are no agents yet either
 * @param upcoming in training, the versions of the policy that the next periods act on
 * @param tables the bytes written to each table, by its file's name
 */
public record RunPosition(
    Phase phase,
    long period,
    List<Numbers> markets,
    List<StoredPolicy> upcoming,
    LearnerState.@Nullable Snapshot learner,
    Map<String, Long> tables,
    Spent effort) {
  public static final RunPosition START =
      startOf(Phase.TRAINING, Map.of(), new Spent(0, 0, 0, 0, 0, 0, 0, 0));

  /** The two parts of a run. */
  public enum Phase {
    @SerializedName("training")
    TRAINING,
    @SerializedName("simulation")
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

  public static RunPosition startOf(Phase phase, Map<String, Long> tables, Spent effort) {
    return new RunPosition(phase, 0, List.of(), List.of(), null, tables, effort);
  }

  /** Absent at the start of a phase. */
  public MarketClearing.@Nullable State market() {
    return markets.isEmpty()
        ? null
        : new MarketClearing.State(period, List.copyOf(markets), List.of());
  }
}
