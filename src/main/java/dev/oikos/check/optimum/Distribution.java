package dev.oikos.check.optimum;

import dev.oikos.economy.Economy;
import dev.oikos.economy.OwnStates;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The stationary distribution of a group's capital, for a continuum of households, as a histogram
 * (Young, 2010).
 *
 * <p>K is held at its mean. Each saving is divided by the growth of K that is forecast, so the
 * histogram shows capital relative to K. A cell of the histogram is a state of technology, an
 * individual state, and the amount saved in that pair of states.
 */
final class Distribution {
  private static final int MOST_POINTS = 600;
  private static final int LEAST_POINTS = 100;
  private static final int CELLS = 5000;
  private static final double RARE = 1e-9;

  private final Problem problem;
  private final Economy economy;
  private final int[] centralNodes;
  private final int individualStates;
  private final double[] grid;
  private final int points;
  private double[][] mass;
  private double[][] hours = new double[0][];
  private List<Lottery.Flow> flows = List.of();

  /** For each flow, the MPC at each point. */
  private List<double[]> propensities = List.of();

  Distribution(Problem problem, PriceForecast forecast) {
    this.problem = problem;
    Group group = problem.group();
    economy = group.model().economy();
    centralNodes =
        IntStream.of(forecast.centralNodes())
            .filter(node -> forecast.longRunShare(node) > 0)
            .toArray();
    individualStates = problem.traits().size();
    points =
        Math.max(
            LEAST_POINTS, Math.min(MOST_POINTS, CELLS / (centralNodes.length * individualStates)));
    // A rare state of very high pay makes a few households far richer than the usual grid reaches.
    double highest = problem.traits().stream().mapToDouble(Traits::lambda).max().orElseThrow();
    double wider = highest > 10 * group.lambda() ? highest / (10 * group.lambda()) : 1;
    grid = Grids.fromTheLimit(group.leastCapital(), wider * group.scale(), 0.15 / wider, points);
    mass = new double[centralNodes.length * individualStates][points];
  }

  /**
   * Solves the problem under a forecast, and finds the stationary distribution that it leads to.
   */
  void solve(PriceForecast forecast) {
    problem.solve(forecast);
    findFlows(forecast, problem.choices());
    mass = Lottery.stationary(flows, mass.length, points);
  }

  private void findFlows(PriceForecast forecast, Choices choices) {
    OwnStates states = problem.group().ownStates();
    hours = new double[mass.length][points];
    flows = new ArrayList<>();
    propensities = new ArrayList<>();
    Lottery[] shared = new Lottery[mass.length];
    double[][] mpc = new double[mass.length][];
    for (int from = 0; from < mass.length; from++) {
      int node = centralNodes[from / individualStates];
      int own = from % individualStates;
      Arrays.setAll(
          hours[from], i -> economy.labourIsChosen() ? problem.labourWith(node, own, grid[i]) : 0);
      for (int next = 0; next < centralNodes.length; next++) {
        double[] chances =
            states.chances(forecast.technology(node), forecast.technology(centralNodes[next]))[own];
        double move = chance(forecast, node, centralNodes[next]);
        for (int to = next * individualStates; to < (next + 1) * individualStates; to++) {
          if (move * chances[to % individualStates] > RARE) {
            if (shared[to] == null || economy.labourIsChosen()) {
              mpc[to] = new double[points];
              shared[to] =
                  lottery(forecast, choices, to, labour(from, to % individualStates), mpc[to]);
            }
            flows.add(
                new Lottery.Flow(from, to, move * chances[to % individualStates], shared[to]));
            propensities.add(mpc[to]);
          }
        }
      }
    }
  }

  private double chance(PriceForecast forecast, int node, int next) {
    return centralNodes.length == 1
        ? 1
        : forecast.branches(node).stream()
            .filter(b -> b.technology() == forecast.technology(next))
            .mapToDouble(AggregateProcess.Branch::chance)
            .sum();
  }

  /**
   * Returns the hours worked at each grid point by households who move from a pair of states into
   * an individual state. Chosen hours were set in the former, and given hours follow from the
   * latter.
   */
  private double[] labour(int from, int own) {
    if (economy.labourIsChosen()) {
      return hours[from];
    }
    double[] given = new double[points];
    Arrays.fill(given, problem.traits().get(own).labour());
    return given;
  }

  /** What is saved in a pair of states. It also fills in the MPC at each point. */
  private Lottery lottery(
      PriceForecast forecast, Choices choices, int state, double[] labour, double[] mpc) {
    int node = centralNodes[state / individualStates];
    Choices.Actions actions =
        choices.at(forecast.market(node), node, state % individualStates, grid, labour);
    double growth = (forecast.nextCapital(node) - grid[0]) / (forecast.capital(node) - grid[0]);
    double[] relative = new double[points];
    for (int i = 0; i < points; i++) {
      double saved = economy.budget().saving(actions.wealth()[i], actions.consumption()[i]);
      relative[i] = grid[0] + (saved - grid[0]) / growth;
      mpc[i] = problem.rule(node, state % individualStates).propensityAt(actions.wealth()[i]);
    }
    return Lottery.of(grid, relative);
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

  double meanPropensity() {
    double sum = 0;
    for (int f = 0; f < flows.size(); f++) {
      for (int i = 0; i < points; i++) {
        sum += flows.get(f).chance() * mass[flows.get(f).from()][i] * propensities.get(f)[i];
      }
    }
    return sum;
  }

  /** Returns the mean of λ e ℓ where hours are chosen, and zero where they are given. */
  double chosenLabour() {
    double sum = 0;
    for (Lottery.Flow flow : flows) {
      double lambda = problem.traits().get(flow.to() % individualStates).lambda();
      for (int i = 0; i < points; i++) {
        sum += flow.chance() * mass[flow.from()][i] * lambda * hours[flow.from()][i];
      }
    }
    return sum;
  }

  /** The share of the group that begins a period in an own state, at each point. */
  double[] entering(int own) {
    double[] shares = new double[points];
    flows.stream()
        .filter(flow -> flow.to() % individualStates == own)
        .forEach(
            flow -> Arrays.setAll(shares, i -> shares[i] + flow.chance() * mass[flow.from()][i]));
    return shares;
  }
}
