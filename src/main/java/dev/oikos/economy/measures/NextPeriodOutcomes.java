package dev.oikos.economy.measures;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Column;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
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
import dev.oikos.economy.households.Households;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.period.HouseholdSteps;
import dev.oikos.economy.period.Timeline;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.model.TransitionMatrix;
import java.util.List;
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
  private final ClosedPeriod period;
  private final List<Sample.Member> members;
  private final int type;
  private final int households;
  private final BehaviourRunner runner;
  private final Regimes regimes;
  private final EventTime nextTime;
  private final double capitalFactor;
  private final Batch batch;
  private final List<IndividualProcess> processes;
  private final OwnStates states;

  /**
   * Receives one outcome of the next period: the members' states and choices in it, and the
   * probability that each member gives it.
   */
  interface OutcomeVisitor {
    void visit(double[] chances, Batch next);
  }

  /**
   * Prepares to look one period ahead.
   *
   * @param households the number of households in the economy
   * @param members households of one type, no more than fit in a batch
   */
  NextPeriodOutcomes(
      Model model,
      int households,
      ClosedPeriod period,
      List<Sample.Member> members,
      BehaviourRunner runner,
      Regimes regimes) {
    this.regimes = regimes;
    this.model = model;
    this.households = households;
    this.period = period;
    this.members = members;
    this.runner = runner;
    type = members.get(0).type();
    nextTime = period.move(0).eventTime();
    capitalFactor = Event.factor(model.events(), Scaled.CAPITAL, type, nextTime);
    batch = runner.batch();
    processes = model.processes(type);
    states = new OwnStates(processes);
  }

  void forEach(OutcomeVisitor visitor) {
    int rows = members.size();
    Households entering = enterNextPeriod();
    int[] numbers = members.stream().mapToInt(Sample.Member::number).toArray();
    int[] before = new int[rows];
    states.of(entering, 0, rows, before);
    double state = period.start(0).technology();

    double[] chances = new double[rows];
    for (Technology.Outcome outcome : model.economy().technology().outcomes(state)) {
      List<TransitionMatrix> transitions =
          processes.stream().map(process -> process.transition(state, outcome.state())).toList();
      double[][] moves = states.chances(transitions);
      for (int next = 0; next < states.count(); next++) {
        batch.begin(model, type, period.period() + 1);
        batch.number(numbers);
        entering.copyTo(0, batch.columns, 0, rows);
        states.fill(batch.columns, rows, next);
        int rowsPerMarket = households < MANY_HOUSEHOLDS ? 1 : rows;
        for (int row = 0; row < rows; row += rowsPerMarket) {
          batch.add(
              market(outcome, expectedSupply(transitions, before[row], next, row)),
              0,
              rowsPerMarket,
              capitalFactor);
        }
        Timeline.earnAndSpend(batch, runner);
        for (int row = 0; row < rows; row++) {
          chances[row] = outcome.probability() * moves[before[row]][next];
        }
        visitor.visit(chances, batch);
      }
    }
  }

  /** The members as they enter the next period, as events leave them, and before their shocks. */
  private Households enterNextPeriod() {
    Sample.load(model, batch, period.period(), period.market(0), members);
    HouseholdSteps.save(batch);
    EventTime now = period.market(0).eventTime();
    for (Column trait : Column.TRAITS) {
      double before = trait.factor(model.events(), type, now);
      double after = trait.factor(model.events(), type, nextTime);
      for (int row = 0; after != before && row < members.size(); row++) {
        batch.get(trait)[row] =
            after
                * (before > 0 ? batch.get(trait)[row] / before : trait.of(model.types().get(type)));
      }
    }
    for (int row = 0; capitalFactor != 1 && row < members.size(); row++) {
      batch.capital[row] = batch.budget().scaledCapital(batch.capital[row], capitalFactor);
    }
    Life life = model.life(type);
    for (int row = 0; life != null && row < members.size(); row++) {
      batch.age[row] = Math.min(life.lastAge(), batch.age[row] + 1);
    }
    Households entering =
        Households.blank(members.size(), members.get(0).sample().households().memory(), Column.ALL);
    entering.rows().gather(batch.columns.rows(), IntStream.range(0, members.size()).toArray(), 0);
    return entering;
  }

  /**
   * Returns the aggregate supply of capital and labour that a household expects, given that it
   * moves from one individual state to another.
   */
  private Supply expectedSupply(List<TransitionMatrix> transitions, int before, int next, int row) {
    Supply now = period.start(0).supply();
    Supply came = period.next(0).supply();
    Supply expected = came.with(came.departures().asExpected());
    double part = households < MANY_HOUSEHOLDS && !batch.retired(row) ? batch.productivity(row) : 0;
    for (int p = 0; p < processes.size(); p++) {
      IndividualProcess.OwnOutcome own =
          new IndividualProcess.OwnOutcome(
              states.digit(before, p), states.digit(next, p), part, households);
      expected = processes.get(p).expected(now, expected, transitions.get(p), own);
    }
    return households == 1 && model.hasChains() ? supplyOfLoneHousehold(expected, row) : expected;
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
        .withPublicDebt(others.publicDebt());
  }
}
