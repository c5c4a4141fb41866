package dev.oikos.solving.optimum;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.households.Households;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Stretch;
import dev.oikos.solving.grid.CapitalMarket;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.PriceGraph;
import dev.oikos.solving.grid.Problem;
import dev.oikos.testing.Reference;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Made-up histories of aggregates, from which the grid solution forecasts its prices. */
final class Histories {
  static final double CAPITAL_SHARE = 0.36;

  /** The middle node of a forecast under constant technology, where K is at its mean. */
  static final int CENTRE = 1;

  private Histories() {}

  /** The Cobb-Douglas wage at a ratio of K to L. */
  static double wage(double capitalPerHour) {
    return (1 - CAPITAL_SHARE) * Math.pow(capitalPerHour, CAPITAL_SHARE);
  }

  static double rentalRate(double capitalPerHour) {
    return CAPITAL_SHARE * Math.pow(capitalPerHour, CAPITAL_SHARE - 1);
  }

  /** Some periods, in which every type holds the first period's K and works its L. */
  static SimulatedStretch of(Model model, long from, List<SimulatedStretch.Moment> periods) {
    SimulatedStretch.Moment first = periods.get(0);
    return new SimulatedStretch(
        new Stretch(from, from + periods.size()),
        periods,
        Collections.nCopies(
            model.types().size(), new SimulatedStretch.TypeMeans(first.capital(), first.labour())),
        List.of(),
        null);
  }

  /** An economy that stays at one K and L, under the scenario's own rates. */
  static SimulatedStretch stationary(Model model, double capital, double labour) {
    Rates rates = model.economy().government().rates();
    double[] shocks = productivities(model);
    double[] shares = new OwnStates(model.processes(0)).start(0);
    double pay = wage(capital / labour) * labour;
    double taxBase =
        IntStream.range(0, shares.length)
            .mapToDouble(i -> shares[i] * Math.pow(pay * shocks[i], 1 - rates.progressivity()))
            .sum();
    SimulatedStretch.Moment period =
        new SimulatedStretch.Moment(0, capital, labour, capital, taxBase, rates, 0, 0);
    return of(model, 0, Collections.nCopies(30, period));
  }

  /** An economy that stays at the K of its preset's reference solution. */
  static SimulatedStretch atReference(String preset, Model model) {
    return stationary(model, Reference.number(preset, "mean_aggregate_capital"), 1);
  }

  /** The first type's λ e in each of its individual states. */
  static double[] productivities(Model model) {
    OwnStates states = new OwnStates(model.processes(0));
    Households each = Households.blank(states.count(), 0, Column.ALL);
    Arrays.fill(each.get(Column.PRODUCTIVITY_SHOCK), 1);
    IntStream.range(0, states.count()).forEach(state -> states.set(each, state, state));
    return each.get(Column.PRODUCTIVITY_SHOCK);
  }

  /** The first type's problem, solved at the prices of a history. */
  static Problem solved(Settings settings, SimulatedStretch run) {
    Group group = Selection.groups(settings, List.of(0), run).get(0);
    return new PriceForecast(settings.model(), run).solve(group, settings.steady());
  }

  /** What households who have a problem hold in the long run, at the prices of a history. */
  static CapitalMarket.Trial trial(Problem problem, SimulatedStretch run) {
    PriceGraph prices = new PriceForecast(problem.group().model(), run).graph(0);
    List<ForwardStep> steps = List.of(Equilibrium.forwardStep(problem.group(), 1));
    return new CapitalMarket(List.of(problem), steps, 1e-3, -1)
        .trial(prices, all -> all.supplied().effectiveCapital());
  }
}
