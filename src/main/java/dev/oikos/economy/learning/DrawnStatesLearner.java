package dev.oikos.economy.learning;

import dev.oikos.economy.Column;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.model.Experience;
import dev.oikos.model.Values;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns from the household's own first-order conditions, in states that it draws for itself. This
 * learner is ours, not the paper's.
 *
 * <p>The training economies supply prices that came about, in pairs of consecutive periods. The
 * conditions must hold for any household at those prices, however rare, so the learner chooses
 * where to ask: where households are, at the borrowing limit, and far out among the rich. It knows
 * its own budget and the chances of its own shocks, and has no model of prices.
 */
final class DrawnStatesLearner extends EulerDescent {
  /**
   * The shares of the drawn households who are like a real one, at the limit, and of modest wealth.
   * The rest have any.
   */
  private static final double REAL = 0.45;

  private static final double AT_LIMIT = 0.12;
  private static final double MODEST = 0.2;

  /** The least ĉ by which a residual is divided. */
  private static final double LEAST_FRACTION = 0.01;

  /**
   * How much more a residual counts at the borrowing limit and just above it, where a small error
   * decides who stays there.
   */
  private static final double LIMIT_WEIGHT = 10;

  /**
   * Next period's actions come from weights that follow the policy's by this share a step. With the
   * policy's own, an error feeds on itself where households are rich or very cautious.
   */
  private static final double TARGET_SHARE = 0.2;

  /**
   * A household that wants to pass the limit learns a ĉ that is this much higher, so that the
   * network's small errors do not leave it just above the limit and not on it.
   */
  private static final double MARGIN = 0.003;

  /** Up to this ĉ, the residual goes on smoothly past the limit. */
  private static final double PAST_THE_LIMIT = 1.05;

  /**
   * Beyond this ratio the residual grows only as its log, since a few rows would swamp the rest.
   */
  private static final double LINEAR_UP_TO = 1.5;

  private final int batchSize;

  /** By how much a household's age rises in a period. */
  private final int ageing;

  private final Model model;
  private final Situations situations;
  private final @Nullable OwnOutcomes[] outcomes;
  private final DrawnHouseholds today;
  private final DrawnHouseholds tomorrow;
  private final Network next;
  private final float[] target;
  private final Scaling capitalScale;
  private @Nullable Matrix inputs;

  // For each of today's rows: its situation and own state, its actions before clipping, what it
  // consumes, and the expected values of its conditions for saving and for work.
  private final int[] situation;
  private final int[] ownState;
  private final double[] fraction;
  private final double[] labour;
  private final double[] consumption;
  private final double[] saving;
  private final double[] working;

  // For each of tomorrow's rows: the row of today that it follows from, and its weight.
  private int[] origin = new int[0];
  private double[] weight = new double[0];

  DrawnStatesLearner(Task task, EulerSettings.Drawn settings) {
    super(task, settings);
    model = settings.model();
    batchSize = settings.descent().batchSize();

    ageing = model.hasLife() ? 1 : 0;
    capitalScale = settings.capital();
    situations = new Situations(task.inputs(), task.markets(), state());
    outcomes = new OwnOutcomes[model.types().size()];
    today = new DrawnHouseholds(model, situations, task.inputs());
    tomorrow = new DrawnHouseholds(model, situations, task.inputs());
    next = task.engine().network(shape);
    target = state().keep("policy.target", weights.values.clone());
    situation = new int[batchSize];
    ownState = new int[batchSize];
    fraction = new double[batchSize];
    labour = new double[batchSize];
    consumption = new double[batchSize];
    saving = new double[batchSize];
    working = new double[batchSize];
  }

  @Override
  public void see(long step, List<? extends Values> markets) {
    situations.add(step, markets);
  }

  @Override
  public Matrix drawnInputs() {
    return inputs == null ? new Matrix(0) : inputs;
  }

  @Override
  public void learn(long step, Experience experience) {
    situations.add(step, experience);
    today.clear();
    inputs = null;
    for (int row = 0; row < batchSize; row++) {
      draw(step, Draws.bits(task.updateKey(0, step), row));
    }
    if (today.rows() == 0) {
      return;
    }
    if (task.actions() == 2) {
      chooseHours(task.updateKey(2, step));
    }
    inputs = today.observe(now);
    Matrix logits = now.forward(weights.values);
    tomorrow.clear();
    for (int row = 0; row < today.rows(); row++) {
      act(row, logits, Draws.bits(task.updateKey(1, step), row));
    }
    tomorrow.observe(next);
    weights.softUpdate(target, TARGET_SHARE);
    Matrix nextLogits = next.forward(target);
    for (int row = 0; row < tomorrow.rows(); row++) {
      expect(row, nextLogits.get(0, row));
    }
    descend(step, today.rows(), this::savingResidual, this::labourResidual);
  }

