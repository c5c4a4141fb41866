package dev.oikos.job.run;

import dev.oikos.output.store.RunPosition;
import org.jspecify.annotations.Nullable;

/** The time and work that a run has taken, and when its next checkpoint is due. */
final class Stopwatch {
  private static final double USUAL_SECONDS = 10;

  /** The run works at least this many times as long as its last checkpoint took. */
  private static final double WORK_PER_CHECKPOINT = 20;

  private final @Nullable Double interval;
  private double trainSeconds;
  private double simulateSeconds;
  private double checkpointSeconds;
  private long updates;
  private int checkpoints;
  private int recoveries;
  private long bytes;
  private long periods;
  private RunPosition.Phase phase = RunPosition.Phase.TRAINING;
  private long lap = System.nanoTime();
  private volatile long dueAt;

  Stopwatch(RunPosition.Spent before, @Nullable Double interval) {
    this.interval = interval;
    trainSeconds = before.trainSeconds();
    simulateSeconds = before.simulateSeconds();
    checkpointSeconds = before.checkpointSeconds();
    updates = before.updates();
    checkpoints = before.checkpoints();
    recoveries = before.recoveries();
    bytes = before.bytesTransferred();
    periods = before.periodsCounted();
    schedule(0);
  }

  /** Starts the clock of a phase. The time since the last reading is counted in no phase. */
  void enter(RunPosition.Phase next) {
    phase = next;
    lap = System.nanoTime();
  }

  void updated(long total) {
    updates = total;
  }

  /** Counts the bytes that went between nodes in some periods of the simulation. */
  void transferred(long moreBytes, long morePeriods) {
    bytes += moreBytes;
    periods += morePeriods;
  }

  void recovered() {
    recoveries++;
  }

  void checkpointed(long beganAt) {
    double seconds = (System.nanoTime() - beganAt) / 1e9;
    checkpoints++;
    checkpointSeconds += seconds;
    schedule(seconds);
  }

  private void schedule(double lastCost) {
    double wait =
        interval != null ? interval : Math.max(USUAL_SECONDS, WORK_PER_CHECKPOINT * lastCost);
    dueAt = System.nanoTime() + (long) (wait * 1e9);
  }

  boolean checkpointDue() {
    return System.nanoTime() - dueAt >= 0;
  }

  RunPosition.Spent spent() {
    long now = System.nanoTime();
    if (phase == RunPosition.Phase.TRAINING) {
      trainSeconds += (now - lap) / 1e9;
    } else {
      simulateSeconds += (now - lap) / 1e9;
    }
    lap = now;
    return new RunPosition.Spent(
        trainSeconds,
        simulateSeconds,
        checkpointSeconds,
        updates,
        checkpoints,
        recoveries,
        bytes,
        periods);
  }
}
