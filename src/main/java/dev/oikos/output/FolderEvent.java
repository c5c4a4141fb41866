package dev.oikos.output;

import dev.oikos.output.results.Row;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.output.store.RunStatus;
import dev.oikos.runtime.actors.RunEvent;
import java.util.List;

/** The events of a run that concern what it writes to its folder. */
public sealed interface FolderEvent extends RunEvent {
  /** A run has opened its folder. */
  record Opened(String scenario, RunFolder folder, int households, int types, Results results)
      implements FolderEvent {}

  /**
   * A phase starts, or starts again from a checkpoint: rows from that period on will come again.
   */
  record Began(RunPosition.Phase phase, long from, long until, long householdsPerPeriod)
      implements FolderEvent {}

  /** The tables are finished, and the check that makes the summary from them starts. */
  record CheckBegan() implements FolderEvent {}

  /** An exact solution that belongs to no run starts. */
  record SolveBegan() implements FolderEvent {}

  /** Rows that belong together have gone to the tables. */
  record Recorded(List<Row> rows) implements FolderEvent {}

  /** A checkpoint is on the disk. */
  record Checkpointed() implements FolderEvent {}

  /** The run is complete, interrupted or failed. */
  record Ended(RunStatus status) implements FolderEvent {}
}
