package dev.oikos.job.run;

import dev.oikos.output.store.RunPosition;
import dev.oikos.output.summary.Timing;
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
  private long readAt = System.nanoTime();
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
    readAt = System.nanoTime();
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

  /** How the run has gone, now that it has simulated so many periods of all its agents. */
  Timing timing(double agentPeriods) {
    read();
    return new Timing(
        trainSeconds,
        updates,
        simulateSeconds,
        agentPeriods / simulateSeconds,
        checkpointSeconds,
        checkpoints,
        recoveries,
        (double) bytes / periods);
  }

  /** Adds the time since the last reading to the phase that is under way. */
  private void read() {
    long now = System.nanoTime();
    if (phase == RunPosition.Phase.TRAINING) {
      trainSeconds += (now - readAt) / 1e9;
    } else {
      simulateSeconds += (now - readAt) / 1e9;
    }
    readAt = now;
  }

  RunPosition.Spent spent() {
    read();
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
