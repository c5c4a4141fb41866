package dev.oikos.solving.optimum;

import dev.oikos.economy.Budget;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;

/**
 * The optimal consumption and hours in one state, as functions of wealth that are linear between
 * the endogenous grid points.
 *
 * <p>It remembers the interval of the last look-up, because the next is usually near it. It is
 * therefore not safe for use by several threads.
 */
public final class Rule {

  final double[] consumption;
  final double[] labour;
  private final double[] savings;
  private final boolean choosesLabour;
  private final Budget budget;
  private final Budget.Limits limits;
  private int interval;

  /**
   * A path holds very many rules, so they share the grid of savings, and the hours too unless those
   * are chosen.
   */
  Rule(
      double[] savings,
      double[] consumption,
      double[] labour,
      boolean choosesLabour,
      Budget budget) {
    this.savings = savings;
    this.consumption = consumption;
    this.labour = choosesLabour ? labour.clone() : labour;
    this.choosesLabour = choosesLabour;
    this.budget = budget;
    limits = budget.fractionLimits();
  }

  /** The wealth at which a household saves the amount at a point of the grid. */
  private double wealth(int point) {
    return savings[point] + consumption[point];
  }

  /** Copies of some rules, which later changes to those do not affect. */
  public static Rule[] copies(Rule[] rules) {
    Rule[] copies = new Rule[rules.length];
    for (int state = 0; state < rules.length; state++) {
      Rule rule = rules[state];
      copies[state] =
          new Rule(
              rule.savings, rule.consumption.clone(), rule.labour, rule.choosesLabour, rule.budget);
    }
    return copies;
  }

  /** The rules that lie a share of the way from some to others, which have the same grid. */
  public static Rule[] between(Rule[] from, Rule[] to, double share) {
    Rule[] rules = copies(from);
    for (int state = 0; state < rules.length; state++) {
      moveTowards(rules[state].consumption, to[state].consumption, share);
      if (rules[state].choosesLabour) {
        moveTowards(rules[state].labour, to[state].labour, share);
      }
    }
    return rules;
  }

  private static void moveTowards(double[] values, double[] others, double share) {
    for (int j = 0; j < values.length; j++) {
      values[j] += share * (others[j] - values[j]);
    }
  }

  /** Makes these the hours at every point, as a first guess. */
  public void work(double hours) {
    Arrays.fill(labour, hours);
  }

  /**
   * The hours chosen for the next period, at each point of the savings grid. Do not change them.
   */
  public double[] hours() {
    return labour;
  }

  private double interpolate(double[] values, double x) {
    while (interval < savings.length - 2 && wealth(interval + 1) < x) {
      interval++;
    }
    while (interval > 0 && wealth(interval) > x) {
      interval--;
    }
    double width = wealth(interval + 1) - wealth(interval);
    return width > 0
        ? values[interval]
            + (x - wealth(interval)) / width * (values[interval + 1] - values[interval])
        : values[interval];
  }

  /**
   * Returns consumption at a level of wealth. Below the first grid point the household consumes the
   * same share of its resources as at that point. If that point's saving is the borrowing limit,
   * this share is all of them.
   */
  public double consumptionAt(double x) {
    double resources = budget.resources(x);
    if (resources <= 0) {
      return 0;
    }
    double wanted =
        x < wealth(0)
            ? consumption[0] * resources / budget.resources(wealth(0))
            : interpolate(consumption, x);
    return Portable.clamp(wanted, limits.least() * resources, limits.most() * resources);
  }

  /** The marginal propensity to consume, dc/da. */
  public double propensityAt(double x) {
    double windfall = 1e-6 * budget.resources(x);
    return windfall > 0 ? (consumptionAt(x + windfall) - consumptionAt(x)) / windfall : 1;
  }

  /**
   * The mean propensity to consume over the last tenth of resources. Consumption is concave, so it
   * is at least the marginal one. Newton's method with the marginal one can circle round a kink.
   */
  public double propensityBelow(double x) {
    double less = 0.1 * budget.resources(x);
    return less > 0 ? (consumptionAt(x) - consumptionAt(x - less)) / less : 1;
  }

  public double labourAt(double x) {
    return budget.labourLimits().clip(interpolate(labour, Math.max(x, wealth(0))));
  }
}
