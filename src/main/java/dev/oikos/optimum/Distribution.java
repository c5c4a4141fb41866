package dev.oikos.optimum;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Economy;
import dev.oikos.economy.OwnStates;
import dev.oikos.numeric.MarkovChain;
import dev.oikos.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a group's capital settles in the long run, for a continuum, as a histogram (Young, 2010).
 *
 * <p>K is held at its mean, and its forecast growth is taken out of each saving, so that this is
 * the spread of capital relative to K. A cell is a state of technology, an own state, and what was
 * saved in them.
 */
final class Distribution {
  private static final int MOST_POINTS = 600;
  private static final int LEAST_POINTS = 100;
  private static final int CELLS = 5000;
  private static final double RARE = 1e-9;

  private final Problem problem;
  private final int[] centres;
  private final int owns;
  private final double[] grid;
  private final int points;
  private final double[][] mass;
  private double[][] hours = new double[0][];
  private List<Flow> flows = List.of();

  /** The move from one state to another: each point's saving lies between two points. */
  private record Flow(int from, int to, double chance, Landing landing) {}

  private record Landing(int[] below, double[] upper) {}

  Distribution(Problem problem, PriceForecast forecast) {
    this.problem = problem;
    Group group = problem.group();
    centres = IntStream.of(forecast.centres()).filter(node -> forecast.visits(node) > 0).toArray();
    owns = problem.traits().size();
    points = Math.max(LEAST_POINTS, Math.min(MOST_POINTS, CELLS / (centres.length * owns)));
    grid = Grids.fromTheLimit(group.leastCapital(), group.scale(), 0.15, points);
    mass = new double[centres.length * owns][points];
  }

  /** Finds it for some choices. */
  void settle(PriceForecast forecast, Choices choices) {
    findFlows(forecast, choices);
    int states = mass.length;
    double[] cells =
        MarkovChain.stationary(
            points * states,
            moves -> {
              for (Flow flow : flows) {
                for (int i = 0; i < points; i++) {
                  int to = flow.landing.below[i] * states + flow.to;
                  moves.add(i * states + flow.from, to, flow.chance * (1 - flow.landing.upper[i]));
                  moves.add(
                      i * states + flow.from, to + states, flow.chance * flow.landing.upper[i]);
                }
              }
            });
    for (int cell = 0; cell < cells.length; cell++) {
      mass[cell % states][cell / states] = cells[cell];
    }
  }

  private void findFlows(PriceForecast forecast, Choices choices) {
    Economy economy = problem.group().model().economy();
    OwnStates states = problem.group().ownStates();
    hours = new double[mass.length][points];
    flows = new ArrayList<>();
    Landing[] shared = new Landing[mass.length];
    for (int from = 0; from < mass.length; from++) {
      int node = centres[from / owns];
      int own = from % owns;
      Arrays.setAll(
          hours[from], i -> economy.labourIsChosen() ? problem.labourWith(node, own, grid[i]) : 0);
      for (int next = 0; next < centres.length; next++) {
        double[] chances =
            states.chances(forecast.technology(node), forecast.technology(centres[next]))[own];
        double move = chance(forecast, node, centres[next]);
        for (int to = next * owns; to < (next + 1) * owns; to++) {
          if (move * chances[to % owns] > RARE) {
            if (shared[to] == null || economy.labourIsChosen()) {
              shared[to] = land(forecast, choices, to, labour(from, to % owns));
            }
            flows.add(new Flow(from, to, move * chances[to % owns], shared[to]));
          }
        }
      }
    }
  }

  private double chance(PriceForecast forecast, int node, int next) {
    return centres.length == 1
        ? 1
        : forecast.branches(node).stream()
            .filter(b -> b.technology() == forecast.technology(next))
            .mapToDouble(Surroundings.Branch::chance)
            .sum();
  }

  /** The hours that go with each point, for those who come from a state into an own state. */
  private double[] labour(int from, int own) {
    if (problem.group().model().economy().labourIsChosen()) {
      return hours[from];
    }
    double[] given = new double[points];
    Arrays.fill(given, problem.traits().get(own).labour());
    return given;
  }

  private Landing land(PriceForecast forecast, Choices choices, int state, double[] labour) {
    int node = centres[state / owns];
    Budget budget = problem.group().model().economy().budget();
    Choices.Actions actions = choices.at(forecast.market(node), node, state % owns, grid, labour);
    double growth = (forecast.nextCapital(node) - grid[0]) / (forecast.capital(node) - grid[0]);
    Landing landing = new Landing(new int[points], new double[points]);
    for (int i = 0; i < points; i++) {
      double saved = budget.saving(actions.wealth()[i], actions.consumption()[i]);
      double relative = grid[0] + (saved - grid[0]) / growth;
      int below = Blend.below(grid, relative);
      landing.below[i] = below;
      landing.upper[i] =
          Portable.clamp((relative - grid[below]) / (grid[below + 1] - grid[below]), 0, 1);
    }
    return landing;
  }

  double[] grid() {
    return grid;
  }

  /** The share of the group at each point. */
  double[] shares() {
    double[] shares = new double[points];
    Stream.of(mass).forEach(state -> Arrays.setAll(shares, i -> shares[i] + state[i]));
    double total = Portable.sum(shares, 0, points);
    return DoubleStream.of(shares).map(share -> share / total).toArray();
  }

  double meanCapital() {
    double[] shares = shares();
    return IntStream.range(0, points).mapToDouble(i -> shares[i] * grid[i]).sum();
  }

  /** The mean of λ ℓ, where hours are chosen. */
  double chosenLabour() {
    double sum = 0;
    for (Flow flow : flows) {
      double lambda = problem.traits().get(flow.to % owns).lambda();
      for (int i = 0; i < points; i++) {
        sum += flow.chance * mass[flow.from][i] * lambda * hours[flow.from][i];
      }
    }
    return sum;
  }

  /** The share of the group that begins a period in an own state, at each point. */
  double[] entering(int own) {
    double[] shares = new double[points];
    flows.stream()
        .filter(flow -> flow.to % owns == own)
        .forEach(flow -> Arrays.setAll(shares, i -> shares[i] + flow.chance * mass[flow.from][i]));
    return shares;
  }
}
