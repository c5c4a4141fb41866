package dev.oikos.output.results;

import dev.oikos.check.measures.Mean;
import dev.oikos.economy.Budget;
import dev.oikos.runtime.observers.Census;
import dev.oikos.runtime.observers.LinkSample;
import dev.oikos.runtime.observers.NeighbourCensus;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The rows of a model with links. */
record NeighbourRows(LinkSample sample) {
  /** A spread of wealth below this share of its mean is taken for rounding. */
  private static final double LEAST_SPREAD = 1e-9;

  /** A row of {@code neighbours.csv}. */
  Row neighbours(MarketClearing.Closed closed, Census census) {
    MarketClearing.PeriodMeans means = closed.aggregates(0);
    double output = means.prices().output();
    return Table.NEIGHBOURS
        .row()
        .set("period", (double) closed.period())
        .set("wealth_correlation", correlation(NeighbourCensus.wealth(census)))
        .set(
            "saving_rate",
            Budget.investment(output, means.prices().accounts().spending(), means.consumption())
                / output)
        .build();
  }

  /**
   * The correlation between a household's wealth and that of one of its neighbours, both taken at
   * random.
   */
  private double correlation(double[] wealth) {
    double ownMean = mean((own, other) -> own, wealth);
    double otherMean = mean((own, other) -> other, wealth);
    double ownVariance = mean((own, other) -> (own - ownMean) * (own - ownMean), wealth);
    double otherVariance = mean((own, other) -> (other - otherMean) * (other - otherMean), wealth);
    return Math.sqrt(Math.min(ownVariance, otherVariance)) > LEAST_SPREAD * Math.abs(ownMean)
        ? mean((own, other) -> (own - ownMean) * (other - otherMean), wealth)
            / Math.sqrt(ownVariance * otherVariance)
        : Double.NaN;
  }

  /**
   * The mean of a function of the wealth at the two ends of a link. Each household that sees anyone
   * counts the same.
   */
  private double mean(DoubleBinaryOperator ofLink, double[] wealth) {
    Mean mean = new Mean();
    int[] starts = sample.measured().starts();
    int[] targets = sample.measured().targets();
    for (int own = 0; own < wealth.length; own++) {
      double sum = 0;
      for (int link = starts[own]; link < starts[own + 1]; link++) {
        sum += ofLink.applyAsDouble(wealth[own], wealth[targets[link]]);
      }
      mean.add(sum / (starts[own + 1] - starts[own]));
    }
    return mean.get();
  }

  /**
   * The rows of {@code network.csv}: one for each link that is drawn, and one for each household
   * without any.
   */
  List<Row> network(Census census) {
    double[] wealth = NeighbourCensus.wealth(census);
    List<Row> rows = new ArrayList<>();
    sample
        .drawn()
        .forEach(
            (household, seen) -> {
              Row alone =
                  Table.NETWORK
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
