package dev.oikos.economy.measures;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Column;
import dev.oikos.economy.Expectations;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Scaled;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Technology;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.period.Timeline;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.model.TransitionMatrix;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Lists every way in which the next period can turn out for some households of one type. It goes
 * through each state of technology and each outcome of their individual shocks, and asks their
 * behaviour what they would do there. Expectations are sums over these outcomes.
 */
final class NextPeriodOutcomes {
  /**
   * In an economy with fewer households than this, prices take account of each household's own
   * shock.
   */
  private static final int MANY_HOUSEHOLDS = 1000;

  private final Model model;
  private final Regimes regimes;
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
  NextPeriodOutcomes(Model model, Regimes regimes, ClosedPeriod period, int type, Batch batch) {
    this.model = model;
    this.regimes = regimes;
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
  private Supply expectedSupply(List<TransitionMatrix> transitions, int before, int next, int row) {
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
    Shifts shifts = regimes.at(nextTime);
    double level = shifts.technology() * model.economy().technology().level(outcome.state());
    return new MarketView(
        Prices.of(model.economy(), level, supply, nextRates()),
        shifts,
        regimes.news(nextTime),
        nextTime,
        supply.unemployment(),
        period.next(0).pastConsumption(),
        period.move(0).stream());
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
