package dev.oikos.solving.grid;

import dev.oikos.economy.Budget;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The decision rule of one state: the optimal consumption and hours as functions of wealth, which
 * are linear between the endogenous grid points.
 *
 * <p>It remembers the interval of the last look-up, because the next is usually near it. It is
 * therefore not safe for use by several threads.
 */
public final class Rule {
  final double[] consumption;

  /** Those chosen for the next period; empty where hours are given. */
  final double[] hours;

  private final double[] savings;
  private final Budget budget;
  private final Budget.Limits limits;
  private int interval;

  /** Takes the choices at each point of a grid of savings, which a path's many rules share. */
  Rule(double[] savings, double[] consumption, double[] hours, Budget budget) {
    this.savings = savings;
    this.consumption = consumption;
    this.hours = hours;
    this.budget = budget;
    limits = budget.fractionLimits();
  }

  /** Copies of some rules, which later changes to those do not affect. */
  public static Rule[] copies(Rule[] rules) {
    return Stream.of(rules)
        .map(own -> new Rule(own.savings, own.consumption.clone(), own.hours.clone(), own.budget))
        .toArray(Rule[]::new);
  }

  /** The rules that lie a share of the way from some to others, which have the same grid. */
  public static Rule[] between(Rule[] from, Rule[] to, double share) {
    Rule[] rules = copies(from);
    for (int state = 0; state < rules.length; state++) {
      moveTowards(rules[state].consumption, to[state].consumption, share);
      moveTowards(rules[state].hours, to[state].hours, share);
    }
    return rules;
  }

  private static void moveTowards(double[] values, double[] others, double share) {
    Arrays.setAll(values, j -> values[j] + share * (others[j] - values[j]));
  }

  private double wealth(int point) {
    return budget.wealthFor(savings[point], consumption[point]);
  }

  private double interpolate(double[] values, double x) {
    int at = interval;
    double low = wealth(at);
    double high = wealth(at + 1);
    while (high < x && at < savings.length - 2) {
      low = high;
      high = wealth(++at + 1);
    }
    while (low > x && at > 0) {
      high = low;
      low = wealth(--at);
    }
    interval = at;
    return high > low
        ? values[at] + (x - low) / (high - low) * (values[at + 1] - values[at])
        : values[at];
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

  /** Writes the consumption at each of the first so many levels of wealth. */
  void consumptionAt(double[] wealth, double[] into, int count) {
    for (int j = 0; j < count; j++) {
      into[j] = consumptionAt(wealth[j]);
    }
  }

  /** The marginal propensity to consume, dc/da. */
  double propensityAt(double x) {
    double windfall = 1e-6 * budget.resources(x);
    return windfall > 0 ? (consumptionAt(x + windfall) - consumptionAt(x)) / windfall : 1;
  }

  /**
   * The mean propensity to consume over the last tenth of resources. Consumption is concave, so it
   * is at least the marginal one. Newton's method with the marginal one can circle round a kink.
   */
  double propensityBelow(double x, double consumed) {
    double less = 0.1 * budget.resources(x);
    return less > 0 ? (consumed - consumptionAt(x - less)) / less : 1;
  }

  public double hoursAt(double x) {
    return budget.labourLimits().clip(interpolate(hours, Math.max(x, wealth(0))));
  }

  /** The hours that are chosen along with each of some savings. Do not change them. */
  double[] hoursWith(double[] saved) {
    if (saved == savings) {
      return hours;
    }
    double[] chosen = new double[saved.length];
    Lottery.of(savings, saved).addExpected(hours, chosen);
    return chosen;
  }
}
