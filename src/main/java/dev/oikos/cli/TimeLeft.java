package dev.oikos.cli;

import java.util.OptionalDouble;

/**
 * Estimates how long a phase will go on. A young JVM is many times slower than it will be, so there
 * is no estimate until the speed holds.
 */
final class TimeLeft {
  private static final double WINDOW_SECONDS = 0.5;

  /**
   * The speed holds once so many windows in a row have been no quicker than this times the best
   * before.
   */
  private static final int STEADY_WINDOWS = 3;

  private static final double GAIN = 1.15;

  private double markedAt;
  private long markedDone;
  private double fastest;
  private int steady;
  private double meanSeconds;
  private double meanPeriods;

  TimeLeft(double now, long done) {
    markedAt = now;
    markedDone = done;
  }

  /** Notes that so many periods are done, at a time in seconds. */
  void reach(double now, long done) {
    double seconds = now - markedAt;
    if (seconds < WINDOW_SECONDS) {
      return;
    }
    double speed = (done - markedDone) / seconds;
    boolean settled = steady >= STEADY_WINDOWS;
    steady = settled || speed <= GAIN * fastest ? steady + 1 : 0;
    fastest = Math.max(fastest, speed);
    // Work comes in bursts, such as evaluations and PPO's updates, so the mean reaches further and
    // further back.
    int windows = Math.min(20, Math.max(1, steady - 1));
    meanSeconds += (seconds - meanSeconds) / windows;
    meanPeriods += (done - markedDone - meanPeriods) / windows;
    markedAt = now;
    markedDone = done;
  }

  /** In seconds, for so many more periods. */
  OptionalDouble of(long periods) {
    return steady >= STEADY_WINDOWS
        ? OptionalDouble.of(meanSeconds * periods / meanPeriods)
        : OptionalDouble.empty();
  }
}
