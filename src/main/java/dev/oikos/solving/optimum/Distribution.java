package dev.oikos.solving.optimum;

import dev.oikos.economy.Economy;
import dev.oikos.economy.Life;
import dev.oikos.economy.OwnStates;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The stationary distribution of a group's capital, for a continuum of households, as a histogram
 * (Young, 2010).
 *
 * <p>K is held at its mean. Each saving is divided by the growth of K that is forecast, so the
 * histogram shows capital relative to K. A cell of the histogram is a state of technology, an
 * individual state, and the amount saved in that pair of states. Where households age, each state
 * of technology has two more, through which the dead and those who leave pass on their way to being
 * replaced.
 */
final class Distribution {
  private static final int MOST_POINTS = 600;
  private static final int LEAST_POINTS = 100;
  private static final int CELLS = 5000;
  private static final double RARE = 1e-9;
  private static final int MOST_GENERATIONS = 300;
  private static final double SETTLED = 1e-6;

  private final Problem problem;
  private final Economy economy;
  private final int[] centralNodes;
  private final int individualStates;
  private final int shocks;

  /** How many pairs of a state of technology and an individual state there are. */
  private final int living;

  private final double[] grid;
  private final int points;
  private double[][] mass;
  private double[][] hours = new double[0][];
  private List<Lottery.Flow> flows = List.of();

  /** Where households age, the flows of the dead and of those who leave. */
  private List<Lottery.Flow> departures = List.of();

