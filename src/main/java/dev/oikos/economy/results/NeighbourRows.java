package dev.oikos.economy.results;

import static dev.oikos.output.results.TableColumn.column;

import dev.oikos.economy.Budget;
import dev.oikos.economy.observers.LinkSample;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.PeriodMeans;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import dev.oikos.output.results.TableColumn.Plot;
import dev.oikos.output.summary.Figure;
import dev.oikos.util.io.Digits;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The rows of a model with links. */
public record NeighbourRows(LinkSample sample) {
  public static final Plot LIKENESS =
      new Plot("How alike neighbours are", "Rank correlation of wealth");
  public static final Plot SAVING = new Plot("Saving rate", "Saved (share of output)");

  static final Table NEIGHBOURS =
      Table.of(
          "neighbours.csv",
          List.of(
              TableColumn.PERIOD,
              column("wealth_correlation")
                  .gauged(
                      "economy.neighbour.correlation",
                      "Correlation between a household's rank by wealth and a neighbour's")
                  .in(LIKENESS, "Correlation")
                  .summarised(figure("neighbour_correlation", "Neighbours' wealth correlation")),
              column("saving_rate")
                  .in(SAVING, "Saving rate")
                  .summarised(figure("saving_rate", "Saving rate"))));

  static final Table NETWORK = Table.of("network.csv", "household", "wealth", "neighbour");

  /** A spread of wealth below this share of it is taken for rounding. */
  private static final double LEAST_SPREAD = 1e-9;

  private static Figure figure(String key, String title) {
    return Figure.mean(key, title, Digits.SHARE).needing(Needs.NEIGHBOURS);
  }

  /** A row of {@code neighbours.csv}. */
  Row neighbours(ClosedPeriod closed) {
    PeriodMeans means = closed.aggregates(0);
    double output = means.prices().output();
    double saved =
        Budget.investment(output, means.prices().accounts().spending(), means.consumption());
    return NEIGHBOURS.row(
        (double) closed.period(), correlation(closed.linkedWealth()), saved / output);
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
    for (Map.Entry<Integer, int[]> links : sample.drawn().entrySet()) {
      Row alone = NETWORK.row(links.getKey(), wealth[sample.index(links.getKey())], Double.NaN);
      if (links.getValue().length == 0) {
        rows.add(alone);
      }
      IntStream.of(links.getValue()).forEach(seen -> rows.add(alone.with("neighbour", seen)));
    }
    return rows;
  }
}
