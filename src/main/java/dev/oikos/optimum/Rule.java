package dev.oikos.optimum;

import dev.oikos.economy.Budget;
import dev.oikos.numeric.Portable;

/**
 * The best choices in one state, by wealth: straight lines between endogenous grid points. It keeps
 * its place, since one look-up is usually near the last, and so serves one thread.
 */
final class Rule {
  final double[] wealth;
  final double[] consumption;
  final double[] labour;
  private final Budget budget;
  private final Budget.Limits limits;
  private int at;

  Rule(int points, Budget budget) {
    this.budget = budget;
    limits = budget.fractionLimits();
    wealth = new double[points];
    consumption = new double[points];
    labour = new double[points];
  }

  void take(Rule other) {
    System.arraycopy(other.wealth, 0, wealth, 0, wealth.length);
    System.arraycopy(other.consumption, 0, consumption, 0, wealth.length);
    System.arraycopy(other.labour, 0, labour, 0, wealth.length);
  }

  private double read(double[] values, double x) {
    while (at < wealth.length - 2 && wealth[at + 1] < x) {
      at++;
    }
    while (at > 0 && wealth[at] > x) {
      at--;
    }
    double width = wealth[at + 1] - wealth[at];
    return width > 0
        ? values[at] + (x - wealth[at]) / width * (values[at + 1] - values[at])
        : values[at];
  }

  /** Below the first point it consumes the same share, which is all if that point is the limit. */
  double consumptionAt(double x) {
    double all = budget.resources(x);
    if (!(all > 0)) {
      return 0;
    }
    double wanted =
        x < wealth[0] ? consumption[0] * all / budget.resources(wealth[0]) : read(consumption, x);
    return Portable.clamp(wanted, limits.least() * all, limits.most() * all);
  }

  double labourAt(double x) {
    return budget.labourLimits().clip(read(labour, Math.max(x, wealth[0])));
  }
}
