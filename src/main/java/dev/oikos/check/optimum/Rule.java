package dev.oikos.check.optimum;

import dev.oikos.economy.Budget;
import dev.oikos.util.numeric.Portable;

/**
 * The optimal consumption and hours in one state, as functions of wealth that are linear between
 * the endogenous grid points.
 *
 * <p>It remembers the interval of the last look-up, because the next is usually near it. It is
 * therefore not safe for use by several threads.
 */
final class Rule {
  final double[] wealth;
  final double[] consumption;
  final double[] labour;
  private final Budget budget;
  private final Budget.Limits limits;
  private int interval;

  Rule(int points, Budget budget) {
    this.budget = budget;
    limits = budget.fractionLimits();
    wealth = new double[points];
    consumption = new double[points];
    labour = new double[points];
  }

  void copyFrom(Rule other) {
    System.arraycopy(other.wealth, 0, wealth, 0, wealth.length);
    System.arraycopy(other.consumption, 0, consumption, 0, wealth.length);
    System.arraycopy(other.labour, 0, labour, 0, wealth.length);
  }

  private double interpolate(double[] values, double x) {
    while (interval < wealth.length - 2 && wealth[interval + 1] < x) {
      interval++;
    }
    while (interval > 0 && wealth[interval] > x) {
      interval--;
    }
    double width = wealth[interval + 1] - wealth[interval];
    return width > 0
        ? values[interval]
            + (x - wealth[interval]) / width * (values[interval + 1] - values[interval])
        : values[interval];
  }

  /**
   * Returns consumption at a level of wealth. Below the first grid point the household consumes the
   * same share of its resources as at that point. If that point's saving is the borrowing limit,
   * this share is all of them.
   */
  double consumptionAt(double x) {
    double resources = budget.resources(x);
    if (!(resources > 0)) {
      return 0;
    }
    double wanted =
        x < wealth[0]
            ? consumption[0] * resources / budget.resources(wealth[0])
            : interpolate(consumption, x);
    return Portable.clamp(wanted, limits.least() * resources, limits.most() * resources);
  }

  double labourAt(double x) {
    return budget.labourLimits().clip(interpolate(labour, Math.max(x, wealth[0])));
  }
}
