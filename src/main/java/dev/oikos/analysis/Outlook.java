package dev.oikos.analysis;

import dev.oikos.economy.Batch;
import dev.oikos.economy.Decider;
import dev.oikos.economy.Economy;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Period;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Technology;
import dev.oikos.economy.Transition;
import dev.oikos.economy.TypeSpec;
import dev.oikos.simulation.MarketClearing;
import dev.oikos.simulation.Sample;
import java.util.List;

/**
 * What some households of one type can expect of the next period. It runs over every state of
 * technology and every outcome of their own shocks, and asks their behaviour what they would do in
 * each.
 */
final class Outlook {
  /** In an economy of fewer, a household's own luck moves prices. */
  private static final int MANY_HOUSEHOLDS = 1000;

  private final Model model;
  private final MarketClearing.Closed period;
  private final List<Sample.Member> members;
  private final int type;
  private final int households;
  private final Decider decider;
  private final Batch batch;
  private final List<IndividualProcess> processes;
  private final OwnStates states;

  /** Takes one way in which a member's next period can turn out, as a row of a batch. */
  interface OutcomeVisitor {
    void visit(int member, double chance, Batch next);
  }

  /**
   * Prepares to look ahead.
   *
   * @param members of one type, and no more than fit a batch
   */
  Outlook(
      Model model,
      int households,
      MarketClearing.Closed period,
      List<Sample.Member> members,
      Decider decider) {
    this.model = model;
    this.households = households;
    this.period = period;
    this.members = members;
    this.decider = decider;
    type = members.get(0).type();
    batch = decider.batch();
    processes = model.processes(type);
    states = new OwnStates(processes);
  }

  void forEach(OutcomeVisitor visitor) {
    double state = period.start().economies().get(0).technology();
    for (Technology.Outcome outcome : model.economy().technology().outcomes(state)) {
      List<Transition> transitions =
          processes.stream().map(process -> process.transition(state, outcome.state())).toList();
      for (int next = 0; next < states.count(); next++) {
        visit(outcome, transitions, next, visitor);
      }
    }
  }

  /** One state of technology, and one of the household's own. */
  private void visit(
      Technology.Outcome outcome,
      List<Transition> transitions,
      int ownState,
      OutcomeVisitor visitor) {
    MarketView now = period.conditions().markets().get(0);
    Supply supply = period.start().economies().get(0).supply();
    MarketClearing.Standing next = period.next().economies().get(0);
    Economy economy = model.economy();
    double level = now.shifts().technology() * economy.technology().level(outcome.state());
    long stream = period.conditions().passages().get(0).move().stream();
    TypeSpec spec = model.types().get(type);
    batch.begin(spec.name(), spec.preferences(), period.period() + 1);
    double[] chances = new double[members.size()];
    Supply priced = null;
    MarketView market = now;
    for (int row = 0; row < chances.length; row++) {
      Sample.Member member = members.get(row);
      load(member, row);
      chances[row] = outcome.probability();
      Supply expected = next.supply();
      int before = states.of(batch.columns, row);
      states.set(batch.columns, row, ownState);
      double part = households < MANY_HOUSEHOLDS ? batch.productivity(row) : 0;
      for (int p = 0; p < processes.size(); p++) {
        Transition transition = transitions.get(p);
        IndividualProcess.OwnOutcome own =
            new IndividualProcess.OwnOutcome(
                states.digit(before, p), states.digit(ownState, p), part, households);
        chances[row] *= transition.chance(own.from(), own.to());
        expected = processes.get(p).expected(supply, expected, transition, own);
      }
      if (households == 1 && model.hasChains()) {
        expected = alone(expected, row);
      }
      if (!expected.equals(priced)) {
        priced = expected;
        market =
            new MarketView(
                Period.setPrices(economy, level, expected),
                now.shifts(),
                now.eventPeriod(),
                expected.unemployed(),
                next.pastConsumption(),
                stream);
      }
      batch.add(market, member.number(), 1);
    }
    Period.earnAndSpend(batch, decider);
    for (int row = 0; row < chances.length; row++) {
      if (chances[row] > 0) {
        visitor.visit(row, chances[row], batch);
      }
    }
  }

  /** A lone household's shocks are the economy's. */
  private Supply alone(Supply others, int row) {
    double idle = batch.labour[row] == 0 ? 1 : 0;
    return new Supply(
        others.effectiveCapital(),
        batch.productivity(row) * batch.labour[row],
        others.capital(),
        idle * batch.productivity(row),
        idle);
  }

  /** Puts a member into a row as it enters the next period, before its shocks. */
  private void load(Sample.Member member, int row) {
    member.copyTo(batch.columns, row);
    batch.capital[row] = batch.budget().saving(batch.wealth[row], batch.consumption[row]);
    if (model.economy().labourIsChosen()) {
      batch.labour[row] = batch.nextLabour[row];
    }
  }
}
