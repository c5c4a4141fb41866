package dev.oikos.job.run;

import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.Training;
import dev.oikos.learning.policy.Policy;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the finished work that a run folder holds in its tables and its policy file, so that none
 * is thrown away when there is no checkpoint.
 */
record StoredWork(RunFolder folder, Experiment experiment) {
  /** How many periods were simulated, if the tables hold a whole simulation. */
  OptionalLong finishedPeriods() {
    RunTables tables = new RunTables(folder);
    DoubleSummaryStatistics periods = tables.times(experiment.ofEveryPeriod());
    boolean whole =
        periods.getCount() == periods.getMax() + 1
            && (experiment.periods() == Experiment.UNLIMITED
                || experiment.periods() == periods.getCount())
            && folder.has(experiment.ofLastPeriod().file())
            && experiment.isWhole(tables, periods.getCount() - 1)
            && (experiment.training().isEmpty() || folder.has(RunFolder.POLICY));
    return whole ? OptionalLong.of(periods.getCount()) : OptionalLong.empty();
  }

  /** Whether training has ended, and left its policy. */
  boolean trained() {
    Training training = experiment.training().orElse(null);
    return training != null
        && folder.has(RunFolder.POLICY)
        && new RunTables(folder).times(training.progress()).getMax() == training.task().steps();
  }

  /** The policy that the simulation acts on, once any training has ended; null if nobody learns. */
  @Nullable Policy policy() {
    return experiment.training().isPresent() ? folder.policy() : experiment.policy().orElse(null);
  }

  /**
   * Prepares a folder that has no usable checkpoint. If training has finished, this writes a
   * checkpoint at the start of the simulation. Tables that must be made again are first moved to a
   * folder of their own.
   */
  void prepare(Checkpoints checkpoints, Consumer<String> warn) {
    boolean trained = trained();
    Map<String, Long> kept = new TreeMap<>();
    List<String> redone = new ArrayList<>();
    for (Table table : experiment.results().tables()) {
      long length = folder.file(table.file()).toFile().length();
      if (length > 0 && trained && table.ofTraining()) {
        kept.put(table.file(), length);
      } else if (length > 0) {
        redone.add(table.file());
      }
    }
    if (!trained && experiment.training().isPresent() && folder.has(RunFolder.POLICY)) {
      redone.add(RunFolder.POLICY);
    }
    if (!redone.isEmpty()) {
      warn.accept(
          "There is no checkpoint to go on from, so the %s starts again. What it had written is kept in %s."
              .formatted(trained ? "simulation" : "run", folder.setAside(redone)));
    }
    if (trained) {
      RunPosition start =
          RunPosition.startOf(RunPosition.Phase.SIMULATION, kept, RunPosition.START.effort());
      checkpoints.write(start, Collections.emptyIterator());
    }
  }
}
