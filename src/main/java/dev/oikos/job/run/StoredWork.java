package dev.oikos.job.run;

import dev.oikos.economy.results.CensusSchedule;
import dev.oikos.economy.results.StaggeredPeriods;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.BadInputException;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.runtime.simulation.Census;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Finds the finished work that a run folder holds in its tables and its policy file, so that none
 * is thrown away when there is no checkpoint.
 */
record StoredWork(RunFolder folder, Settings settings) {
  /**
   * The count and the range of a table's first column, which holds the period or step. The range is
   * NaN if the table is damaged.
   */
  private DoubleSummaryStatistics times(Table table) {
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    try {
      new RunTables(folder).forEach(table, row -> times.accept(row.time()));
    } catch (BadInputException damaged) {
      times.accept(Double.NaN);
    }
    return times;
  }

  /** How many periods were simulated, if the tables hold a whole simulation. */
  OptionalLong finishedPeriods() {
    DoubleSummaryStatistics periods = times(Tables.AGGREGATES);
    long asked = settings.simulation().periods();
    double last = periods.getMax();
    int households = settings.model().households();
    boolean events = !settings.model().events().isEmpty();
    boolean whole =
        periods.getCount() == last + 1
            && (asked == Settings.Simulation.UNLIMITED || asked == periods.getCount())
            && Stream.of(Tables.DISTRIBUTION, Tables.TYPES, Tables.ACCURACY)
                .allMatch(table -> times(table).getMax() == last)
            && (!events || times(Tables.EFFECTS).getMax() == last)
            && Stream.of(Tables.EFFECTS_OVERALL, Tables.EFFECTS_BY_FIFTH)
                .allMatch(
                    table ->
                        !Files.exists(folder.file(table.file())) || times(table).getMax() == last)
            && Tables.ALL.stream()
                .filter(Tables::isStaggered)
                .allMatch(table -> reaches(table, last))
            && times(Tables.HOUSEHOLDS).getCount()
                >= households / Census.stride(households, new CensusSchedule(settings).lastSample())
            && (settings.training() == null || Files.exists(folder.file(RunFolder.POLICY)));
    return whole ? OptionalLong.of(periods.getCount()) : OptionalLong.empty();
  }

  /**
   * Whether a table that is written only in some periods goes on to the end of the run. A table
   * that the folder does not have is not required.
   */
  private boolean reaches(Table table, double last) {
    return !Files.exists(folder.file(table.file()))
        || times(table).getMax() > last - 2.0 * StaggeredPeriods.of(settings.simulation()).gap();
  }

  /** Whether training has ended, and left its policy. */
  boolean trained() {
    Settings.Training training = settings.training();
    return training != null
        && Files.exists(folder.file(RunFolder.POLICY))
        && times(Tables.LEARNING).getMax() == training.task().steps();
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
    for (Table table : Tables.ALL) {
      long length = folder.file(table.file()).toFile().length();
      if (length > 0 && trained && table.ofTraining()) {
        kept.put(table.file(), length);
      } else if (length > 0) {
        redone.add(table.file());
      }
    }
    if (!trained && settings.training() != null && Files.exists(folder.file(RunFolder.POLICY))) {
      redone.add(RunFolder.POLICY);
    }
    if (!redone.isEmpty()) {
      warn.accept(
          "There is no checkpoint to go on from, so the "
              + (trained ? "simulation" : "run")
              + " starts again. What it had written is kept in "
              + folder.setAside(redone)
              + ".");
    }
    if (trained) {
      RunPosition start =
          new RunPosition(
              RunPosition.Phase.SIMULATION, null, List.of(), null, kept, RunPosition.START.spent());
      checkpoints.write(start, Collections.emptyIterator());
    }
  }
}
