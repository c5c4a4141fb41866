package dev.oikos.solving.optimum;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Model;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Technology;
import dev.oikos.economy.measures.Response;
import dev.oikos.economy.measures.RestingState;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.EventTime;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.Lattice;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.solving.grid.Problem;
import dev.oikos.solving.grid.ProductivityClasses;
import dev.oikos.solving.grid.ProductivityClasses.ProductivityClass;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The optimal policy of a representative household, whose own capital and labour are the economy's.
 * It is solved on a grid, and so includes the precautionary saving that a first-order solution
 * leaves out.
 */
public final class GlobalSolution {
  private static final int POINTS = 121;
  private static final int RESTING_PERIODS = 3000;

  private final PriceNode.Regime regime;

  /** The household brings its own supply to the prices, so this one only holds its place. */
  private final Supply usual;

  private final Lattice lattice;
  private final Problem problem;

  /** The household's state, its output and its choices in one period. */
  record PeriodOutcome(
      double output,
      double capital,
      double labour,
      double consumption,
      double fraction,
      double saving,
      double nextLabour) {}

  /** Solves the problem under the events that are in force at a time. */
  GlobalSolution(Settings settings, EventTime time) {
    Model model = settings.model();
    SteadyState steady = settings.steady();
    Technology technology = model.economy().technology();
    PriceNode.Regime planned = PriceNode.Regime.of(model, new Regimes(model), time);
    Rates rates = FiscalInstrument.DEBT.set(planned.rates(), 0);
    regime = planned.with(rates);
    usual =
        Supply.ofOne(steady.prices().capital(), steady.prices().labour(), steady.capital(), rates);
    double[] states = Grids.technology(technology, 4, 3.5);
    lattice = new Lattice(technology, states, new double[1], (z, logK) -> at(z), (now, z) -> at(z));
    ProductivityClass whole = new ProductivityClasses(model, List.of(), 0).cut(0, 1).get(0);
    Group group = new Group(model, steady, 0, whole, steady.capital());
    double[] savings =
        group.atRisk()
            ? Grids.fromTheLimit(0, group.scale(), 0.02, 2 * POINTS)
            : Grids.around(group.scale(), POINTS);
    problem = Problem.of(group, savings, states.length, steady.labour());
    problem.solve(lattice.graph(state -> true));
  }

  /** Solves the problem of the economy before any event. */
  public static GlobalSolution of(Settings settings) {
    return new GlobalSolution(settings, EventTime.NO_EVENTS);
  }

  /**
   * The solution for a stretch of a run.
   *
   * @param known that without events, if the caller has it, which may save solving it again
   */
  static GlobalSolution of(
      Settings settings, SimulatedStretch run, @Nullable GlobalSolution known) {
    return known != null && settings.model().events().isEmpty()
        ? known
        : new GlobalSolution(settings, run.time());
  }

  /** The prices in a state of technology. */
  PriceNode at(double technology) {
    return regime.node(technology, usual).forOne();
  }

  Problem problem() {
    return problem;
  }

  Lattice lattice() {
    return lattice;
  }

  /** The household in one period, as the only row, once it has decided. */
  HouseholdArrays decide(PriceNode node, int state, double capital, double labour) {
    HouseholdArrays household = problem.group().paid(node, state, capital, labour);
    problem.decide(lattice.place(node), state, household, 0);
    return household;
  }

  PeriodOutcome outcome(PriceNode node, int state, double capital, double labour) {
    HouseholdArrays household = decide(node, state, capital, labour);
    double consumption = household.consumption[0];
    double fraction = consumption / household.budget().resources(household.wealth[0]);
    double output = household.prices(0).output();
    household.save();
    return new PeriodOutcome(
        output, capital, labour, consumption, fraction, household.capital[0], household.labour[0]);
  }

  /**
   * Finds the stochastic steady state, where the household settles if it expects shocks and none
   * comes. Two-state technology is held half way between its states.
   */
  private PeriodOutcome rest() {
    double[] states = lattice.states();
    double middle = (states[0] + states[states.length - 1]) / 2;
    PriceNode node = regime.node(middle, lattice.process().restingLevel(), usual).forOne();
    PeriodOutcome current = outcome(node, 0, problem.group().scale(), 0.3);
    for (int period = 0; period < RESTING_PERIODS; period++) {
      current = outcome(node, 0, current.saving, current.nextLabour);
    }
    return current;
  }

  public RestingState restingPoint() {
    PeriodOutcome rest = rest();
    return new RestingState(rest.fraction, rest.labour, rest.capital);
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
      current = outcome(at(state), 0, current.saving, current.nextLabour);
      responses.add(
          new Response(
              Response.logDifferencePct(current.output, rest.output),
              Response.logDifferencePct(current.consumption, rest.consumption),
              Response.logDifferencePct(current.capital, rest.capital),
              Response.logDifferencePct(current.labour, rest.labour)));
      state *= process.persistence();
    }
    return responses;
  }
}
