package dev.oikos.solving.exact;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Life;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Scaled;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Survey;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.solving.optimum.BackwardStep;
import dev.oikos.solving.optimum.Grids;
import dev.oikos.solving.optimum.Group;
import dev.oikos.solving.optimum.Lottery;
import dev.oikos.solving.optimum.Rule;
import dev.oikos.solving.optimum.Traits;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One group on a grid of capital. It finds the group's rules backwards in time, and moves its
 * histogram forwards. Households who enter a period are sorted into the cells of {@link CellMoves}.
 */
final class GroupGrid {
  /** The top of the grid, in multiples of the group's scale and of its highest pay. */
  private static final double TOP = 1000;

  private static final int MOST_ROUNDS = 30_000;
  private static final int MOST_STEPS_FOR_HOURS = 12;

  private final Group group;
  private final Budget budget;
  private final boolean labourIsChosen;
  private final double[] grid;
  private final double[][] chances;
  private final CellMoves moves;
  private final boolean hasOwnStart;
  private final BackwardStep step;
  private final double[][] givenHours;
  private final double[] startingHours;

  /**
   * What the households of each cell, at each point, have and do in one period.
   *
   * @param capital the grid, as an event may just have scaled it, and as the newborn inherit it
   * @param traits by individual state
   */
  record Turn(
      double[][] capital,
      List<Traits> traits,
      double[][] wealth,
      double[][] consumption,
      Lottery[] saving) {}

  GroupGrid(Continuum continuum, int position, int points) {
    group = continuum.groups().get(position);
    budget = group.model().economy().budget();
    labourIsChosen = group.model().economy().labourIsChosen();
    chances = continuum.chances(group);
    hasOwnStart = continuum.hasOwnStart();
    SteadyState steady = continuum.steady();
    double bestPay =
        steady.labour()
            * group.traits().stream()
                .mapToDouble(own -> budget.pay(steady.prices(), own.lambda()))
                .max()
                .orElseThrow();
    double richest =
        DoubleStream.of(continuum.members().get(position).capital())
            .max()
            .orElse(hasOwnStart ? group.spec().initialCapital() : 0);
    grid =
        Grids.withTail(
            group.leastCapital(),
            group.scale(),
            TOP * (group.scale() + bestPay) + 2 * Math.max(0, richest),
            points);
    step = new BackwardStep(group, grid);
    moves = new CellMoves(continuum, group, grid);
    givenHours = new double[moves.states()][points];
    for (int state = 0; state < givenHours.length; state++) {
      Arrays.fill(givenHours[state], step.traits().get(state).labour());
    }
    startingHours = new double[points];
    Arrays.fill(startingHours, group.spec().initialLabour());
  }

  CellMoves moves() {
    return moves;
  }

  Group group() {
    return group;
  }

  double[] grid() {
    return grid;
  }

  int cells() {
    return moves.cells();
  }

  /** The individual state of a cell's households. */
  int state(int cell) {
    return moves.state(cell);
  }

  /** The members' characteristics in each individual state, as events have scaled them. */
  List<Traits> traits(EventTime time) {
    List<Event> events = group.model().events();
    double ofCapital = Column.CAPITAL_PRODUCTIVITY.factor(events, group.type(), time);
    double ofLabour = Column.LABOUR_PRODUCTIVITY.factor(events, group.type(), time);
    return ofCapital == 1 && ofLabour == 1
        ? step.traits()
        : step.traits().stream().map(own -> own.scaled(ofCapital, ofLabour)).toList();
  }

  private double capitalFactor(EventTime time) {
    return Event.factor(group.model().events(), Scaled.CAPITAL, group.type(), time);
  }

  /** What the households of each cell hold at each point. */
  private double[][] capital(EventTime time, Rates rates) {
    double factor = capitalFactor(time);
    double[][] capital = new double[cells()][];
    Arrays.fill(
        capital,
        factor == 1
            ? grid
            : DoubleStream.of(grid).map(k -> budget.scaledCapital(k, factor)).toArray());
    if (inherits(time)) {
      Arrays.fill(
          capital,
          0,
          moves.cellsOfAnAge(),
          DoubleStream.of(grid).map(k -> factor * Life.inherited(k, rates.estateTax())).toArray());
    }
    return capital;
  }

  /**
   * Whether there are newborn who inherit. Those of a start that the scenario gives have their
   * capital already.
   */
  private boolean inherits(EventTime time) {
    return group.life() != null && !(hasOwnStart && time.period() == 0);
  }

