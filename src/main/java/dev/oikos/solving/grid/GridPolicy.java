package dev.oikos.solving.grid;

import dev.oikos.economy.Budget;
import dev.oikos.economy.HouseholdArrays;

/**
 * A group's policy in one period: what the households of each cell have and do at each point of the
 * grid. Do not change the arrays.
 *
 * @param rules by individual state
 */
public record GridPolicy(
    ForwardStep step,
    PriceNode node,
    Rule[] rules,
    double[][] capital,
    double[][] hours,
    double[][] wealth,
    double[][] consumption,
    Lottery[] saving) {
  /**
   * Applies some rules at a node's prices.
   *
   * @param growth by which each saving, counted from the grid's first point, is divided
   */
  public static GridPolicy of(
      ForwardStep step, PriceNode node, Rule[] rules, double[][] hours, double growth) {
    int cells = step.cells();
    int points = step.grid().length;
    GridPolicy policy =
        new GridPolicy(
            step,
            node,
            rules,
            step.capital(node.time(), node.prices().rates()),
            hours,
            new double[cells][points],
            new double[cells][points],
            new Lottery[cells]);
    double[] saved = new double[points];
    for (int cell = 0; cell < cells; cell++) {
      policy.act(cell, saved);
      for (int j = 0; growth != 1 && j < points; j++) {
        saved[j] = step.grid()[0] + (saved[j] - step.grid()[0]) / growth;
      }
      policy.saving[cell] = Lottery.of(step.grid(), saved);
    }
    return policy;
  }

  private void act(int cell, double[] saved) {
    System.arraycopy(paid(cell).wealth, 0, wealth[cell], 0, saved.length);
    rules[step.state(cell)].consumptionAt(wealth[cell], consumption[cell], saved.length);
    Budget budget = step.group().budget();
    for (int j = 0; j < saved.length; j++) {

      saved[j] = budget.saving(wealth[cell][j], consumption[cell][j]);
    }
  }

  /** A cell's households, once they have received their income. */
  public HouseholdArrays paid(int cell) {
    Group group = step.group();
    return group.paid(
        node,
        step.state(cell),
        capital[cell],
        group.choosesHours() ? hours[cell] : Group.GIVEN_HOURS);
  }

  /** Those who enter the next period, if technology stays as it is. */
  public Distribution after(Distribution now) {
    return new Distribution(
        step, moved(now.mass(), ForwardStep.Followed.PLACES), step.hoursAfter(rules));
  }

  /** What becomes of any mass by the next period, if technology stays as it is. */
  public double[][] moved(double[][] mass, ForwardStep.Followed followed) {
    double[][] saved = new double[rules.length][step.grid().length];
    for (int cell = 0; cell < mass.length; cell++) {
      saving[cell].spread(mass[cell], saved[step.state(cell)]);
    }
    double[][] next = new double[mass.length][step.grid().length];
    for (int age = 0; age < step.group().life().ages(); age++) {
      step.enter(saved, age, node.technology(), node.technology(), 1, followed, next);
    }
    return next;
  }

  /** The transpose of {@link #moved}: what each cell and point expects of next period's values. */
  public double[][] expected(double[][] values, ForwardStep.Followed followed) {
    double[][] ofSaving = step.expected(values, node.technology(), followed);
    double[][] expected = new double[saving.length][step.grid().length];
    for (int cell = 0; cell < expected.length; cell++) {
      saving[cell].addExpected(ofSaving[step.state(cell)], expected[cell]);
    }
    return expected;
  }

  /** Adds the capital that a distribution's households hold to that of others. */
  public void addCapital(Distribution entering, Masses all) {
    all.add(step.group().share(), entering.byPoint(step::isNewborn), capital[0]);
    all.add(
        step.group().share(),
        entering.byPoint(cell -> !step.isNewborn(cell)),
        capital[capital.length - 1]);
  }

  /** The sum of the marginal propensities to consume, weighted by a histogram. */
  public double propensity(double[][] mass) {
    double sum = 0;
    for (int cell = 0; cell < mass.length; cell++) {
      Rule rule = rules[step.state(cell)];
      for (int j = 0; j < mass[cell].length; j++) {
        sum += mass[cell][j] > 1e-14 ? mass[cell][j] * rule.propensityAt(wealth[cell][j]) : 0;
      }
    }
    return sum;
  }
}
