package dev.oikos.check.optimum;

import dev.oikos.economy.Budget;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;

/**
 * One step of the method of endogenous grid points (Carroll, 2006), for one group. For each amount
 * that a household might save, the first-order conditions give its next hours and the consumption,
 * and so the wealth, at which it would. Nothing here is learned.
 */
public final class BackwardStep {
  private final Group group;
  private final Budget budget;
  private final Preferences preferences;
  private final boolean labourIsChosen;
  private final List<Traits> traits;
  private final double[] savings;

  // Scratch space by point of the savings grid: the terms of the Euler equation and of the
  // condition for labour, and how fast the latter falls as hours rise.
  private final double[] savingCondition;
  private final double[] labourCondition;
  private final double[] labourSlope;

  // The expectations of those three, by today's individual state.
  private final double[][] expectedSaving;
  private final double[][] expectedLabour;
  private final double[][] expectedSlope;

  /** One way in which the economy can turn out in the next period, and what households do then. */
  public interface NextPeriod {
    double chance();

    /** The chances of moving from each individual state to each other. */
    double[][] ownChances();

    /** The members' characteristics in each individual state, as events will have scaled them. */
    List<Traits> traits();

    /** The factor by which an event will have scaled their capital. */
    double capitalFactor();

    /** The prices, given a household's own k, κ k and λ ℓ, which matter only if it is alone. */
    Prices prices(double capital, double effectiveCapital, double effectiveLabour);

    double consumption(int state, double wealth);

    /**
     * The share of a little extra pay that would be consumed. Newton's method for hours needs it,
     * and too high a value only slows that down.
     */
    double propensity(int state, double wealth);

    /** The elasticity with which the wage falls as the household itself works more. */
    double wageElasticity();
  }

  /**
   * Prepares the steps of a group.
   *
   * @param savings the grid of next period's capital, k′
   */
  public BackwardStep(Group group, double[] savings) {
    this.group = group;
    this.savings = savings;
    budget = group.model().economy().budget();
    labourIsChosen = group.model().economy().labourIsChosen();
    preferences = group.preferences();
    traits = group.traits();
    savingCondition = new double[savings.length];
    labourCondition = new double[savings.length];
    labourSlope = new double[savings.length];
    expectedSaving = new double[traits.size()][savings.length];
    expectedLabour = new double[traits.size()][savings.length];
    expectedSlope = new double[traits.size()][savings.length];
  }

  /** The members' characteristics in each individual state. */
  public List<Traits> traits() {
    return traits;
  }

  /**
   * A rough rule for each individual state. It does not use the learned policy, so that the
   * solution is an independent check on that.
   */
  public Rule[] guess() {
    Rule[] rules = new Rule[traits.size()];
    for (int state = 0; state < rules.length; state++) {
      Rule rule = new Rule(savings.length, budget);
      double share = 1 - traits.get(state).discount();
      Arrays.setAll(rule.consumption, j -> share * (budget.resources(savings[j]) + group.scale()));
      Arrays.setAll(rule.wealth, j -> savings[j] + rule.consumption[j]);
      Arrays.fill(rule.labour, 0.3);
      rules[state] = rule;
    }
    return rules;
  }

  /**
   * Finds today's rules from what can follow. Chosen hours get one step of Newton's method.
   *
   * @param guess the rules whose hours that step starts from. They may be those that are written
   * @return the largest change from the guess, in consumption (relative) or in hours
   */
  public double take(List<? extends NextPeriod> outcomes, Rule[] guess, Rule[] into) {
    for (int state = 0; state < into.length; state++) {
      Arrays.fill(expectedSaving[state], 0);
      if (labourIsChosen) {
        Arrays.fill(expectedLabour[state], 0);
        Arrays.fill(expectedSlope[state], 0);
      }
    }
    for (NextPeriod outcome : outcomes) {
      for (int next = 0; next < into.length; next++) {
        expect(outcome, next, guess);
      }
    }
    double change = 0;
    for (int state = 0; state < into.length; state++) {
      change = Math.max(change, updateConsumption(state, guess[state], into[state]));
      if (labourIsChosen) {
        change = Math.max(change, updateLabour(state, guess[state], into[state]));
      }
    }
    return change;
  }

