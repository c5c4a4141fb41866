package dev.oikos.economy.measures;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Expectations;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.Model;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.model.Event;
import dev.oikos.util.numeric.Mean;
import java.util.List;

/**
 * Measures how far a census's households are from their first-order conditions.
 *
 * <p>The saving error is (β s E[R′ c′^(−γ)])^(−1/γ) / c − 1: by how much consumption falls short of
 * what the Euler equation asks, where s is the chance of survival. The labour error is E[w′
 * c′^(−γ)] (1−ℓ′) / b − 1. The expectation is over each household's {@link NextPeriodOutcomes}, in
 * all of which it sees its neighbours as it does now.
 */
public final class EulerErrors {
  /** How many households a census should describe for this. */
  public static final int SAMPLE_SIZE = 256;

  private final EconomyPlan plan;
  private final Laboratory lab;
  private final double[] weights;

  /**
   * One period's errors. A household is constrained if its consumption is at a limit that the Euler
   * equation would have it pass. Such households are counted, but left out of the saving errors.
   *
   * @param capitalWeighted the mean of the signed errors, weighted by the effective capital κ k′
   *     that each household takes into the next period
   */
  public record Measured(
      int unconstrained,
      int constrained,
      double meanAbs,
      double maxAbs,
      double capitalWeighted,
      double labourMeanAbs) {
    public static final Measured NONE =
        new Measured(0, 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Measures the households that learn or, if none does, all of them. */
  public EulerErrors(EconomyPlan plan, Laboratory lab) {
    this.plan = plan;
    this.lab = lab;
    weights = new double[lab.model().types().size()];
    plan.layout().outline().forEach(block -> weights[block.type()] = block.weight());
  }

  public Measured measure(ClosedPeriod period, List<Sample.Member> sample) {
    Model model = plan.stage().model();
    long next = period.period() + 1;
    if (model.events().stream().flatMapToLong(Event::surprises).anyMatch(date -> date == next)) {
      // The next period's supply and rates then hold news that households could not expect.
      return Measured.NONE;
    }
    boolean learnersOnly = model.learners().length > 0;
    List<Sample.Member> measured =
        sample.stream()
            .filter(member -> member.get(Column.CONSUMPTION) > 0)
            .filter(member -> !learnersOnly || model.behaviour(member.type()).learns())
            .toList();
    Errors errors = new Errors();
    lab.space().batch().see(period.sight(model));
    for (List<Sample.Member> members : Sample.batches(measured)) {
      int type = members.get(0).type();
      Batch today = lab.space().spareBatch();
      Sample.load(model, today, period.period(), period.market(0), members);
      Expectations expected =
          new NextPeriodOutcomes(model, plan.regimes(), period, type, today)
              .expect(lab.runner(type));
      // Looking ahead has moved the batch on.
      Sample.load(model, today, period.period(), period.market(0), members);
      for (int row = 0; row < today.rows(); row++) {
        errors.add(today, row, expected, weights[type]);
      }
    }
    return errors.measured();
  }

  /** Adds up households' errors. */
  private static final class Errors {
    private final Mean absolute = new Mean();
    private final Mean weighted = new Mean();
    private final Mean labour = new Mean();
    private double largest;
    private int unconstrained;
    private int constrained;

    void add(Batch today, int row, Expectations expected, double weight) {
      Budget budget = today.budget();
      double aversion = today.preferences().riskAversion();
      double error = FirstOrderConditions.wantedConsumption(expected.saving(row), aversion) - 1;
      if (budget.fractionLimits().binds(today.fraction[row], error > 0)) {
        constrained++;
      } else if (Double.isFinite(error)) {
        unconstrained++;
        absolute.add(Math.abs(error), weight);
        double saved = budget.saving(today.wealth[row], today.consumption[row]);
        weighted.add(error, weight * today.capitalProductivity[row] * saved);
        largest = Math.max(largest, Math.abs(error));
      }
      if (today.economy().labourIsChosen() && today.life().periodsToWork(today.age[row]) > 1) {
        double gap = expected.working(row) - 1;
        boolean atLimit = budget.labourLimits().binds(today.nextLabour[row], gap > 0);
        labour.add(atLimit ? Double.NaN : Math.abs(gap), weight);
      }
    }

    Measured measured() {
      double most = unconstrained == 0 ? Double.NaN : largest;
      return new Measured(
          unconstrained, constrained, absolute.get(), most, weighted.get(), labour.get());
    }
  }
}
