package dev.oikos.output.metrics;

/**
 * How fast a total has grown over about the last second. The rate drops to zero when the total
 * stops being updated.
 */
final class Rate {
  private static final double WINDOW_SECONDS = 1;

  private double start = Double.NaN;
  private long startedAt;
  private double rate;
  private double lastWindow = WINDOW_SECONDS;

  synchronized void restart() {
    start = Double.NaN;
    rate = 0;
  }

  synchronized void reach(double total) {
    double seconds = age();
    if (Double.isNaN(start) || seconds >= WINDOW_SECONDS) {
      rate = Double.isNaN(start) ? 0 : (total - start) / seconds;
      lastWindow = Double.isNaN(start) ? WINDOW_SECONDS : seconds;
      start = total;
      startedAt = System.nanoTime();
    }
  }

  synchronized double get() {
    return age() > 3 * lastWindow ? 0 : rate;
  }

  private double age() {
    return (System.nanoTime() - startedAt) / 1e9;
  }
}