  /** Adds one next individual state, in one outcome, to the expectations of all today's states. */
  private void expect(NextPeriod outcome, int next, Rule[] guess) {
    // Next period's conditions depend on today's state only through the hours chosen today. So
    // where hours are given, one evaluation serves all of today's states.
    boolean evaluated = false;
    for (int state = 0; state < guess.length; state++) {
      double chance = outcome.chance() * outcome.ownChances()[state][next];
      if (chance > 0) {
        if (labourIsChosen || !evaluated) {
          evaluateConditions(outcome, next, guess[state].labour);
          evaluated = true;
        }
        add(expectedSaving[state], chance, savingCondition);
        if (labourIsChosen) {
          add(expectedLabour[state], chance, labourCondition);
          add(expectedSlope[state], chance, labourSlope);
        }
      }
    }
  }

  private static void add(double[] sums, double weight, double[] terms) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += weight * terms[j];
    }
  }

  /**
   * Evaluates the first-order conditions at each point of the savings grid, for one outcome and one
   * next individual state. The Euler term is found as if β were one and today's consumption were
   * the group's scale; {@link #updateConsumption} corrects for both.
   */
  private void evaluateConditions(NextPeriod outcome, int next, double[] hours) {
    Traits own = outcome.traits().get(next);
    double aversion = preferences.riskAversion();
    double factor = outcome.capitalFactor();
    for (int j = 0; j < savings.length; j++) {
      double labour = labourIsChosen ? hours[j] : own.labour();
      double capital = factor == 1 ? savings[j] : budget.scaledCapital(savings[j], factor);
      Prices prices = outcome.prices(capital, own.kappa() * capital, own.lambda() * labour);
      double wealth = budget.wealth(prices, capital, labour, own.kappa(), own.lambda());
      double consumption = outcome.consumption(next, wealth);
      double grossReturn = budget.returnOnSaving(prices, capital, own.kappa(), factor);
      savingCondition[j] =
          consumption > 0
              ? FirstOrderConditions.saving(1, aversion, grossReturn, group.scale(), consumption)
              : Double.POSITIVE_INFINITY;
      if (labourIsChosen) {
        double pay = budget.marginalPay(prices, labour, own.lambda());
        double positiveConsumption = Math.max(consumption, 1e-9 * group.scale());
        labourCondition[j] =
            FirstOrderConditions.working(
                preferences.leisureWeight(), aversion, pay, positiveConsumption, labour);
        // This is how fast the log of the condition falls as hours rise.
        double slope =
            1 / (1 - labour)
                + aversion * pay * outcome.propensity(next, wealth) / positiveConsumption
                + (outcome.wageElasticity() + prices.rates().progressivity()) / labour;
        labourSlope[j] = labourCondition[j] * slope;
      }
    }
  }

  /**
   * Inverts the Euler equation to find the consumption, and so the wealth, that goes with each
   * saving. Returns the largest relative change.
   */
  private double updateConsumption(int state, Rule old, Rule rule) {
    double discount = traits.get(state).discount();
    double[] expected = expectedSaving[state];
    double scale = group.scale();
    double change = 0;
    for (int j = 0; j < savings.length; j++) {
      double wanted =
          FirstOrderConditions.wantedConsumption(
              discount * expected[j], preferences.riskAversion());
      double consumption = scale * (wanted > 1e9 ? 1e9 : wanted);
      double moved = Math.abs(consumption - old.consumption[j]) / (consumption + 1e-9 * scale);
      change = moved <= change ? change : moved;
      rule.consumption[j] = consumption;
      rule.wealth[j] = savings[j] + consumption;
    }
    return change;
  }

  /**
   * Takes one Newton step towards the hours at which the condition for labour holds, and returns
   * the largest change.
   */
  private double updateLabour(int state, Rule guess, Rule rule) {
    double[] expected = expectedLabour[state];
    double[] slope = expectedSlope[state];
    double change = 0;
    for (int j = 0; j < savings.length; j++) {
      double old = guess.labour[j];
      double step = expected[j] > 0 ? Portable.log(expected[j]) * expected[j] / slope[j] : -1;
      double labour =
          budget.labourLimits().clip(old + Portable.clamp(step, -old / 2, (1 - old) / 2));
      rule.labour[j] = labour;
      change = Math.max(change, Math.abs(labour - old));
    }
    return change;
  }
}
