package dev.oikos.solving.optimum;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Economy;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Technology;
import dev.oikos.economy.measures.Response;
import dev.oikos.economy.measures.RestingState;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.EventTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The optimal policy of a representative household, whose own capital and labour are the economy's.
 * It is solved on a grid, and so includes the precautionary saving that a first-order solution
 * leaves out.
 */
public final class GlobalSolution implements AggregateProcess {
  private static final int POINTS = 121;
  private static final int RESTING_PERIODS = 3000;

  private final Economy economy;
  private final double technologyShift;
  private final Rates rates;
  private final Shifts shifts;
  private final EventTime eventTime;
  private final double[] states;
  private final List<List<Branch>> branches;
  private final Problem problem;

  /** The household's state, prices and choices in one period. */
  record PeriodOutcome(
      Prices prices,
      double capital,
      double labour,
      double wealth,
      double consumption,
      double nextLabour) {}

  /** Solves the problem under the events that are in force at a time. */
  GlobalSolution(Settings settings, EventTime eventTime) {
    Model model = settings.model();
    economy = model.economy();
    Regimes regimes = new Regimes(model);
    this.eventTime = eventTime;
    shifts = regimes.at(eventTime);
    technologyShift = shifts.technology();
    rates = FiscalInstrument.DEBT.set(regimes.rates(eventTime), 0);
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

  /** Solves the problem of the economy before any event. */
  public static GlobalSolution of(Settings settings) {
    return new GlobalSolution(settings, EventTime.NO_EVENTS);
  }

  private double level(double state) {
    return technologyShift * economy.technology().level(state);
  }

  private Interpolation place(double state) {
    return Interpolation.quadratic(states, state);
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
  public boolean householdMovesPrices() {
    return true;
  }

  Problem problem() {
    return problem;
  }

  /** The economy in a state of technology. */
  Surroundings surroundings(double technology) {
    return new Alone(this, technology, place(technology));
  }

  private record Alone(GlobalSolution of, double technology, Interpolation place)
      implements Surroundings {
    @Override
    public Surroundings next(double state) {
      return of.surroundings(state);
    }

    @Override
    public MarketView market(Traits own, double capital, double labour) {
      Prices prices =
          of.prices(of.level(technology), capital, own.kappa() * capital, own.lambda() * labour);
      return new MarketView(prices, of.shifts, News.NONE, of.eventTime, labour == 0 ? 1 : 0, 0, 0);
    }
  }

  PeriodOutcome outcome(double technology, int own, double capital, double labour) {
    return outcome(place(technology), level(technology), own, capital, labour);
  }

  private PeriodOutcome outcome(
      Interpolation place, double level, int own, double capital, double labour) {
    Traits traits = problem.traits().get(own);
    Prices prices = prices(level, capital, traits.kappa() * capital, traits.lambda() * labour);
    double wealth =
        economy.budget().wealth(prices, capital, labour, traits.kappa(), traits.lambda());
    double next = economy.labourIsChosen() ? problem.labour(place, own, wealth) : labour;
    return new PeriodOutcome(
        prices, capital, labour, wealth, problem.consumption(place, own, wealth), next);
  }

  double saving(PeriodOutcome current) {
    return economy.budget().saving(current.wealth, current.consumption);
  }

  /**
   * Finds the stochastic steady state, where the household settles if it expects shocks and none
   * comes. Two-state technology is held half way between its states.
   */
  private PeriodOutcome rest() {
    Interpolation place = place((states[0] + states[states.length - 1]) / 2);
    double level = technologyShift * economy.technology().restingLevel();
    PeriodOutcome current = outcome(place, level, 0, problem.group().scale(), 0.3);
    for (int period = 0; period < RESTING_PERIODS; period++) {
      current = outcome(place, level, 0, saving(current), current.nextLabour);
    }
    return current;
  }

  public RestingState.Point restingPoint() {
    PeriodOutcome rest = rest();
    double fraction = rest.consumption / economy.budget().resources(rest.wealth);
    return new RestingState.Point(fraction, rest.labour, rest.capital);
  }

  /**
   * Returns the impulse response, from the stochastic steady state, to a shock to log technology in
   * period 0.
   */
  public List<Response> impulse(Technology.Ar1 process, double shock) {
    PeriodOutcome rest = rest();
    PeriodOutcome current = rest;
    double state = shock;
    List<Response> responses = new ArrayList<>();
    while (responses.size() < Response.PERIODS) {
      current = outcome(state, 0, saving(current), current.nextLabour);
      responses.add(
          new Response(
              Response.logDifferencePct(current.prices.output(), rest.prices.output()),
              Response.logDifferencePct(current.consumption, rest.consumption),
              Response.logDifferencePct(current.capital, rest.capital),
              Response.logDifferencePct(current.labour, rest.labour)));
      state *= process.persistence();
    }
    return responses;
  }
}
