package dev.oikos.runtime.simulation;

import dev.oikos.model.BlockSpec;
import dev.oikos.model.Statistic;
import dev.oikos.model.Tallies;
import dev.oikos.model.Tally;
import dev.oikos.model.Variables;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Histogram;
import dev.oikos.util.numeric.Inequality;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Adds up one statistic agent by agent, in the first economy, for each of its groups. There may be
 * hundreds of groups, so their histograms are coarse.
 */
final class GroupTally {
  /** Each doubling has four bins, which gives the Gini coefficient within 0.005. */
  private static final int SHIFT = 52 - 2;

  /** Less than this share of the mean counts as nothing. */
  private static final long LEAST_BITS = Double.doubleToRawLongBits(0x1p-10);

  private static final int EACH_SIDE = 72;

  /** Each group has a bin for nothing, and the rest for amounts above and below it. */
  private static final int BINS = 2 * EACH_SIDE + 1;

  /** Each group has a count, a sum and a sum of squares. */
  private static final int TERMS = 3;

  private final Statistic statistic;
  private final double scale;
  private final double[] terms;
  private final int[] bins;

  /** Starts with no agents. Values are multiplied by the scale before they are binned. */
  GroupTally(Statistic statistic, double scale) {
    this.statistic = statistic;
    this.scale = scale;
    int groups = Math.max(1, statistic.by().count());
    boolean binned = statistic.measure().isOfDistribution();
    terms = new double[binned ? 0 : groups * TERMS];
    bins = new int[binned ? groups * BINS : 0];
  }

  void add(Variables variables, int from, int to) {
    Statistic.Grouping by = statistic.by();
    double[] groups = by.isByState() ? variables.get(by.name()) : null;
    double[] values = variables.get(statistic.variable());
    boolean finiteOnly = statistic.measure() == Statistic.Measure.VARIANCE;
    for (int row = from; row < to; row++) {
      int group = groups == null ? 0 : (int) groups[row] - by.first();
      double value = values[row];
      if (bins.length > 0) {
        bins[group * BINS + bin(scale * value)]++;
      } else if (!finiteOnly || Double.isFinite(value)) {
        terms[group * TERMS]++;
        terms[group * TERMS + 1] += value;
        terms[group * TERMS + 2] += value * value;
      }
    }
  }

  Tally tally(BlockSpec block) {
    int group = statistic.by().equals(Statistic.Grouping.TYPE) ? block.type() : 0;
    return bins.length > 0
        ? new Tally.Counts(
            name(statistic), group, new Histogram(0, bins).times((int) Math.rint(block.weight())))
        : new Tally.Sums(name(statistic), group, ExactSums.of(terms, block.weight()));
  }

  private static String name(Statistic statistic) {
    return statistic.kind() + "." + statistic.name() + " by " + statistic.by().name();
  }

  /** A statistic's value for a group, from all blocks' tallies. It is NaN if it was not taken. */
  static double value(Tallies tallies, Statistic statistic, int group) {
    Statistic.Grouping by = statistic.by();
    int place = by.isByState() ? group - by.first() : 0;
    Tally found =
        tallies.find(name(statistic), by.isByState() ? 0 : group, Tally.class).orElse(null);
    if (found instanceof Tally.Counts counts) {
      return ofBins(statistic, counts.histogram(), place);
    }
    return found instanceof Tally.Sums sums ? ofSums(statistic, sums.sums(), place) : Double.NaN;
  }

  private static double ofSums(Statistic statistic, ExactSums sums, int place) {
    double count = sums.get(place * TERMS);
    double sum = sums.get(place * TERMS + 1);
    IntStream groups = IntStream.range(0, statistic.by().count());
    return switch (statistic.measure()) {
      case COUNT -> count;
      case SHARE -> count / groups.mapToDouble(each -> sums.get(each * TERMS)).sum();
      case MEAN -> sum / count;
      default ->
          count > 1
              ? Math.max(0, sums.get(place * TERMS + 2) - sum * sum / count) / (count - 1)
              : Double.NaN;
    };
  }

  private static double ofBins(Statistic statistic, Histogram all, int place) {
    double[] counts =
        Arrays.stream(all.counts(), place * BINS, (place + 1) * BINS).asDoubleStream().toArray();
    double[] middles = IntStream.range(0, BINS).mapToDouble(GroupTally::middle).toArray();
    if (statistic.measure() != Statistic.Measure.GINI) {
      return Census.measure(statistic.measure(), new Inequality(counts, middles));
    }
    // A group may have few members, among whom the plain coefficient would be too low.
    double members = Portable.sum(counts, 0, BINS);
    return members > 1 ? Inequality.gini(counts, middles) * members / (members - 1) : Double.NaN;
  }

  /** The bin of a value that has been divided by the size of the mean. */
  private static int bin(double relative) {
    long above = Double.doubleToRawLongBits(Math.abs(relative)) - LEAST_BITS;
    int distance = above < 0 ? 0 : (int) Math.min(EACH_SIDE, 1 + (above >>> SHIFT));
    return EACH_SIDE + (relative < 0 ? -distance : distance);
  }

  private static double middle(int bin) {
    long distance = Math.abs(bin - EACH_SIDE);
    double size = Double.longBitsToDouble(LEAST_BITS + ((2 * distance - 1) << (SHIFT - 1)));
    return distance == 0 ? 0 : Math.copySign(size, bin - EACH_SIDE);
  }
}
