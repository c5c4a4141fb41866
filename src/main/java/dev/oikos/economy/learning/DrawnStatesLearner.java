package dev.oikos.economy.learning;

import dev.oikos.economy.Expectations;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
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
import java.util.function.IntUnaryOperator;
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

  /** Next period's rows are evaluated so many at a time. */
  private static final int OUTCOMES_AT_ONCE = 1024;

  private final Model model;
  private final Scaling capitalScale;
  private final Situations situations;
  private final @Nullable OwnOutcomes[] outcomes;
  private final InputEncoder encoder;
  private final Network next;
  private final float[] target;
  private final HouseholdArrays today;
  private final HouseholdArrays tomorrow;
  private Matrix inputs = new Matrix(0);

  // For each of today's rows: its situation, its own state, and whether it starts at the limit.
  private final int[] situation;
  private final int[] ownState;
  private final boolean[] onTheLimit;

  // For each of tomorrow's rows: the row of today that it follows from, and its weight.
  private final int[] origin = new int[OUTCOMES_AT_ONCE];
  private final double[] weight = new double[OUTCOMES_AT_ONCE];

  DrawnStatesLearner(Task task, EulerSettings.Drawn settings) {
    super(task, settings, settings.descent().batchSize());
    model = settings.model();
    capitalScale = settings.capital();
    outcomes = new OwnOutcomes[model.types().size()];
    situations = new Situations(task.inputs(), task.markets(), state());

    encoder = new InputEncoder(task.inputs());
    next = task.engine().network(shape);
    target = state().keep("policy.target", policy.values.clone());
    today = new HouseholdArrays(model.economy(), fraction.length);
    tomorrow = new HouseholdArrays(model.economy(), OUTCOMES_AT_ONCE);
    situation = new int[fraction.length];
    ownState = new int[fraction.length];
    onTheLimit = new boolean[fraction.length];
  }

  @Override
  public void see(long step, List<? extends Values> markets) {
    situations.add(step, markets);
  }

  @Override
  public Matrix drawnInputs() {
    return inputs;
  }

  @Override
  public void learn(long step, Experience experience) {
    situations.add(step, experience);
    today.clear();
    for (int row = 0; row < situation.length; row++) {
      draw(step, Draws.bits(task.updateKey(0, step), row));
    }
    if (today.rows() == 0) {
      inputs = new Matrix(0);
      return;
    }
    if (task.actions() == 2) {
      chooseHours(task.updateKey(2, step));
    }
    act();
    Expectations expected = new Expectations(today, 1);
    today.save();
    today.growOlder();
    policy.softUpdate(target, TARGET_SHARE);
    for (int row = 0; row < today.rows(); row++) {
      if (today.consumption[row] > 0) {
        addOutcomes(row, Draws.bits(task.updateKey(1, step), row), expected);
      }
    }
    expect(expected);
    descend(
        step,
        today.rows(),
        row -> today.consumption[row] > 0 ? savingResidual(row, expected.saving(row)) : 0,
        row ->
            today.consumption[row] > 0
                ? feasible(-tempered(expected.working(row)), labour[row], budget.labourLimits())
                : 0);
  }

  /** Fills a network's inputs with what some rows observe, given the market of each. */
  private Matrix observe(HouseholdArrays households, IntUnaryOperator market, Network network) {
    Matrix observed = network.inputs(households.rows());
    int[] markets = new int[households.segments()];
    Arrays.setAll(markets, segment -> market.applyAsInt(households.start(segment)));
    encoder.observe(
        (feature, spare) -> {
          float[] seen = situations.seen(feature);
          return feature.read(households, segment -> seen[markets[segment]], spare);
        },
        observed);
    return observed;
  }

  private int market(int row) {
    return situations.market(situation[row]);
  }

  private OwnOutcomes outcomes(int type) {
    OwnOutcomes own = outcomes[type];
    if (own == null) {
      double aversion = model.types().get(type).preferences().riskAversion();
      own = new OwnOutcomes(model.processes(type), aversion);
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
      double above = Math.max(0, situations.get(drawn, SituationField.CAPITAL) - least);
      capital = least + above * (0.7 + 0.6 * place);
    } else if (kind < REAL + AT_LIMIT) {
      capital = least;
    } else {
      double most = kind < REAL + AT_LIMIT + MODEST ? capitalScale.centre() : capitalScale.most();
      double offset = capitalScale.offset();
      capital = Portable.between(least + offset, most + offset, place) - offset;
    }
    int row = today.add(model, type, situations.prices(situations.market(drawn)));
    Life life = today.life(row);
    double age = situations.get(drawn, SituationField.AGE);
    boolean anyAge = life.ends() && (kind >= REAL || life.survival(age) == 0);
    if (!(anyAge && life.retired(age))) {
      today.labour[row] = situations.get(drawn, SituationField.LABOUR);
    }
    // At the last age there is nothing to learn.
    today.age[row] = anyAge ? life.firstAge() + Draws.below(key, 3, life.ages() - 1) : age;
    today.capital[row] = Portable.clamp(capital, least, capitalScale.most());
    today.capitalProductivity[row] = situations.get(drawn, SituationField.CAPITAL_PRODUCTIVITY);
    today.labourProductivity[row] = situations.get(drawn, SituationField.LABOUR_PRODUCTIVITY);
    situation[row] = drawn;
    onTheLimit[row] = today.capital[row] == least;
    ownState[row] =
        kind < REAL
            ? (int) situations.get(drawn, SituationField.OWN_STATE)
            : Draws.below(key, 2, states.count());
    states.set(today, row, ownState[row]);
  }

  /**
   * Gives each household about the hours that it would choose with its capital, as it did a period
   * ago.
   */
  private void chooseHours(long key) {
    today.receiveIncome();
    observe(today, this::market, next);
    Matrix logits = next.forward(policy.values);
    for (int row = 0; row < today.rows(); row++) {
      double own =
          Draws.uniform(key, 2L * row) < 0.25 ? today.labour[row] : map.action(logits.get(1, row));
      today.labour[row] =
          budget.labourLimits().clip(own * (0.7 + 0.6 * Draws.uniform(key, 2L * row + 1)));
    }
  }

  /** Lets today's households choose and consume. One that consumes nothing teaches nothing. */
  private void act() {
    today.receiveIncome();
    inputs = observe(today, this::market, now);
    choose();
    for (int row = 0; row < today.rows(); row++) {
      today.fraction[row] =
          today.survival(row) == 0 ? 0 : budget.fractionLimits().clip(fraction[row]);
      today.nextLabour[row] = budget.labourLimits().clip(labour[row]);
    }
    today.consume();
  }

  /**
   * Adds the ways in which one of today's households, which has saved, may enter the next period.
   */
  private void addOutcomes(int row, long key, Expectations expected) {
    int from = situation[row];
    OwnOutcomes own = outcomes((int) situations.get(from, SituationField.TYPE));
    double technology = situations.get(from, SituationField.TECHNOLOGY);
    double nextTechnology = situations.get(from, SituationField.NEXT_TECHNOLOGY);
    double[] chances =
        own.weights(technology, nextTechnology, ownState[row], state -> Draws.uniform(key, state));
    Prices prices = situations.prices(situations.next(market(row)));
    double capitalFactor = situations.get(from, SituationField.CAPITAL_FACTOR);
    today.capitalProductivity[row] = situations.get(from, SituationField.NEXT_CAPITAL_PRODUCTIVITY);
    today.labourProductivity[row] = situations.get(from, SituationField.NEXT_LABOUR_PRODUCTIVITY);
    int left = 0;
    for (double chance : chances) {
      left += chance > 0 ? 1 : 0;
    }
    // They make one segment if there is room, since each segment costs time.
    for (int state = 0; left > 0; ) {
      int count = Math.min(left, OUTCOMES_AT_ONCE - tomorrow.rows());
      int added = tomorrow.addCopies(today, row, prices, count, capitalFactor);
      for (left -= count; added < tomorrow.rows(); state++) {
        if (chances[state] > 0) {
          own.states().set(tomorrow, added, state);
          origin[added] = row;
          weight[added++] = chances[state];
        }
      }
      if (tomorrow.isFull()) {
        expect(expected);
      }
    }
  }

  /** Lets tomorrow's households act, and moves them into the expectations of today's. */
  private void expect(Expectations expected) {
    if (tomorrow.rows() == 0) {
      return;
    }
    tomorrow.scaleCapital();
    tomorrow.receiveIncome();
    observe(tomorrow, row -> situations.next(market(origin[row])), next);
    Matrix logits = next.forward(target);
    for (int row = 0; row < tomorrow.rows(); row++) {
      tomorrow.fraction[row] = budget.fractionLimits().clip(map.action(logits.get(0, row)));
    }
    tomorrow.leaveNothing(tomorrow.fraction);
    tomorrow.consume();
    for (int row = 0; row < tomorrow.rows(); row++) {
      // A household that would be left with nothing must still learn to consume less, and no NaN.
      tomorrow.consumption[row] =
          Math.max(tomorrow.consumption[row], 1e-6 * today.consumption[origin[row]]);
      expected.add(origin[row], weight[row], tomorrow, row);
    }
    tomorrow.clear();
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
  private double savingResidual(int row, double expected) {
    double residual = tempered(expected) / today.preferences(row).riskAversion();
    double weight =
        fraction[row] > (onTheLimit[row] ? 0.9 : 0.97)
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
}
