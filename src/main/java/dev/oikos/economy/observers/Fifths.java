package dev.oikos.economy.observers;

import dev.oikos.economy.Column;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.model.Tallies;
import dev.oikos.model.Tally;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Histogram;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts households into fifths, by the capital that they hold when the first event becomes known.
 *
 * <p>The cuts between the fifths come from a histogram of capital. Where a cut goes through a bin,
 * that bin's households hold nearly the same, and are shared out evenly by their numbers.
 */
public final class Fifths {
  public static final int COUNT = 5;
  private static final String GROUPS = "groups with risk aversion ";
  private static final String STARTING = "capital at the first news";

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

    /** The name of the tally that holds them. */
    static String tally(double riskAversion) {
      return GROUPS + riskAversion;
    }

    /**
     * Those of each γ in rising order, from the tallies of a period with a census. There are none
     * until an event is known.
     */
    public static List<OfAversion> all(Tallies tallies) {
      return tallies.all().stream()
          .filter(each -> each.name().startsWith(GROUPS))
          .map(
              each ->
                  new OfAversion(
                      Double.parseDouble(each.name().substring(GROUPS.length())),
                      ((Tally.Sums) each).sums()))
          .sorted(Comparator.comparingDouble(OfAversion::riskAversion))
          .toList();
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

  /** The distribution of the capital that a block takes into the period of the first news. */
  public static Tally count(BlockMembers blockMembers, double unit) {
    return new Tally.Counts(
        STARTING, 0, Histogram.of(bins(blockMembers, unit), 0, blockMembers.members()));
  }

  /**
   * The cuts between the fifths, if the tallies have all blocks' {@link #count}; otherwise none.
   */
  public static double[] cuts(Tallies tallies) {
    return tallies
        .find(STARTING, 0, Tally.Counts.class)
        .map(all -> cuts(all.histogram()))
        .orElse(new double[0]);
  }

  /**
   * Where each fifth but the last ends: a bin's number, plus the share of that bin which is below.
   */
  private static double[] cuts(Histogram all) {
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
