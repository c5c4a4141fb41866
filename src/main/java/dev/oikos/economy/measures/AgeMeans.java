package dev.oikos.economy.measures;

import dev.oikos.economy.observers.AgeCensus;
import dev.oikos.economy.observers.AgeCensus.AgeSum;
import dev.oikos.util.numeric.Inequality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The households of one age in one period.
 *
 * @param share of all households
 * @param labourIncome pay, benefit or pension, after tax
 */
public record AgeMeans(
    int age,
    double share,
    double capital,
    double labour,
    double wealth,
    double labourIncome,
    double consumption,
    double giniCapital,
    double varianceOfLogConsumption) {
  /**
   * Those of each age that has any households. Both measures of inequality are corrected for the
   * smallness of an age.
   */
  public static List<AgeMeans> of(AgeCensus census) {
    double all =
        IntStream.range(0, census.ages()).mapToDouble(at -> census.sum(at, AgeSum.MEMBERS)).sum();
    double[] values = IntStream.range(0, AgeCensus.BINS).mapToDouble(AgeCensus::value).toArray();
    List<AgeMeans> ages = new ArrayList<>();
    for (int position = 0; position < census.ages(); position++) {
      int at = position;
      double members = census.sum(at, AgeSum.MEMBERS);
      ToDoubleFunction<AgeSum> mean = item -> census.sum(at, item) / members;
      double[] counts =
          Arrays.stream(census.bins(), at * AgeCensus.BINS, (at + 1) * AgeCensus.BINS)
              .asDoubleStream()
              .toArray();
      double solvent = census.sum(at, AgeSum.SOLVENT);
      double logs = census.sum(at, AgeSum.LOG_CONSUMPTION);
      double squares =
          Math.max(0, census.sum(at, AgeSum.SQUARED_LOG_CONSUMPTION) - logs * logs / solvent);
      if (members > 0) {
        ages.add(
            new AgeMeans(
                census.firstAge() + at,
                members / all,
                mean.applyAsDouble(AgeSum.CAPITAL),
                mean.applyAsDouble(AgeSum.LABOUR),
                mean.applyAsDouble(AgeSum.WEALTH),
                mean.applyAsDouble(AgeSum.LABOUR_INCOME),
                mean.applyAsDouble(AgeSum.CONSUMPTION),
                members > 1
                    ? Inequality.gini(counts, values) * members / (members - 1)
                    : Double.NaN,
                solvent > 1 ? squares / (solvent - 1) : Double.NaN));
      }
    }
    return ages;
  }
}