  private OwnOutcomes outcomes(int type) {
    OwnOutcomes own = outcomes[type];
    if (own == null) {

      own =
          new OwnOutcomes(
              model.processes(type), model.types().get(type).preferences().riskAversion());
      outcomes[type] = own;
    }
    return own;
  }

  /**
   * Adds a household in a stored situation, with capital, an own state and an age that may be any.
   */
  private void draw(long step, long key) {
    int drawn = situations.draw(step, ~key);
    if (drawn < 0) {
      return;
    }
    int type = (int) situations.get(drawn, SituationField.TYPE);
    OwnStates states = outcomes(type).states();
    double kind = Draws.uniform(key, 0);
    double place = Draws.uniform(key, 1);
    double least = budget.leastCapital();
    double capital;
    if (kind < REAL) {
      capital =
          least
              + Math.max(0, situations.get(drawn, SituationField.CAPITAL) - least)
                  * (0.7 + 0.6 * place);
    } else if (kind < REAL + AT_LIMIT) {
      capital = least;
    } else {
      double most = kind < REAL + AT_LIMIT + MODEST ? capitalScale.centre() : capitalScale.most();
      double offset = capitalScale.offset();
      capital = Portable.between(least + offset, most + offset, place) - offset;
    }
    double age = situations.get(drawn, SituationField.AGE);
    double hours = situations.get(drawn, SituationField.LABOUR);

    Life life = model.life(type);
    if (life != null && (kind >= REAL || life.survival(age) == 0)) {
      hours =
          life.retired(age)
              ? model.economy().labour().hoursOr(model.types().get(type).initialLabour())
              : hours;
      // At the last age there is nothing to learn.
      age = life.firstAge() + Draws.below(key, 3, life.ages() - 1);
    }
    int row =
        today.add(
            type,
            situations.market(drawn),
            Portable.clamp(capital, least, capitalScale.most()),
            situations.get(drawn, SituationField.CAPITAL_PRODUCTIVITY),
            situations.get(drawn, SituationField.LABOUR_PRODUCTIVITY),
            hours);
    situation[row] = drawn;
    ownState[row] =
        kind < REAL
            ? (int) situations.get(drawn, SituationField.OWN_STATE)
            : Draws.below(key, 2, states.count());

    today.place(row, states, ownState[row], age);
  }

  /**
   * Gives each household about the hours that it would choose with its capital, as it did a period
   * ago.
   */
  private void chooseHours(long key) {
    today.observe(next);
    Matrix logits = next.forward(weights.values);
    double[] hours = today.get(Column.LABOUR);
    for (int row = 0; row < today.rows(); row++) {
      double own =
          Draws.uniform(key, 2L * row) < 0.25 ? hours[row] : map.action(logits.get(1, row));
      hours[row] =
          today.retired(row)
              ? 0
              : budget.labourLimits().clip(own * (0.7 + 0.6 * Draws.uniform(key, 2L * row + 1)));
    }
  }

