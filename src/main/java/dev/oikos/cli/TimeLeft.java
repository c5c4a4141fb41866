package dev.oikos.cli;

import java.util.OptionalDouble;

/**
 * Estimates how long a phase will go on, from its speed in successive windows of time. A JVM is
 * many times slower until it has compiled the hot code, so there is no estimate until the speed is
 * steady.
 */
final class TimeLeft {
  private static final double WINDOW_SECONDS = 0.5;

  /**
   * The speed is steady once this many windows in a row have each been at most {@link #GAIN} times
   * as fast as the fastest earlier window.
   */
  private static final int STEADY_WINDOWS = 3;

  private static final double GAIN = 1.15;

  private double windowStartedAt;
  private long doneAtWindowStart;
  private double fastest;
  private int steady;
  private double meanSeconds;
  private double meanPeriods;

  TimeLeft(double now, long done) {
    windowStartedAt = now;
    doneAtWindowStart = done;
  }

  /** Records how many periods are done at a time, which is in seconds. */
  void reach(double now, long done) {
    double seconds = now - windowStartedAt;
    if (seconds < WINDOW_SECONDS) {
      return;
    }
    double speed = (done - doneAtWindowStart) / seconds;
    boolean settled = steady >= STEADY_WINDOWS;
    steady = settled || speed <= GAIN * fastest ? steady + 1 : 0;
    fastest = Math.max(fastest, speed);
    // Work comes in bursts, such as evaluations and PPO's updates, so the moving average covers
    // more windows as the phase goes on, up to 20.
    int windows = Math.min(20, Math.max(1, steady - 1));
    meanSeconds += (seconds - meanSeconds) / windows;
    meanPeriods += (done - doneAtWindowStart - meanPeriods) / windows;
    windowStartedAt = now;
    doneAtWindowStart = done;
  }

  /**
   * The seconds that the given number of periods will take, or nothing until the speed is steady.
   */
  OptionalDouble of(long periods) {
    return steady >= STEADY_WINDOWS
        ? OptionalDouble.of(meanSeconds * periods / meanPeriods)
        : OptionalDouble.empty();
  }
}
