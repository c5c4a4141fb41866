package dev.oikos.output.store;

import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.learning.policy.ActionMap;
import dev.oikos.model.Numbers;
import dev.oikos.runtime.simulation.Plan;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The records that a checkpoint holds. Every component is stored under its name, also those of the
 * live records within them, and so is every number of a market and every column of a block. One may
 * be added, and older checkpoints then lack it. None may be renamed or given another meaning.
 */
public final class Format3 {
  private Format3() {}

  /**
   * All of a checkpoint but its agents.
   *
   * @param markets each economy's; empty at the start of a phase, when there are no agents yet
   *     either
   * @param upcoming in training, the versions of the policy that the next periods act on
   * @param tables the bytes written to each table, by its file's name
   */
  public record StoredRun(
      String phase,
      long period,
      List<Numbers> markets,
      List<StoredPolicy> upcoming,
      LearnerState.@Nullable Snapshot learner,
      Map<String, Long> tables,
      RunPosition.Spent effort) {}

  /** A run of consecutive blocks. */
  record StoredBlocks(List<StoredBlock> blocks) {}

  /** One block's states and totals. */
  public record StoredBlock(int id, Map<String, double[]> columns) {}

  public record StoredPolicy(
      List<StoredScaling> inputs,
      List<StoredLayer> layers,
      float[] weights,
      StoredExploration exploration) {}

  public record StoredScaling(
      String variable,
      boolean logarithmic,
      double offset,
      double centre,
      double spread,
      double most) {}

  public record StoredLayer(int outputs, String activation) {}

  /**
   * How actions are drawn.
   *
   * @param kind none, uniform, gaussian or sampled
   * @param map older checkpoints lack its {@code top}, which is then taken to be 1
   */
  public record StoredExploration(
      String kind, @Nullable ActionMap map, double[] deviations, double logDeviationShift) {}

  /** Reads the sections of one format's checkpoints as these records. */
  public interface Sections {
    StoredRun run(byte[] section);

    /** Reads a run of blocks that were laid out as a plan's are. */
    List<StoredBlock> blocks(byte[] section, Plan plan);
  }
}