  /**
   * For the dead and for those who leave, where the capital of each point puts the newborn who
   * follows.
   */
  private List<Lottery> inheritances = List.of();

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
    shocks = group.ownStates().count();
    living = centralNodes.length * individualStates;
    points =
        Math.max(
            LEAST_POINTS, Math.min(MOST_POINTS, CELLS / (centralNodes.length * individualStates)));
    // A rare state of very high pay makes a few households far richer than the usual grid reaches.
    double highest = problem.traits().stream().mapToDouble(Traits::lambda).max().orElseThrow();
    double wider = highest > 10 * group.lambda() ? highest / (10 * group.lambda()) : 1;
    grid = Grids.fromTheLimit(group.leastCapital(), wider * group.scale(), 0.15 / wider, points);
    mass = new double[living + (group.life() == null ? 0 : 2 * centralNodes.length)][points];
  }

  /**
   * Solves the problem under a forecast, and finds the stationary distribution that it leads to.
   *
   * @return false if the choices or the estates had not settled when the search gave up
   */
  boolean solve(PriceForecast forecast) {
    problem.solve(forecast);
    findFlows(forecast, problem.choices());
    Life life = problem.group().life();
    if (life == null) {
      mass = Lottery.stationary(flows, mass.length, points);
      return problem.converged();
    }
    findBirths(forecast, problem.choices(), life);
    return followCohorts() && problem.converged();
  }

  private void findFlows(PriceForecast forecast, Choices choices) {
    Life life = problem.group().life();
    hours = new double[mass.length][points];
    flows = new ArrayList<>();
    propensities = new ArrayList<>();
    Lottery[] shared = new Lottery[living];
    double[][] mpc = new double[living][];
    double[][][][] ownChances = ownChances(forecast);
    for (int from = 0; from < living; from++) {
      int node = centralNodes[from / individualStates];
      int own = from % individualStates;
      Arrays.setAll(
          hours[from], i -> economy.labourIsChosen() ? problem.labourWith(node, own, grid[i]) : 0);
      double stays =
          life == null ? 1 : life.chance(Life.Fate.LIVES_ON, problem.traits().get(own).age());
      for (int next = 0; stays > 0 && next < centralNodes.length; next++) {
        double[] chances = ownChances[from / individualStates][next][own % shocks];
        double move = stays * chance(forecast, node, centralNodes[next]);
        int first = next * individualStates + (life == null ? 0 : (own / shocks + 1) * shocks);
        for (int to = first; to < first + shocks; to++) {
          if (move * chances[to - first] > RARE) {
            if (shared[to] == null || economy.labourIsChosen()) {
              mpc[to] = new double[points];
              shared[to] =
                  lottery(
                      forecast, choices, to, grid, labour(from, to % individualStates), mpc[to]);
            }
            flows.add(new Lottery.Flow(from, to, move * chances[to - first], shared[to]));
            propensities.add(mpc[to]);
          }
        }
      }
    }
  }

  /** The chances between own states, for each move between two central nodes. */
  private double[][][][] ownChances(PriceForecast forecast) {
    OwnStates states = problem.group().ownStates();
    return IntStream.of(centralNodes)
        .mapToObj(
            node ->
                IntStream.of(centralNodes)
                    .mapToObj(
                        next ->
                            states.chances(forecast.technology(node), forecast.technology(next)))
                    .toArray(double[][][]::new))
        .toArray(double[][][][]::new);
  }

  private void findBirths(PriceForecast forecast, Choices choices, Life life) {
    Lottery unmoved = Lottery.of(grid, grid);
    departures = new ArrayList<>();
    for (int from = 0; from < living; from++) {
      int age = problem.traits().get(from % individualStates).age();
      int dead = living + 2 * (from / individualStates);
      departures.add(new Lottery.Flow(from, dead, life.chance(Life.Fate.DIES, age), unmoved));
      departures.add(new Lottery.Flow(from, dead + 1, life.chance(Life.Fate.LEAVES, age), unmoved));
    }
    double tax = forecast.market(centralNodes[0]).prices().rates().estateTax();
    List<double[]> capital =
        List.of(
            DoubleStream.of(grid).map(estate -> Life.inherited(estate, tax)).toArray(),
            new double[points]);
    inheritances = capital.stream().map(own -> Lottery.of(grid, own)).toList();
    for (int from = living; from < mass.length; from++) {
      Arrays.fill(
          hours[from], economy.labourIsChosen() ? problem.group().spec().initialLabour() : 0);
      for (int next = 0; next < centralNodes.length; next++) {
        double move = chance(forecast, centralNodes[(from - living) / 2], centralNodes[next]);
        double[] chances =
            problem.group().ownStates().atBirth(forecast.technology(centralNodes[next]));
        for (int own = 0; own < shocks; own++) {
          int to = next * individualStates + own;
          double[] mpc = new double[points];
          flows.add(
              new Lottery.Flow(
                  from,
                  to,
                  move * chances[own],
                  lottery(
                      forecast,
                      choices,
                      to,
                      capital.get((from - living) % 2),
                      labour(from, own),
                      mpc)));
          propensities.add(mpc);
        }
      }
    }
  }

  /**
   * Follows the newborn through life, again and again, until what they leave no longer changes, and
   * returns whether it came to that.
   */
  private boolean followCohorts() {
    // The births come first, and the departures last.
    List<Lottery.Flow> inOrder =
        Stream.concat(
                flows.stream()
                    .sorted(Comparator.comparingInt(flow -> flow.to() % individualStates / shocks)),
                departures.stream())
            .toList();
    for (int gone = living; gone < mass.length; gone++) {
      mass[gone][0] += 1e-9;
    }
    double change = 1;
    for (int round = 0; round < MOST_GENERATIONS && change > SETTLED; round++) {
      Progress.stopIfInterrupted();
      double[][] next = new double[mass.length][points];
      double[] moving = new double[points];
      for (Lottery.Flow flow : inOrder) {
        double[] source = (flow.from() < living ? next : mass)[flow.from()];
        for (int i = 0; i < points; i++) {
          moving[i] = flow.chance() * source[i];
        }
        flow.lottery().spread(moving, next[flow.to()]);
      }
      double total =
          Stream.of(next).limit(living).mapToDouble(own -> Portable.sum(own, 0, points)).sum();
      change = 0;
      for (int state = 0; state < mass.length; state++) {
        for (int i = 0; i < points; i++) {
          next[state][i] /= total;
          change += Math.abs(next[state][i] - mass[state][i]);
        }
      }
      mass = next;
    }
    return change <= SETTLED;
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
    if (economy.labourIsChosen() && !problem.traits().get(own).retired()) {
      return hours[from];
    }
    double[] given = new double[points];
    Arrays.fill(given, problem.traits().get(own).labour());
    return given;
  }

  /** What is saved in a pair of states. It also fills in the MPC at each point. */
  private Lottery lottery(
      PriceForecast forecast,
      Choices choices,
      int state,
      double[] capital,
      double[] labour,
      double[] mpc) {
    int node = centralNodes[state / individualStates];
    Choices.Actions actions =
        choices.at(forecast.market(node), node, state % individualStates, capital, labour);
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
    if (problem.group().life() != null) {
      return entering(own -> true);
    }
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
      Traits own = problem.traits().get(flow.to() % individualStates);
      double lambda = own.retired() ? 0 : own.lambda();
      for (int i = 0; i < points; i++) {
        sum += flow.chance() * mass[flow.from()][i] * lambda * hours[flow.from()][i];
      }
    }
    return sum;
  }

  /** The share of the group that begins a period in an own state, at each point. */
  double[] entering(int own) {
    return entering(state -> state == own);
  }

  private double[] entering(IntPredicate among) {
    double[] shares = new double[points];
    for (Lottery.Flow flow : flows) {
      if (!among.test(flow.to() % individualStates)) {
        continue;
      }
      double[] from = mass[flow.from()];
      if (flow.from() < living) {
        Arrays.setAll(shares, i -> shares[i] + flow.chance() * from[i]);
      } else {
        inheritances
            .get((flow.from() - living) % 2)
            .spread(DoubleStream.of(from).map(share -> flow.chance() * share).toArray(), shares);
      }
    }
    return shares;
  }
}
