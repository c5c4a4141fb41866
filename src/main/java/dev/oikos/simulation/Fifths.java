package dev.oikos.simulation;

import dev.oikos.economy.Batch;
import dev.oikos.economy.Cohort;
import dev.oikos.economy.Column;
import dev.oikos.economy.Utility;
import dev.oikos.numeric.Histogram;
import dev.oikos.numeric.Portable;
import dev.oikos.numeric.Sums;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sorts households into fifths by the capital with which they hear of the first event, and adds up
 * one block's period for each.
 *
 * <p>The cuts come from a histogram. Those in a bin that a cut goes through, who hold all but the
 * same, are shared out evenly by their numbers.
 */
public final class Fifths {
  public static final int COUNT = 5;
  public static final double[] NO_CUTS = new double[0];

  /** Its multiples fill the unit interval evenly. */
  private static final double GOLDEN = 0.6180339887498949;

  private final Utility utility;
  private final UtilitySum[][] utilities;
  private final double[] terms;
  private final double[] consumption = new double[Batch.ROWS];
  private final double[] labour = new double[Batch.ROWS];

  /** What is added up for each fifth. The last four are its discounted utility. */
  public enum Figure {
    MEMBERS,
    CAPITAL,
    CONSUMPTION,
    SOLVENT,
    RUINED,
    FROM_CONSUMPTION,
    FROM_LEISURE;

    private static final int ALL = values().length;

    private int of(int economy, int fifth) {
      return (economy * COUNT + fifth) * ALL + ordinal();
    }
  }

  /** The sums of all households with one γ, whose utilities are on one scale. */
  public record OfAversion(double riskAversion, Sums sums) {
    public double sum(int economy, int fifth, Figure figure) {
      return sums.get(figure.of(economy, fifth));
    }

    public UtilitySum welfare(int economy, int fifth) {
      return new UtilitySum(
          sum(economy, fifth, Figure.SOLVENT),
          sum(economy, fifth, Figure.RUINED),
          sum(economy, fifth, Figure.FROM_CONSUMPTION),
          sum(economy, fifth, Figure.FROM_LEISURE));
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

  Fifths(int economies, Utility utility) {
    this.utility = utility;
    terms = new double[economies * COUNT * Figure.ALL];
    utilities = new UtilitySum[economies][COUNT];
    Stream.of(utilities).forEach(each -> Arrays.fill(each, UtilitySum.NONE));
  }

  /** The bin of each member's capital in the last economy, which no event has struck. */
  private static int[] bins(Cohort cohort, double unit) {
    double[] capital = cohort.state().get(Column.CAPITAL);
    return IntStream.range(cohort.rows() - cohort.members(), cohort.rows())
        .map(row -> Histogram.bin(capital[row] / unit))
        .toArray();
  }

  static Histogram count(Cohort cohort, double unit) {
    return Histogram.of(bins(cohort, unit), 0, cohort.members());
  }

  /**
   * Where each fifth but the last ends: a bin's number, plus the share of that bin which is below.
   */
  static double[] cuts(Histogram all) {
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
  static void sort(Cohort cohort, double unit, double[] cuts) {
    int[] bins = bins(cohort, unit);
    Arrays.setAll(
        cohort.state().get(Column.FIFTH),
        row -> {
          int member = row % bins.length;
          double place = bins[member] + (cohort.firstHousehold() + member) * GOLDEN % 1;
          int fifth = 1;
          while (fifth < COUNT && cuts[fifth - 1] <= place) {
            fifth++;
          }
          return fifth;
        });
  }

  void add(Batch batch, int segment, int economy) {
    double[] own = batch.get(Column.FIFTH);
    for (int fifth = 0; fifth < COUNT; fifth++) {
      int count = 0;
      for (int row = batch.start(segment), end = batch.end(segment); row < end; row++) {
        if (own[row] == fifth + 1) {
          terms[Figure.CAPITAL.of(economy, fifth)] += batch.capital[row];
          consumption[count] = batch.consumption[row];
          labour[count++] = batch.labour[row];
        }
      }
      terms[Figure.MEMBERS.of(economy, fifth)] += count;
      terms[Figure.CONSUMPTION.of(economy, fifth)] += Portable.sum(consumption, 0, count);
      utilities[economy][fifth] =
          utilities[economy][fifth].plus(1, UtilitySum.of(consumption, labour, 0, count, utility));
    }
  }

  /** Each fifth's utility in this period. */
  List<UtilitySum> utilities(int economy) {
    return List.of(utilities[economy]);
  }

  /** Closes the count, adding the block's discounted utility in each economy. */
  OfAversion finish(List<Welfare> welfare) {
    for (int economy = 0; economy < welfare.size(); economy++) {
      for (int fifth = 0; fifth < COUNT; fifth++) {
        UtilitySum sum = welfare.get(economy).byFifth().get(fifth);
        terms[Figure.SOLVENT.of(economy, fifth)] = sum.solvent();
        terms[Figure.RUINED.of(economy, fifth)] = sum.ruined();
        terms[Figure.FROM_CONSUMPTION.of(economy, fifth)] = sum.fromConsumption();
        terms[Figure.FROM_LEISURE.of(economy, fifth)] = sum.fromLeisure();
      }
    }
    return new OfAversion(utility.preferences().riskAversion(), Sums.of(terms, 1));
  }
}
