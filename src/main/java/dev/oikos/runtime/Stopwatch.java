package dev.oikos.runtime;

import dev.oikos.store.Progress;
import org.jspecify.annotations.Nullable;

/** The time and work that a run has taken, and when its next checkpoint is due. */
final class Stopwatch {
  private static final double USUAL_SECONDS = 10;
  private static final double WORK_PER_CHECKPOINT = 20;

  private final @Nullable Double interval;
  private final double[] phaseSeconds = new double[2];
  private double checkpointSeconds;
  private long updates;
  private int checkpoints;
  private int recoveries;
  private Progress.Phase phase = Progress.Phase.TRAINING;
  private long lap = System.nanoTime();
  private volatile long dueAt;

  Stopwatch(Progress.Spent before, @Nullable Double interval) {
    this.interval = interval;
    phaseSeconds[0] = before.trainSeconds();
    phaseSeconds[1] = before.simulateSeconds();
    checkpointSeconds = before.checkpointSeconds();
    updates = before.updates();
    checkpoints = before.checkpoints();
    recoveries = before.recoveries();
    schedule(0);
  }

  /** Starts the clock of a phase. The time since the last reading belongs to neither. */
  void enter(Progress.Phase next) {
    phase = next;
    lap = System.nanoTime();
  }

  void updated(long total) {
    updates = total;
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

  Progress.Spent spent() {
    long now = System.nanoTime();
    phaseSeconds[phase.ordinal()] += (now - lap) / 1e9;
    lap = now;
    return new Progress.Spent(
        phaseSeconds[0], phaseSeconds[1], checkpointSeconds, updates, checkpoints, recoveries);
  }
}
