package dev.oikos.economy.period;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.Households;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * How households are set up at the start of a simulation, or of an episode of training.
 *
 * @param factor scales every household's capital above the borrowing limit
 * @param spread each household's capital is also scaled by a factor of its own, within 1 ± this
 * @param labourSpread each household's chosen labour is scaled by a factor of its own, within 1 ±
 *     this
 * @param setbacks the share of learners who lose most of their capital to the others, so that a
 *     rich type also learns what to do when it is poor. A third as many get a windfall of up to six
 *     times the steady state's capital, so that the policy is also trained for those who grow rich
 *     by chance
 */
public record Restart(
    Origin origin, double factor, double spread, double labourSpread, double setbacks) {
  /** From the scenario's initial state, as it is. */
  public static final Restart PLAIN = new Restart(Origin.INITIAL, 1, 0, 0, 0);

  /**
   * Leaves households as they are. It only ends their episode, so that the learner does not take a
   * jump of the calendar for a consequence of their choices.
   */
  public static final Restart PAUSE = new Restart(Origin.CURRENT, 1, 0, 0, 0);

  private static final double DEEPEST = 4;
  private static final double HIGHEST = 2;

  /** The capital that an episode starts from. */
  public enum Origin {
    INITIAL,
    STEADY_STATE,
    CURRENT,
    /** All that the first economy's households have, as they enter the same period. */
    FIRST_ECONOMY
  }

  /** From the first economy, with all capital above the borrowing limit scaled by a factor. */
  public static Restart fromFirstEconomy(double factor) {
    return new Restart(Origin.FIRST_ECONOMY, factor, 0, 0, 0);
  }

  /**
   * Restarts one economy's members.
   *
   * @param steadyCapital the steady state's capital per unit of labour productivity
   */
  void apply(HouseholdSteps steps, double steadyCapital) {
    BlockMembers households = steps.households();
    Households state = households.state();
    Budget budget = households.economy().budget();
    double[] capital = state.get(Column.CAPITAL);
    double least = budget.leastCapital();
    int from = steps.from();
    if (origin == Origin.FIRST_ECONOMY) {
      state.copyTo(0, state, from, households.members());
      steps.set(Column.CAPITAL, row -> least + factor * (capital[row] - least));
      return;
    }
    boolean fresh = origin != Origin.CURRENT;
    IntToDoubleFunction productivity = households.trait(Column.LABOUR_PRODUCTIVITY);
    TypeSpec type = households.type();
    if (origin == Origin.INITIAL) {
      steps.set(Column.CAPITAL, households.initial(Column.CAPITAL, row -> type.initialCapital()));
    } else if (origin == Origin.STEADY_STATE) {
      steps.set(Column.CAPITAL, row -> steadyCapital * productivity.applyAsDouble(row));
    }
    double[] labour = state.get(Column.LABOUR);
    if (fresh) {
      Arrays.fill(labour, from, steps.to(), type.initialLabour());
      Arrays.fill(state.get(Column.MEMORY), from * state.memory(), steps.to() * state.memory(), 0);
    }
    long key = steps.move().key(Draws.Purpose.RESTART);
    boolean setBack = households.learns() && setbacks > 0;
    for (int row = from, end = equals(PLAIN) ? from : steps.to(); row < end; row++) {
      long draw = 2L * (households.firstHousehold() + row - from);
      double above = capital[row] - least;
      double left = setBack ? setback(key, draw, above / (steadyCapital - least)) : 1;
      capital[row] = least + Math.max(0, above) * factor * around1(spread, key, draw) * left;
      if (setBack) {
        capital[row] += windfall(key, draw) * steadyCapital * productivity.applyAsDouble(row);
      }
      if (households.economy().labourIsChosen() && labourSpread > 0) {
        labour[row] =
            budget.labourLimits().clip(labour[row] * around1(labourSpread, key, draw + 1));
      }
    }
    drawShocks(steps, fresh);
    if (households.life().ends() && fresh) {
      dealAges(steps, Draws.bits(key, households.typeNumber()));
    }
  }

  private void drawShocks(HouseholdSteps steps, boolean fresh) {
    BlockMembers households = steps.households();
    for (int shock = 0; shock < households.processes().size(); shock++) {
      IndividualProcess process = households.processes().get(shock);
      double[] values = steps.get(process.column());
      if (!fresh && !process.followsTechnology()) {
        steps.lots().draw(shock, values);
      } else if (!(fresh && given(households.type(), process))) {
        steps.lots().drawAfresh(shock, values);
      }
      // A survey may say with which productivity shock each household starts.
      if (origin == Origin.INITIAL) {
        steps.set(process.column(), households.initial(process.column(), row -> values[row]));
      }
    }
  }

  /**
   * Gives the members the ages of a survey, or else deals them the stationary ages in random order.
   */
  private static void dealAges(HouseholdSteps steps, long key) {
    BlockMembers households = steps.households();
    int firstAge = households.life().firstAge();
    double[] shares = households.life().shares();
    int offset = households.firstOfType() - steps.from();
    int all = households.type().members();
    IntToDoubleFunction rank = row -> (Draws.shuffled(key, offset + row, all) + 0.5) / all;
    IntToDoubleFunction dealt =
        row -> firstAge + TransitionMatrix.drawn(shares, rank.applyAsDouble(row));
    steps.set(Column.AGE, households.initial(Column.AGE, dealt));
  }

  /** Whether a type's settings give its first value of a process, which then is not drawn. */
  public static boolean given(TypeSpec type, IndividualProcess process) {
    return process.column() == Column.LABOUR && type.initialLabour() != TypeSpec.DRAWN;
  }

  /** The richer a household is, as a multiple of the steady state, the more it may lose. */
  private double setback(long key, long index, double richness) {

    double place = Draws.uniform(~key, index) / setbacks;
    double meanLeft = (1 - Portable.exp(-DEEPEST)) / DEEPEST;
    return place < 1
        ? Portable.exp(-(DEEPEST + Portable.log(Math.max(1, richness))) * place)
        : (1 - setbacks * meanLeft) / (1 - setbacks);
  }

  private double windfall(long key, long index) {
    double place = Draws.uniform(~key, index + 1) / (setbacks / 3);
    return place < 1 ? Portable.exp(HIGHEST * place) - 1 : 0;
  }

  private static double around1(double spread, long key, long index) {
    return 1 + spread * (2 * Draws.uniform(key, index) - 1);
  }
}
