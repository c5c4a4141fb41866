package dev.oikos.solving.grid;

import dev.oikos.economy.Budget;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.util.io.Progress;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A group in one period: those who enter it, and what the households of each cell have and do at
 * each point of the grid. Do not change the arrays.
 *
 * @param rules by individual state
 */
public record GroupPeriod(
    Distribution entering,
    PriceNode node,
    Rule[] rules,
    double[][] capital,
    double[][] wealth,
    double[][] consumption,
    Lottery[] saving) {
  /**
   * Lets some households follow some rules at a node's prices.
   *
   * @param growth by which each saving, counted from the grid's first point, is divided
   */
  public static GroupPeriod of(Distribution entering, PriceNode node, Rule[] rules, double growth) {
    Progress.stopIfInterrupted();
    ForwardStep step = entering.step();
    double[][] capital = step.capital(node.time(), node.prices().rates());
    Lottery[] saving = new Lottery[step.cells()];
    GroupPeriod period =
        new GroupPeriod(entering, node, rules, capital, step.zeros(), step.zeros(), saving);
    double[] saved = new double[step.grid().length];
    Arrays.setAll(saving, cell -> period.act(cell, growth, saved));
    return period;
  }

  private Lottery act(int cell, double growth, double[] saved) {
    double[] grid = step().grid();
    System.arraycopy(paid(cell).wealth, 0, wealth[cell], 0, grid.length);
    rules[step().state(cell)].consumptionAt(wealth[cell], consumption[cell], grid.length);
    Budget budget = group().budget();
    for (int j = 0; j < grid.length; j++) {
      double kept = budget.saving(wealth[cell][j], consumption[cell][j]);
      saved[j] = growth == 1 ? kept : grid[0] + (kept - grid[0]) / growth;
    }
    return Lottery.of(grid, saved);
  }

  public ForwardStep step() {
    return entering.step();
  }

  public Group group() {
    return step().group();
  }

  /** A cell's households, once they have received their income. */
  public HouseholdArrays paid(int cell) {
    double[] hours = group().choosesHours() ? entering.hours()[cell] : Group.GIVEN_HOURS;
    return group().paid(node, step().state(cell), capital[cell], hours);
  }

  /** Those who enter the next period, if technology stays as it is. */
  public Distribution after() {
    double[][] mass = moved(entering.mass(), ForwardStep.Followed.PLACES);
    Distribution next = new Distribution(step(), mass, step().hoursAfter(rules));
    // Where nothing sets households apart, the lottery must not: nothing would undo it.
    return group().alike() ? next.gathered() : next;
  }

  /** What becomes of any mass by the next period, if technology stays as it is. */
  public double[][] moved(double[][] mass, ForwardStep.Followed followed) {
    double[][] saved = new double[rules.length][step().grid().length];
    save(mass, 0, mass.length, saved);
    double[][] next = step().zeros();
    ForwardStep.Move stay = new ForwardStep.Move(node.technology(), node.technology(), 1);
    for (int age = 0; age < group().life().ages(); age++) {
      step().enter(saved, age, stay, followed, next);
    }
    return next;
  }

  /** Adds what the mass in a range of cells saves to a histogram for each individual state. */
  void save(double[][] mass, int from, int until, double[][] saved) {
    for (int cell = from; cell < until; cell++) {
      saving[cell].spread(mass[cell], saved[step().state(cell)]);
    }
  }

  /** The transpose of {@link #moved}: what each cell and point expects of next period's values. */
  public double[][] expected(double[][] values, ForwardStep.Followed followed) {
    double[][] ofSaving = step().expected(values, node.technology(), followed);
    double[][] expected = step().zeros();
    for (int cell = 0; cell < expected.length; cell++) {
      saving[cell].addExpected(ofSaving[step().state(cell)], expected[cell]);
    }
    return expected;
  }

  /** The sum of some values, by cell and point, over the households. */
  public double total(double[][] values) {
    return Grids.total(entering.mass(), values);
  }

  /** Adds the capital that the households hold to that of others. */
  public void addCapital(Masses all) {
    IntPredicate newborn = step()::isNewborn;
    all.add(group().share(), entering.byPoint(newborn), capital[0]);
    all.add(group().share(), entering.byPoint(newborn.negate()), capital[capital.length - 1]);
  }

  /** The sum of the marginal propensities to consume over the households. */
  public double propensity() {
    double[][] mass = entering.mass();
    double sum = 0;
    for (int cell = 0; cell < mass.length; cell++) {
      Rule rule = rules[step().state(cell)];
      for (int j = 0; j < mass[cell].length; j++) {
        sum += mass[cell][j] > 1e-14 ? mass[cell][j] * rule.propensityAt(wealth[cell][j]) : 0;
      }
    }
    return sum;
  }
}
