package dev.oikos.economy.period;

import dev.oikos.economy.Births;
import dev.oikos.economy.Column;
import dev.oikos.economy.Life;
import dev.oikos.economy.Supply;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.Households;
import dev.oikos.model.Lots;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.Draws;
import java.util.Arrays;
import java.util.List;

/**
 * The step of the {@link Timeline} in which households grow older, and newborn take the places of
 * those who die or leave.
 */
final class Generations {
  /** Its multiples fill the unit interval evenly. */
  private static final double GOLDEN = 0.6180339887498949;

  /** What a newborn does not take over from the household whose place it has. */
  private static final List<Column> FORGOTTEN =
      List.of(Column.FIFTH, Column.DISCOUNT_FROM_FIRST_EVENT);

  private Generations() {}

  /**
   * How a block's newborn start in the next period. Hours that are chosen start as the type's do in
   * period 0.
   */
  static Births births(BlockMembers households, Move move) {
    return new Births(
        households.life(),
        households.ownStates().atBirth(move.nextTechnology()),
        households.economy().labour().hoursOr(households.type().initialLabour()),
        move.government().rates().estateTax());
  }

  /**
   * Moves one economy's members on by an age, and returns the sums of what none of them holds any
   * more.
   */
  static Supply.Departures age(BlockMembers households, int economy, Move move, Lots lots) {
    Life life = households.life();
    if (!life.ends()) {
      return Supply.Departures.NONE;
    }
    double[] fates = fates(households, lots);
    double[] ages = households.state().get(Column.AGE);
    double[] capital = households.state().get(Column.CAPITAL);
    Births births = births(households, move);
    // Each newborn has the chances of a uniform draw, and together they are spread evenly.
    double lot =
        Draws.uniform(
            Draws.bits(move.stream(), Draws.Purpose.BIRTH.ordinal()), households.firstHousehold());
    double estates = 0;
    double expected = 0;
    double carriedOff = 0;
    for (int member = 0, row = economy * fates.length; member < fates.length; member++, row++) {
      boolean dies = fates[member] == Life.Fate.DIES.ordinal();
      boolean leaves = fates[member] == Life.Fate.LEAVES.ordinal();
      double estate = births.estates(households.weight(row), capital[row]);
      estates += dies ? estate : 0;
      expected += life.chance(Life.Fate.DIES, ages[row]) * estate;
      if (dies || leaves) {
        carriedOff += leaves ? households.weight(row) * capital[row] : 0;
        capital[row] = dies ? births.inheritance(capital[row]) : 0;
        lot = (lot + GOLDEN) % 1;
        beBorn(households, row, births, lot);
      } else {
        ages[row] = life.next(ages[row]);
      }
    }
    return new Supply.Departures(estates, carriedOff, expected);
  }

  /**
   * Each member's fate, as its position among the fates. That draw follows those of the processes
   * among its kind's shocks.
   */
  static double[] fates(BlockMembers households, Lots lots) {
    return lots.outcomes(households.processes().size(), households.state().get(Column.AGE));
  }

  private static void beBorn(BlockMembers households, int row, Births births, double lot) {
    Households state = households.state();
    state.get(Column.AGE)[row] = births.life().firstAge();
    state.get(Column.LABOUR)[row] = births.hours();
    households.ownStates().set(state, row, TransitionMatrix.drawn(births.chances(), lot));
    Arrays.fill(state.get(Column.MEMORY), row * state.memory(), (row + 1) * state.memory(), 0);
    FORGOTTEN.forEach(column -> set(state, column, row, 0));
    set(state, Column.DISCOUNT_FROM_START, row, 1);
  }

  private static void set(Households state, Column column, int row, double value) {
    double[] values = state.find(column);
    if (values != null) {
      values[row] = value;
    }
  }
}
