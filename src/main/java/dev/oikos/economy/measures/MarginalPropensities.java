package dev.oikos.economy.measures;

import dev.oikos.economy.Model;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.period.Timeline;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.Laboratory;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Measures marginal propensities to consume, by asking each household's behaviour what it would
 * consume with a little more wealth, among the same neighbours.
 */
public record MarginalPropensities(Laboratory lab) {
  /**
   * The size of the windfall, as a share of a household's resources. It is small, but far larger
   * than the rounding error of a network.
   */
  private static final double SIZE = 0.002;

  /**
   * Returns dc/da for each of a period's sampled households, or NaN for one that has no resources.
   * It is NaN for a lone learner too: its capital is the economy's, so its policy cannot tell a
   * windfall from a change in prices.
   */
  public double[] propensities(ClosedPeriod period, List<Sample.Member> sample) {
    Model model = lab.model();
    if (model.households() == 1 && model.learners().length > 0) {
      return sample.stream().mapToDouble(member -> Double.NaN).toArray();
    }
    DoubleStream.Builder propensities = DoubleStream.builder();
    lab.space().batch().see(period.sight(model));
    for (List<Sample.Member> members : Sample.batches(sample)) {
      BehaviourRunner runner = lab.runner(members.get(0).type());
      Batch batch = runner.batch();
      Sample.load(model, batch, period.period(), period.market(0), members);
      Timeline.earnAndSpend(batch, runner);
      double[] wealth = batch.wealth.clone();
      double[] consumption = batch.consumption.clone();
      Sample.load(model, batch, period.period(), period.market(0), members);
      for (int row = 0; row < members.size(); row++) {
        // A behaviour may look at capital instead of wealth. So the windfall is given as the
        // extra capital that raises wealth by that amount.
        double grossReturn = batch.marginalReturn(row);
        batch.capital[row] +=
            grossReturn > 0 ? SIZE * batch.budget().resources(wealth[row]) / grossReturn : 0;
      }
      Timeline.earnAndSpend(batch, runner);
      for (int row = 0; row < members.size(); row++) {
        propensities.add(
            (batch.consumption[row] - consumption[row]) / (batch.wealth[row] - wealth[row]));
      }
    }
    return propensities.build().toArray();
  }
}
