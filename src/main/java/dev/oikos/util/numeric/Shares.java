package dev.oikos.util.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Turns shares into whole numbers. */
public final class Shares {
  private Shares() {}

  /** Divides a total in proportion to weights, by largest remainder; ties go to the earlier. */
  public static int[] round(double[] weights, int total) {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    double unit = total / sum;
    int[] counts = Arrays.stream(weights).mapToInt(weight -> (int) (weight * unit)).toArray();
    int left = total - Arrays.stream(counts).sum();
    List<Integer> order =
        IntStream.range(0, weights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> counts[i] - weights[i] * unit))
            .toList();
    order.subList(0, left).forEach(i -> counts[i]++);
    return counts;
  }
}
