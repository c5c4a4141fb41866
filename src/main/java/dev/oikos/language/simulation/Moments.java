package dev.oikos.language.simulation;

import dev.oikos.model.Rows;
import dev.oikos.util.numeric.Portable;
import java.util.List;

/**
 * A standard deviation from the moments of blocks. Each block squares the distances from its own
 * mean, so no digits are lost where the mean is large against the deviation.
 */
final class Moments {
  private static final String COUNT = "count";
  private static final String MEAN = "mean";
  private static final String SQUARES = "squares";

  private Moments() {}

  /** One row for a block's terms, given their sum. */
  static Rows of(double[] terms, int count, double sum) {
    double mean = sum / count;
    double squares = 0;
    for (int row = 0; row < count; row++) {
      squares += (terms[row] - mean) * (terms[row] - mean);
    }
    return new Rows(
        1,
        List.of(
            new Rows.Column(COUNT, new double[] {count}),
            new Rows.Column(MEAN, new double[] {mean}),
            new Rows.Column(SQUARES, new double[] {squares})));
  }

  /** Takes the rows of all blocks, and the mean of all their terms. */
  static double deviation(Rows blocks, double mean) {
    double[] counts = blocks.get(COUNT);
    double squares = 0;
    for (int block = 0; block < counts.length; block++) {
      double apart = blocks.get(MEAN)[block] - mean;
      squares += blocks.get(SQUARES)[block] + counts[block] * apart * apart;
    }
    return Math.sqrt(squares / Portable.sum(counts, 0, counts.length));
  }
}