  /**
   * Lets one of today's households act, and adds the ways in which it may enter the next period.
   */
  private void act(int row, Matrix logits, long key) {
    fraction[row] = map.action(logits.get(0, row));
    labour[row] = task.actions() == 2 ? map.action(logits.get(1, row)) : 0;
    // Only the outcomes' differences from one are added, so that weights which do not sum to
    // exactly one add no noise.
    saving[row] = 1;
    working[row] = 1;
    double wealth = today.wealth(row);
    consumption[row] =
        today.survival(row) == 0
            ? 0
            : budget.consumption(budget.fractionLimits().clip(fraction[row]), wealth);
    if (!(consumption[row] > 0)) {
      return;
    }
    int from = situation[row];
    OwnOutcomes own = outcomes(today.type(row));
    int move =
        own.move(
            situations.get(from, SituationField.TECHNOLOGY),
            situations.get(from, SituationField.NEXT_TECHNOLOGY));
    double capital =
        budget.scaledCapital(
            budget.saving(wealth, consumption[row]),
            situations.get(from, SituationField.CAPITAL_FACTOR));
    double hours =
        task.actions() == 2
            ? budget.labourLimits().clip(labour[row])
            : today.get(Column.LABOUR)[row];
    for (int state = 0; state < own.states().count(); state++) {
      double chance = own.weight(move, ownState[row], state, Draws.uniform(key, state));
      if (chance > 0) {
        int added =
            tomorrow.add(
                today.type(row),
                situations.next(situations.market(from)),
                capital,
                situations.get(from, SituationField.NEXT_CAPITAL_PRODUCTIVITY),
                situations.get(from, SituationField.NEXT_LABOUR_PRODUCTIVITY),
                hours);
        tomorrow.place(added, own.states(), state, today.get(Column.AGE)[row] + ageing);
        if (added == origin.length) {
          origin = Arrays.copyOf(origin, 2 * added + batchSize);
          weight = Arrays.copyOf(weight, origin.length);
        }
        origin[added] = row;
        weight[added] = chance;
      }
    }
  }

  /** Adds one of tomorrow's households to the expectations of the one that it follows from. */
  private void expect(int outcome, double logit) {
    int row = origin[outcome];
    Preferences preferences = today.preferences(row);
    Prices prices = tomorrow.prices(outcome);
    double later =
        budget.consumption(
            tomorrow.survival(outcome) == 0 ? 1 : budget.fractionLimits().clip(map.action(logit)),
            tomorrow.wealth(outcome));
    // A household that would be left with nothing must still learn to consume less, and no NaN.
    later = Math.max(later, 1e-6 * consumption[row]);
    double gross =
        budget.returnOnSaving(
            prices,
            tomorrow.get(Column.CAPITAL)[outcome],
            tomorrow.get(Column.CAPITAL_PRODUCTIVITY)[outcome],
            situations.get(situation[row], SituationField.CAPITAL_FACTOR));
    saving[row] +=
        weight[outcome]
            * (FirstOrderConditions.saving(
                    today.get(Column.DISCOUNT)[row] * today.survival(row),
                    preferences.riskAversion(),
                    gross,
                    consumption[row],
                    later)
                - 1);
    if (task.actions() == 2 && !tomorrow.retired(outcome)) {
      double hours = tomorrow.get(Column.LABOUR)[outcome];
      double pay = budget.marginalPay(prices, hours, tomorrow.productivity(outcome));
      working[row] +=
          weight[outcome]
              * (FirstOrderConditions.working(
                      preferences.leisureWeight(), preferences.riskAversion(), pay, later, hours)
                  - 1);
    }
  }

  private static double tempered(double ratio) {
    return ratio < LINEAR_UP_TO
        ? ratio - 1
        : LINEAR_UP_TO - 1 + LINEAR_UP_TO * Math.min(3, Portable.log(ratio / LINEAR_UP_TO));
  }

  /**
   * About how much too much a household consumes, as a share. An error in the Euler equation adds
   * up over the periods for which wealth lasts, so it counts for more where ĉ is small.
   */
  private double savingResidual(int row) {
    if (!(consumption[row] > 0)) {
      return 0;
    }
    double residual = tempered(saving[row]) / today.preferences(row).riskAversion();
    boolean onTheLimit = today.get(Column.CAPITAL)[row] == budget.leastCapital();
    double weight =
        fraction[row] > (onTheLimit ? 0.9 : 0.97)
            ? LIMIT_WEIGHT
            : 1 / Math.max(LEAST_FRACTION, fraction[row]);
    if (budget.limitIsSet() && fraction[row] > 1) {
      // Just short of the limit, a unit more today is also a unit less tomorrow, so the residual
      // has a slope of about 2. Going on at that slope leaves the network a smooth function to
      // learn, and clipping it makes the kink.
      residual += 2 * (fraction[row] - (residual < 0 ? 1 + MARGIN : 1));
      return weight * Math.max(residual, Math.min(0, 2 * (fraction[row] - PAST_THE_LIMIT)));
    }
    return weight * feasible(residual, fraction[row], budget.fractionLimits());
  }

  private double labourResidual(int row) {
    return consumption[row] > 0
        ? feasible(-tempered(working[row]), labour[row], budget.labourLimits())
        : 0;
  }
}
