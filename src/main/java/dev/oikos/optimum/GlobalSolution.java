package dev.oikos.optimum;

import dev.oikos.analysis.Response;
import dev.oikos.analysis.RestingState;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Economy;
import dev.oikos.economy.EventTime;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Technology;
import dev.oikos.numeric.Portable;
import dev.oikos.simulation.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;

/** The optimum of a household that is the whole economy, with its precautionary saving. */
public final class GlobalSolution implements Surroundings {
  private static final int POINTS = 121;
  private static final int RESTING_PERIODS = 3000;

  private final Economy economy;
  private final double shift;
  private final Rates rates;
  private final double[] states;
  private final List<List<Branch>> branches;
  private final Problem problem;

  /** Where it stands in one period, and what it does. */
  record Turn(
      Prices prices,
      double capital,
      double labour,
      double wealth,
      double consumption,
      double nextLabour) {}

  /** Solves it under the events in force at a time. */
  GlobalSolution(Settings settings, EventTime eventTime) {
    Model model = settings.model();
    economy = model.economy();
    Regimes regimes = new Regimes(model);
    shift = regimes.at(eventTime).technology();
    rates = regimes.rates(eventTime);
    Technology technology = economy.technology();
    states = Grids.technology(technology, 4, 3.5);
    branches =
        DoubleStream.of(states)
            .mapToObj(
                state ->
                    technology.outcomes(state).stream()
                        .map(
                            o ->
                                new Branch(
                                    o.probability(),
                                    o.state(),
                                    level(o.state()),
                                    null,
                                    place(o.state())))
                        .toList())
            .toList();
    double scale = settings.steady().capital();
    Group group = Selection.whole(model, 0, eventTime, scale);
    double[] savings =
        group.atRisk()
            ? Grids.fromTheLimit(0, scale, 0.02, 2 * POINTS)
            : Grids.around(scale, POINTS);
    problem = new Problem(group, savings, states.length);
    problem.solve(this);
  }

  /** Solves it without events. */
  public static GlobalSolution of(Settings settings) {
    return new GlobalSolution(settings, EventTime.NO_EVENTS);
  }

  private double level(double state) {
    return shift * economy.technology().level(state);
  }

  private Blend place(double state) {
    return Blend.quadratic(states, state);
  }

  @Override
  public int nodes() {
    return states.length;
  }

  @Override
  public double technology(int node) {
    return states[node];
  }

  @Override
  public List<Branch> branches(int node) {
    return branches.get(node);
  }

  @Override
  public Prices prices(
      Branch branch, double capital, double effectiveCapital, double effectiveLabour) {
    return prices(branch.level(), capital, effectiveCapital, effectiveLabour);
  }

  private Prices prices(
      double level, double capital, double effectiveCapital, double effectiveLabour) {
    return Prices.of(
        economy, level, Supply.ofOne(effectiveCapital, effectiveLabour, capital, rates), rates);
  }

  @Override
  public boolean ownsTheFirm() {
    return true;
  }

  Problem problem() {
    return problem;
  }

  Turn turn(double technology, int own, double capital, double labour) {
    return turn(place(technology), level(technology), own, capital, labour);
  }

  private Turn turn(Blend place, double level, int own, double capital, double labour) {
    Traits traits = problem.traits().get(own);
    Prices prices = prices(level, capital, traits.kappa() * capital, traits.lambda() * labour);
    double wealth =
        economy.budget().wealth(prices, capital, labour, traits.kappa(), traits.lambda());
    double next = economy.labourIsChosen() ? problem.labour(place, own, wealth) : labour;
    return new Turn(prices, capital, labour, wealth, problem.consumption(place, own, wealth), next);
  }

  double saving(Turn turn) {
    return economy.budget().saving(turn.wealth, turn.consumption);
  }

  /** Where it settles when it expects shocks and none comes. Two states are held half way. */
  private Turn rest() {
    Blend place = place((states[0] + states[states.length - 1]) / 2);
    double level = shift * economy.technology().restingLevel();
    Turn turn = turn(place, level, 0, problem.group().scale(), 0.3);
    for (int period = 0; period < RESTING_PERIODS; period++) {
      turn = turn(place, level, 0, saving(turn), turn.nextLabour);
    }
    return turn;
  }

  public RestingState.Point restingPoint() {
    Turn rest = rest();
    double fraction = rest.consumption / economy.budget().resources(rest.wealth);
    return new RestingState.Point(fraction, rest.labour, rest.capital);
  }

  /** The answer, from rest, to a shock of one standard deviation in period 0. */
  public List<Response> impulse(Technology.Ar1 process, double shock) {
    Turn rest = rest();
    Turn turn = rest;
    double state = shock;
    DoubleBinaryOperator gap = (value, base) -> 100 * Portable.log(value / base);
    List<Response> responses = new ArrayList<>();
    while (responses.size() < Response.PERIODS) {
      turn = turn(state, 0, saving(turn), turn.nextLabour);
      responses.add(
          new Response(
              gap.applyAsDouble(turn.prices.output(), rest.prices.output()),
              gap.applyAsDouble(turn.consumption, rest.consumption),
              gap.applyAsDouble(turn.capital, rest.capital),
              gap.applyAsDouble(turn.labour, rest.labour)));
      state *= process.persistence();
    }
    return responses;
  }
}
