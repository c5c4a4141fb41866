package dev.oikos.economy.measures;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Expectations;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Scaled;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Technology;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.period.Timeline;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.Mean;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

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
  private final Model model;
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
    model = plan.stage().model();
    weights = new double[model.types().size()];
    plan.layout().outline().forEach(block -> weights[block.type()] = block.weight());
  }

  public Measured measure(ClosedPeriod period, List<Sample.Member> sample) {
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
      Expectations expected = new NextPeriodOutcomes(period, type, today).expect(lab.runner(type));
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

  /**
   * Lists every way in which the next period can turn out for some households of one type. It goes
   * through each state of technology and each outcome of their individual shocks, and asks their
   * behaviour what they would do there. Expectations are sums over these outcomes.
   */
  private final class NextPeriodOutcomes {
    /**
     * In an economy with fewer households than this, prices take account of each household's own
     * shock.
     */
    private static final int MANY_HOUSEHOLDS = 1000;

    private final ClosedPeriod period;
    private final int type;
    private final EventTime nextTime;
    private final Batch batch;
    private final List<IndividualProcess> processes;
    private final OwnStates states;

    /**
     * Prepares to look one period ahead.
     *
     * @param batch households of the type that have consumed, in one segment. It is moved on
     */
    NextPeriodOutcomes(ClosedPeriod period, int type, Batch batch) {
      this.period = period;
      this.type = type;
      this.batch = batch;
      nextTime = period.move(0).eventTime();
      processes = model.processes(type);
      states = new OwnStates(processes);
    }

    /** Adds up the households' first-order conditions, if they go on with this behaviour. */
    Expectations expect(BehaviourRunner runner) {
      Expectations expected = new Expectations(batch, 0);
      int[] before = new int[batch.rows()];
      states.of(batch, 0, before.length, before);
      batch.save();
      batch.growOlder();
      scaleTraits();
      double technology = period.start(0).technology();
      for (Technology.Outcome outcome : model.economy().technology().outcomes(technology)) {
        List<TransitionMatrix> transitions =
            processes.stream().map(each -> each.transition(technology, outcome.state())).toList();
        double[][] moves = states.chances(technology, outcome.state());
        for (int state = 0; state < states.count(); state++) {
          int next = state;
          states.fill(batch, before.length, next);
          act(runner, row -> market(outcome, expectedSupply(transitions, before[row], next, row)));
          for (int row = 0; row < before.length; row++) {
            double chance = outcome.probability() * moves[before[row]][next];
            if (chance > 0) {
              expected.add(row, chance, runner.batch(), row);
            }
          }
        }
      }
      return expected;
    }

    /** Lets copies of the households earn and spend in the next period, given each row's market. */
    private void act(BehaviourRunner runner, IntFunction<MarketView> market) {
      Batch next = runner.batch();
      next.begin(model, type, period.period() + 1);
      next.number(IntStream.range(0, batch.rows()).map(row -> batch.household(0, row)).toArray());
      batch.columns.copyTo(0, next.columns, 0, batch.rows());
      double capitalFactor = Event.factor(model.events(), Scaled.CAPITAL, type, nextTime);
      int rowsPerMarket = model.households() < MANY_HOUSEHOLDS ? 1 : batch.rows();
      for (int row = 0; row < batch.rows(); row += rowsPerMarket) {
        next.add(market.apply(row), 0, rowsPerMarket, capitalFactor);
      }
      next.scaleCapital();
      Timeline.earnAndSpend(next, runner);
    }

    /** Gives the households the productivities that events leave them in the next period. */
    private void scaleTraits() {
      for (Column trait : Column.TRAITS) {
        double before = trait.factor(model.events(), type, period.market(0).eventTime());
        double after = trait.factor(model.events(), type, nextTime);
        double[] values = batch.get(trait);
        for (int row = 0; after != before && row < batch.rows(); row++) {
          values[row] =
              after * (before > 0 ? values[row] / before : trait.of(model.types().get(type)));
        }
      }
    }

    /**
     * Returns the aggregate supply of capital and labour that a household expects, given that it
     * moves from one individual state to another.
     */
    private Supply expectedSupply(
        List<TransitionMatrix> transitions, int before, int next, int row) {
      Supply now = period.start(0).supply();
      Supply came = period.next(0).supply();
      Supply expected = came.with(came.departures().asExpected());
      double part =
          model.households() < MANY_HOUSEHOLDS && !batch.retired(row) ? batch.productivity(row) : 0;
      for (int p = 0; p < processes.size(); p++) {
        IndividualProcess.OwnOutcome own =
            new IndividualProcess.OwnOutcome(
                states.digit(before, p), states.digit(next, p), part, model.households());
        expected = processes.get(p).expected(now, expected, transitions.get(p), own);
      }
      return model.households() == 1 && model.hasChains()
          ? supplyOfLoneHousehold(expected, row)
          : expected;
    }

    private MarketView market(Technology.Outcome outcome, Supply supply) {
      double consumed = period.next(0).pastConsumption();
      return plan.regimes()
          .market(
              nextTime, outcome.state(), supply, nextRates(), consumed, period.move(0).stream());
    }

    private Rates nextRates() {
      return period.next(0).government().rates();
    }

    /**
     * Returns the supply in an economy of one household, where its own job and productivity set
     * aggregate labour.
     */
    private Supply supplyOfLoneHousehold(Supply others, int row) {
      double idle = batch.labour[row] == 0 ? 1 : 0;
      return Supply.even(
              others.effectiveCapital(),
              batch.productivity(row) * batch.labour[row],
              others.capital(),
              idle * batch.productivity(row),
              idle,
              nextRates().progressivity())
          .heldEvenly(nextRates())
          .withPublicDebt(others.publicDebt());
    }
  }
}
