package dev.oikos.solving.optimum;

import dev.oikos.economy.Budget;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
  private final int shocks;

  // Scratch space by point of the savings grid: the terms of the Euler equation and of the
  // condition for labour, and how fast the latter falls as hours rise.
  private final double[] savingCondition;
  private final double[] labourCondition;
  private final double[] labourSlope;

  // The expectations of those three, by today's own state.
  private final double[][] expectedSaving;
  private final double[][] expectedLabour;
  private final double[][] expectedSlope;

  /** One way in which the economy can turn out in the next period, and what households do then. */
  public interface NextPeriod {
    double chance();

    /** The chances of moving from each own state to each other. */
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
    shocks = group.ownStates().count();
    savingCondition = new double[savings.length];
    labourCondition = new double[savings.length];
    labourSlope = new double[savings.length];
    expectedSaving = new double[shocks][savings.length];
    expectedLabour = new double[shocks][savings.length];
    expectedSlope = new double[shocks][savings.length];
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
    double[] hours = new double[savings.length];
    Arrays.fill(hours, 0.3);
    for (int state = 0; state < rules.length; state++) {
      double share = Math.max(1e-9, 1 - traits.get(state).patience());
      double[] consumption = new double[savings.length];
      Arrays.setAll(consumption, j -> share * (budget.resources(savings[j]) + group.scale()));
      rules[state] = new Rule(savings, consumption, hours, labourIsChosen, budget);
    }
    return rules;
  }

  /**
   * Finds today's rules from what can follow. Chosen hours get one step of Newton's method. It goes
   * from the last age to the first.
   *
   * @param guess the rules whose hours that step starts from. They may be those that are written
   * @return the largest change from the guess, in consumption (relative) or in hours; NaN if any
   *     part of a rule is
   */
  public double take(List<? extends NextPeriod> outcomes, Rule[] guess, Rule[] into) {
    double change = 0;
    for (int age = group.ages() - 1; age >= 0; age--) {
      change = Math.max(change, take(outcomes, guess, into, age));
    }
    return change;
  }

  /** The same for one age, given its position. */
  double take(List<? extends NextPeriod> outcomes, Rule[] guess, Rule[] into, int age) {
    Progress.stopIfInterrupted();
    int first = age * shocks;
    int following = group.life() == null ? first : first + shocks;
    boolean livesOn = traits.get(first).survival() > 0;
    boolean choosesHours = labourIsChosen && livesOn && !traits.get(following).retired();
    for (int own = 0; own < shocks; own++) {
      Arrays.fill(expectedSaving[own], 0);
      if (labourIsChosen) {
        Arrays.fill(expectedLabour[own], 0);
        Arrays.fill(expectedSlope[own], 0);
      }
    }
    for (NextPeriod outcome : outcomes) {
      for (int next = 0; livesOn && next < shocks; next++) {
        expect(outcome, following + next, guess, first, choosesHours);
      }
    }
    double change = 0;
    for (int state = first; state < first + shocks; state++) {
      change = Math.max(change, updateConsumption(state, guess[state], into[state]));
      if (choosesHours) {
        change = Math.max(change, updateLabour(state, guess[state], into[state]));
      } else if (labourIsChosen) {
        into[state].work(0);
      }
    }
    return change;
  }

  /**
   * Adds one next individual state, in one outcome, to the expectations of today's states from a
   * first one on.
   */
  private void expect(NextPeriod outcome, int next, Rule[] guess, int first, boolean choosesHours) {
    // Next period's conditions depend on today's state only through the hours chosen today. So
    // where hours are given, one evaluation serves all of today's states.
    boolean evaluated = false;
    for (int own = 0; own < shocks; own++) {
      double chance = outcome.chance() * outcome.ownChances()[own][next % shocks];
      if (chance > 0) {
        if (choosesHours || !evaluated) {
          evaluateConditions(outcome, next, choosesHours ? guess[first + own].labour : null);
          evaluated = true;
        }
        add(expectedSaving[own], chance, savingCondition);
        if (choosesHours) {
          add(expectedLabour[own], chance, labourCondition);
          add(expectedSlope[own], chance, labourSlope);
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
  private void evaluateConditions(NextPeriod outcome, int next, double @Nullable [] hours) {
    Traits own = outcome.traits().get(next);
    double aversion = preferences.riskAversion();
    double factor = outcome.capitalFactor();
    for (int j = 0; j < savings.length; j++) {
      double labour = hours != null ? hours[j] : own.labour();
      double capital = factor == 1 ? savings[j] : budget.scaledCapital(savings[j], factor);
      Prices prices = outcome.prices(capital, own.kappa() * capital, own.lambda() * labour);
      double wealth = own.wealth(budget, prices, capital, labour);
      double consumption = outcome.consumption(next, wealth);
      double grossReturn = budget.returnOnSaving(prices, capital, own.kappa(), factor);
      savingCondition[j] =
          consumption <= 0
              ? Double.POSITIVE_INFINITY
              : FirstOrderConditions.saving(1, aversion, grossReturn, group.scale(), consumption);
      if (hours != null) {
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
    double discount = traits.get(state).patience();
    double[] expected = expectedSaving[state % shocks];
    double scale = group.scale();
    double change = 0;
    for (int j = 0; j < savings.length; j++) {
      double wanted =
          FirstOrderConditions.wantedConsumption(
              discount * expected[j], preferences.riskAversion());
      double consumption = scale * (wanted > 1e9 ? 1e9 : wanted);
      double moved = Math.abs(consumption - old.consumption[j]) / (consumption + 1e-9 * scale);
      change = Math.max(change, moved);
      rule.consumption[j] = consumption;
    }
    return change;
  }

  /**
   * Takes one Newton step towards the hours at which the condition for labour holds, and returns
   * the largest change.
   */
  private double updateLabour(int state, Rule guess, Rule rule) {
    double[] expected = expectedLabour[state % shocks];
    double[] slope = expectedSlope[state % shocks];
    double change = 0;
    for (int j = 0; j < savings.length; j++) {
      double old = guess.labour[j];
      double step = expected[j] <= 0 ? -1 : Portable.log(expected[j]) * expected[j] / slope[j];
      double labour =
          budget.labourLimits().clip(old + Portable.clamp(step, -old / 2, (1 - old) / 2));
      rule.labour[j] = labour;
      change = Math.max(change, Math.abs(labour - old));
    }
    return change;
  }
}
