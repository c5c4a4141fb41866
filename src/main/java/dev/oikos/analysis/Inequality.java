package dev.oikos.analysis;

import dev.oikos.numeric.Histogram;
import java.util.List;
import java.util.stream.IntStream;

/** Measures of a distribution, from its histogram. */
public final class Inequality {
  private final Histogram histogram;
  private double people;
  private double total;

  public Inequality(Histogram histogram) {
    this.histogram = histogram;
    for (int bin = 0; bin < histogram.counts().length; bin++) {
      people += histogram.counts()[bin];
      total += histogram.counts()[bin] * histogram.value(bin);
    }
  }

  public double gini() {
    double below = 0;
    double sum = 0;
    for (int bin = 0; bin < histogram.counts().length; bin++) {
      double count = histogram.counts()[bin];
      // Each is richer than those below and poorer than those above.
      sum += count * histogram.value(bin) * (below - (people - below - count));
      below += count;
    }
    return sum / (people * total);
  }

  /** The share held by the poorest share of households. */
  public double lorenz(double poorest) {
    double left = poorest * people;
    double held = 0;
    for (int bin = 0; bin < histogram.counts().length && left > 0; bin++) {
      double taken = Math.min(left, histogram.counts()[bin]);
      held += taken * histogram.value(bin);
      left -= taken;
    }
    return held / total;
  }

  public double topShare(double richest) {
    return 1 - lorenz(1 - richest);
  }

  /** One bar of a chart, and the share of households in it. */
  public record Bar(double from, double to, double share) {}

  /** Equal bars from zero to the 99.5th percentile. The last one also holds those beyond. */
  public List<Bar> bars(double mean, int count) {
    int top = 0;
    for (double below = 0; below < 0.995 * people; top++) {
      below += histogram.counts()[top];
    }
    double width = 1.02 * histogram.value(top - 1) / count;
    double[] shares = new double[count];
    for (int bin = 0; bin < histogram.counts().length; bin++) {
      shares[(int) Math.min(count - 1, histogram.value(bin) / width)] +=
          histogram.counts()[bin] / people;
    }
    return IntStream.range(0, count)
        .mapToObj(bar -> new Bar(bar * width * mean, (bar + 1) * width * mean, shares[bar]))
        .toList();
  }
}
