package dev.oikos.economy.observers;

import dev.oikos.economy.Column;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Histogram;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Sorts households into fifths, by the capital that they hold when the first event becomes known.
 *
 * <p>The cuts between the fifths come from a histogram of capital. Where a cut goes through a bin,
 * that bin's households hold nearly the same, and are shared out evenly by their numbers.
 */
public final class Fifths {
  public static final int COUNT = 5;
  public static final double[] NO_CUTS = new double[0];

  /** Its multiples fill the unit interval evenly. */
  private static final double GOLDEN = 0.6180339887498949;

  /** What is added up for each fifth, and for each of the {@link Decades}. */
  public enum FifthSum {
    MEMBERS,
    CAPITAL,
    CONSUMPTION,
    /** Discounted utility, which takes several terms and so stands last. */
    WELFARE;

    /** How many terms each fifth of each economy takes. */
    static final int TERMS = WELFARE.ordinal() + UtilitySum.TERMS;

    /** Events always come with two economies. */
    int of(int economy, int group) {
      return (2 * group + economy) * TERMS + ordinal();
    }
  }

  /** The sums of all households with one γ, whose utilities are on one scale. */
  public record OfAversion(double riskAversion, ExactSums sums) {
    public double sum(int economy, int group, FifthSum figure) {
      return sums.get(figure.of(economy, group));
    }

    public UtilitySum welfare(int economy, int group) {
      return UtilitySum.read(sums, FifthSum.WELFARE.of(economy, group));
    }

    static List<OfAversion> merge(List<OfAversion> parts) {
      Map<Double, OfAversion> merged = new TreeMap<>();
      parts.forEach(
          part ->
              merged
                  .computeIfAbsent(part.riskAversion, key -> new OfAversion(key, part.sums.zeros()))
                  .sums
                  .add(part.sums));
      return List.copyOf(merged.values());
    }
  }

  private Fifths() {}

  /** The bin of each member's capital in the last economy, which no event has struck. */
  private static int[] bins(BlockMembers blockMembers, double unit) {
    double[] capital = blockMembers.state().get(Column.CAPITAL);
    return IntStream.range(blockMembers.rows() - blockMembers.members(), blockMembers.rows())
        .map(row -> Histogram.bin(capital[row] / unit))
        .toArray();
  }

  public static Histogram count(BlockMembers blockMembers, double unit) {
    return Histogram.of(bins(blockMembers, unit), 0, blockMembers.members());
  }

  /**
   * Where each fifth but the last ends: a bin's number, plus the share of that bin which is below.
   */
  public static double[] cuts(Histogram all) {
    int[] counts = all.counts();
    double total = IntStream.of(counts).asDoubleStream().sum();
    double[] cuts = new double[COUNT - 1];
    double below = 0;
    for (int cut = 0, bin = 0; cut < cuts.length; cut++) {
      double wanted = total * (cut + 1) / COUNT;
      while (below + counts[bin] <= wanted) {
        below += counts[bin++];
      }
      cuts[cut] = all.first() + bin + (wanted - below) / counts[bin];
    }
    return cuts;
  }

  /** Gives each member its fifth, the same in every economy. */
  static void sort(BlockMembers blockMembers, double unit, double[] cuts) {
    int[] bins = bins(blockMembers, unit);
    Arrays.setAll(
        blockMembers.state().get(Column.FIFTH),
        row -> {
          int member = row % bins.length;
          double place = bins[member] + (blockMembers.firstHousehold() + member) * GOLDEN % 1;
          int fifth = 1;
          while (fifth < COUNT && cuts[fifth - 1] <= place) {
            fifth++;
          }
          return fifth;
        });
  }
}
