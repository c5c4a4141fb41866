package dev.oikos.economy.results;

import dev.oikos.economy.Budget;
import dev.oikos.economy.observers.LinkSample;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.PeriodMeans;
import dev.oikos.output.results.Row;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The rows of a model with links. */
record NeighbourRows(LinkSample sample) {
  /** A spread of wealth below this share of it is taken for rounding. */
  private static final double LEAST_SPREAD = 1e-9;

  /** A row of {@code neighbours.csv}. */
  Row neighbours(ClosedPeriod closed) {
    PeriodMeans means = closed.aggregates(0);
    double output = means.prices().output();
    return Tables.NEIGHBOURS
        .row()
        .set("period", (double) closed.period())
        .set("wealth_correlation", correlation(closed.linkedWealth()))
        .set(
            "saving_rate",
            Budget.investment(output, means.prices().accounts().spending(), means.consumption())
                / output)
        .build();
  }

  /**
   * The correlation between a household's rank by wealth and that of one of its neighbours, both
   * taken at random. A sample tells that of ranks however concentrated wealth is, which it would
   * not that of wealth itself.
   */
  private double correlation(double[] wealth) {
    int[] starts = sample.measured().starts();
    double[] sorted =
        IntStream.range(0, wealth.length)
            .filter(own -> starts[own + 1] > starts[own])
            .mapToDouble(own -> wealth[own])
            .sorted()
            .toArray();
    if (sorted.length == 0
        || sorted[sorted.length - 1] - sorted[0] <= LEAST_SPREAD * Math.abs(sorted[0])) {
      return Double.NaN;
    }
    double[] ranks = new double[wealth.length];
    // Equal amounts share the middle of their ranks.
    Arrays.setAll(
        ranks, own -> (below(sorted, wealth[own]) + below(sorted, Math.nextUp(wealth[own]))) / 2.0);
    double ownMean = mean((own, other) -> own, ranks);
    double otherMean = mean((own, other) -> other, ranks);
    return mean((own, other) -> (own - ownMean) * (other - otherMean), ranks)
        / Math.sqrt(
            mean((own, other) -> (own - ownMean) * (own - ownMean), ranks)
                * mean((own, other) -> (other - otherMean) * (other - otherMean), ranks));
  }

  /** How many of some rising amounts are less than one. */
  private static int below(double[] sorted, double amount) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < amount) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * The mean of a function of the ranks at the two ends of a link. Each household that sees anyone
   * counts the same.
   */
  private double mean(DoubleBinaryOperator ofLink, double[] ranks) {
    Mean mean = new Mean();
    int[] starts = sample.measured().starts();
    int[] targets = sample.measured().targets();
    for (int own = 0; own < ranks.length; own++) {
      double sum = 0;
      for (int link = starts[own]; link < starts[own + 1]; link++) {
        sum += ofLink.applyAsDouble(ranks[own], ranks[targets[link]]);
      }
      mean.add(sum / (starts[own + 1] - starts[own]));
    }
    return mean.get();
  }

  /**
   * The rows of {@code network.csv}: one for each link that is drawn, and one for each household
   * without any.
   */
  List<Row> network(ClosedPeriod closed) {
    double[] wealth = closed.linkedWealth();
    List<Row> rows = new ArrayList<>();
    sample
        .drawn()
        .forEach(
            (household, seen) -> {
              Row alone =
                  Tables.NETWORK
                      .row()
                      .set("household", household)
                      .set("wealth", wealth[sample.index(household)])
                      .restMissing()
                      .build();
              if (seen.length == 0) {
                rows.add(alone);
              }
              IntStream.of(seen).forEach(neighbour -> rows.add(alone.with("neighbour", neighbour)));
            });
    return rows;
  }
}
