package dev.oikos.economy.period;

import dev.oikos.economy.Column;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.Households;
import dev.oikos.model.Lots;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * How households are set up at the start of a simulation, or of an episode of training.
 *
 * @param factor scales every household's capital above the borrowing limit
 * @param spread each household's capital is also scaled by a factor of its own, within 1 ± this
 * @param labourSpread likewise for chosen labour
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

  private void copyFirstEconomy(BlockMembers households, int economy) {
    int from = economy * households.members();
    households.state().copyTo(0, households.state(), from, households.members());
    double[] capital = households.state().get(Column.CAPITAL);
    double least = households.economy().budget().leastCapital();
    for (int row = from; row < from + households.members(); row++) {
      capital[row] = least + factor * (capital[row] - least);
    }
  }

  /**
   * Restarts one economy's members.
   *
   * @param steadyCapital the steady state's capital per unit of labour productivity
   */
  void apply(BlockMembers blockMembers, int economy, Move move, Lots lots, double steadyCapital) {
    if (origin == Origin.FIRST_ECONOMY) {
      copyFirstEconomy(blockMembers, economy);
      return;
    }
    long key = Draws.bits(move.stream(), Draws.Purpose.RESTART.ordinal());
    boolean learns = blockMembers.learns();
    boolean plain = equals(PLAIN);
    boolean fresh = origin != Origin.CURRENT;
    Households state = blockMembers.state();
    double[] capital = state.get(Column.CAPITAL);
    double[] labour = state.get(Column.LABOUR);
    IntToDoubleFunction productivity = blockMembers.trait(Column.LABOUR_PRODUCTIVITY);
    double initialLabour = blockMembers.type().initialLabour();
    double least = blockMembers.economy().budget().leastCapital();
    int from = economy * blockMembers.members();
    int to = from + blockMembers.members();
    for (int row = from; row < to; row++) {
      long draw = 2L * (blockMembers.firstHousehold() + row - from);
      double start =
          switch (origin) {
            case INITIAL -> blockMembers.initialCapital(row);
            case STEADY_STATE -> steadyCapital * productivity.applyAsDouble(row);
            case CURRENT, FIRST_ECONOMY -> capital[row];
          };
      capital[row] =
          plain
              ? start
              : least
                  + Math.max(0, start - least)
                      * factor
                      * around1(spread, key, draw)
                      * (learns
                          ? setback(key, draw, (start - least) / (steadyCapital - least))
                          : 1);
      if (learns && setbacks > 0) {
        capital[row] += propensities(key, draw) * steadyCapital * productivity.applyAsDouble(row);
      }
      labour[row] = fresh ? initialLabour : labour[row];
      if (blockMembers.economy().labourIsChosen() && labourSpread > 0) {
        labour[row] =
            blockMembers
                .economy()
                .budget()
                .labourLimits()
                .clip(labour[row] * around1(labourSpread, key, draw + 1));
      }
    }
    if (fresh) {
      Arrays.fill(state.get(Column.MEMORY), from * state.memory(), to * state.memory(), 0);
    }
    for (int shock = 0; shock < blockMembers.processes().size(); shock++) {
      IndividualProcess process = blockMembers.processes().get(shock);
      if (!fresh && !process.followsTechnology()) {
        lots.draw(shock, state.get(process.column()));
      } else if (!(fresh && given(blockMembers.type(), process))) {
        lots.drawAfresh(shock, state.get(process.column()));
      }
    }
    if (origin == Origin.INITIAL) {
      blockMembers.startShocks(from, to);
    }
    if (blockMembers.life().ends() && fresh) {
      blockMembers.startAges(economy, key);
    }
  }

  /** Whether a type's settings give its first value of a process, which then is not drawn. */
  public static boolean given(TypeSpec type, IndividualProcess process) {
    return process.column() == Column.LABOUR && type.initialLabour() != TypeSpec.DRAWN;
  }

  /** The richer a household is, as a multiple of the steady state, the more it may lose. */
  private double setback(long key, long index, double richness) {
    if (setbacks == 0) {
      return 1;
    }
    double place = Draws.uniform(~key, index) / setbacks;
    double meanLeft = (1 - Portable.exp(-DEEPEST)) / DEEPEST;
    return place < 1
        ? Portable.exp(-(DEEPEST + Portable.log(Math.max(1, richness))) * place)
        : (1 - setbacks * meanLeft) / (1 - setbacks);
  }

  private double propensities(long key, long index) {
    double place = Draws.uniform(~key, index + 1) / (setbacks / 3);
    return place < 1 ? Portable.exp(HIGHEST * place) - 1 : 0;
  }

  private static double around1(double spread, long key, long index) {
    return 1 + spread * (2 * Draws.uniform(key, index) - 1);
  }
}