  /**
   * Whether a household at the borrowing limit, in any state, could stay there for ever. The
   * retired can have saved for what they owe.
   *
   * @param pay its labour productivity, as a multiple of the group's
   */
  boolean carriesTheLimit(Terms terms, double pay) {
    double most = budget.labourLimits().most();
    return traits(terms.time()).stream()
        .map(own -> own.scaled(1, pay))
        .noneMatch(
            own ->
                !own.retired()
                    && own.wealth(
                            budget, terms.prices(), grid[0], labourIsChosen ? most : own.labour())
                        < grid[0]);
  }

  Rule[] guess() {
    return step.guess();
  }

  /**
   * Rewrites a period's rules, given the terms and the rules of the period after it.
   *
   * @return by how much the last step changed them where hours are chosen, and otherwise 0; NaN if
   *     they are not numbers
   */
  double stepBack(Terms nextTerms, Rule[] nextRules, Rule[] rules) {
    List<Foreseen> next = List.of(foreseen(nextTerms, nextRules));
    double change = step.take(next, rules, rules);
    for (int steps = 1; labourIsChosen && change > 1e-7 && steps < MOST_STEPS_FOR_HOURS; steps++) {
      change = step.take(next, rules, rules);
    }
    return labourIsChosen || Double.isNaN(change) ? change : 0;
  }

  /**
   * Rewrites some rules as those that hold if the terms last for ever.
   *
   * @param tolerance the relative change in a round at which they count as settled
   * @return whether they settled
   */
  boolean settle(Terms terms, Rule[] rules, double tolerance) {
    List<Foreseen> next = List.of(foreseen(terms, rules));
    if (group.life() != null && !labourIsChosen) {
      // Each age follows from the next, so one step back through a life is exact.
      return !Double.isNaN(step.take(next, rules, rules));
    }
    double change = 1;
    for (int round = 0; round < MOST_ROUNDS && change > tolerance; round++) {
      change = step.take(next, rules, rules);
    }
    return change <= tolerance;
  }

  private Foreseen foreseen(Terms terms, Rule[] rules) {
    return new Foreseen(
        terms.prices(), rules, chances, traits(terms.time()), capitalFactor(terms.time()));
  }

  /** A next period whose prices are certain. */
  private record Foreseen(
      Prices known, Rule[] rules, double[][] ownChances, List<Traits> traits, double capitalFactor)
      implements BackwardStep.NextPeriod {
    @Override
    public double chance() {
      return 1;
    }

    @Override
    public Prices prices(double capital, double effectiveCapital, double effectiveLabour) {
      return known;
    }

    @Override
    public double consumption(int state, double wealth) {
      return rules[state].consumptionAt(wealth);
    }

    @Override
    public double propensity(int state, double wealth) {
      return rules[state].propensityBelow(wealth);
    }

    @Override
    public double wageElasticity() {
      return 0;
    }
  }

  /** The hours of each cell in the period after one with these rules. */
  double[][] hoursAfter(Rule[] rules) {
    return !labourIsChosen
        ? givenHours
        : IntStream.range(0, cells())
            .mapToObj(
                cell ->
                    moves.isNewborn(cell) ? startingHours : rules[moves.stateBefore(cell)].hours())
            .toArray(double[][]::new);
  }

  Turn turn(double[][] hours, Terms terms, Rule[] rules) {
    int points = grid.length;
    Turn turn =
        new Turn(
            capital(terms.time(), terms.prices().rates()),
            traits(terms.time()),
            new double[cells()][points],
            new double[cells()][points],
            new Lottery[cells()]);
    double[] saved = new double[points];
    for (int cell = 0; cell < cells(); cell++) {
      act(turn, cell, hours[cell], terms.prices(), rules[state(cell)], saved);
      turn.saving[cell] = Lottery.of(grid, saved);
    }
    return turn;
  }

  private void act(Turn turn, int cell, double[] hours, Prices prices, Rule rule, double[] saved) {
    Traits own = turn.traits.get(state(cell));
    double[] wealth = turn.wealth[cell];
    double[] consumption = turn.consumption[cell];
    for (int j = 0; j < saved.length; j++) {
      wealth[j] = own.wealth(budget, prices, turn.capital[cell][j], hours[j]);
      consumption[j] = rule.consumptionAt(wealth[j]);
      saved[j] = budget.saving(wealth[j], consumption[j]);
    }
  }

  /** The histogram that enters the next period, of any mass that took a turn. */
  double[][] moved(double[][] mass, Turn turn, CellMoves.Followed followed) {
    double[][] saved = new double[moves.states()][grid.length];
    for (int cell = 0; cell < mass.length; cell++) {
      turn.saving[cell].spread(mass[cell], saved[state(cell)]);
    }
    return moves.entering(saved, followed);
  }

  /**
   * For those who take a turn, the expectation of some values of those who enter the next period.
   * Over their own lives, households discount it.
   */
  double[][] expected(Turn turn, double[][] values, CellMoves.Followed followed) {
    double[][] ofSaving =
        moves.expected(
            values,
            state -> followed == CellMoves.Followed.LIVES ? turn.traits.get(state).discount() : 1,
            followed);
    double[][] expected = new double[cells()][grid.length];
    for (int cell = 0; cell < expected.length; cell++) {
      turn.saving[cell].addExpected(ofSaving[state(cell)], expected[cell]);
    }
    return expected;
  }

  static void add(double[] sums, double weight, double[] terms) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += weight * terms[j];
    }
  }

  /** The sum of some values, by cell and point, weighted by a histogram. */
  static double total(double[][] mass, double[][] values) {
    double total = 0;
    for (int cell = 0; cell < mass.length; cell++) {
      total += Portable.dot(mass[cell], values[cell]);
    }
    return total;
  }

  /** A histogram's sum over some of its cells. */
  double[] byPoint(double[][] mass, IntPredicate cells) {
    double[] sums = new double[grid.length];
    IntStream.range(0, mass.length).filter(cells).forEach(cell -> add(sums, 1, mass[cell]));
    return sums;
  }

  /** The same for each age. */
  double[][] byAge(double[][] mass) {
    double[][] sums = new double[group.ages()][grid.length];
    for (int cell = 0; cell < mass.length; cell++) {
      add(sums[cell / moves.cellsOfAnAge()], 1, mass[cell]);
    }
    return sums;
  }

  /** The group in the long run, if these terms and rules last. */
  CellMoves.Stationary stationary(Terms terms, Rule[] rules) {
    return moves.stationary(turn(hoursAfter(rules), terms, rules).saving);
  }

  /**
   * The group if all its members hold the same capital, with their states in the long-run shares.
   */
  Entrants holding(double capital, Rule[] rules) {
    return new Entrants(
        new StartingHistogram(group, moves, grid).holding(capital), hoursAfter(rules));
  }

  /** The group in period 0, given its rows in any survey. */
  Entrants starting(Survey rows) {
    double[][] hours = new double[cells()][];
    Arrays.setAll(
        hours,
        cell ->
            labourIsChosen && !step.traits().get(state(cell)).retired()
                ? startingHours
                : givenHours[state(cell)]);
    return new Entrants(new StartingHistogram(group, moves, grid).of(rows), hours);
  }

  /**
   * The means of what the group's members bring to the market under some rates, and of the estates
   * that they left.
   */
  Supply supply(Entrants entrants, EventTime time, Rates rates) {
    double[][] byCell = capital(time, rates);
    double progressivity = rates.progressivity();
    List<Traits> traits = traits(time);
    Supply sum = Supply.NONE;
    double estates = 0;
    for (int cell = 0; cell < cells(); cell++) {
      Traits own = traits.get(state(cell));
      double[] capital = byCell[cell];
      double[] mass = entrants.mass()[cell];
      double[] hours = entrants.hours()[cell];
      if (moves.isNewborn(cell) && inherits(time)) {
        estates += capitalFactor(time) * Portable.dot(mass, grid) - Portable.dot(mass, capital);
      }
      // A sum that is linear needs only the means of a cell's households, and not each point.
      int together = labourIsChosen && progressivity > 0 && !own.retired() ? 1 : grid.length;
      for (int from = 0; from < grid.length; from += together) {
        double share = 0, held = 0, worked = 0;
        for (int j = from; j < from + together; j++) {
          share += mass[j];
          held += mass[j] * capital[j];
          worked += mass[j] * hours[j];
        }
        if (share > 0 && own.retired()) {
          sum =
              sum.plus(
                  share,
                  Supply.ofRetiree(
                      own.kappa() * held / share, own.lambda(), held / share, progressivity));
        } else if (share > 0) {
          double idle = worked == 0 ? 1 : 0;
          sum =
              sum.plus(
                  share,
                  Supply.even(
                      own.kappa() * held / share,
                      own.lambda() * worked / share,
                      held / share,
                      idle * own.lambda(),
                      idle,
                      progressivity));
        }
      }
    }
    return sum.with(new Supply.Departures(estates, 0));
  }
}
