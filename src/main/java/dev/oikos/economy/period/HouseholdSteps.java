package dev.oikos.economy.period;

import dev.oikos.economy.Births;
import dev.oikos.economy.Column;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.QuadratureRows;
import dev.oikos.economy.Supply;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.FactorSupply;
import dev.oikos.economy.households.Households;
import dev.oikos.model.Lots;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * The steps of the {@link Timeline} that take a block's members in one economy into the next
 * period.
 *
 * @param economy its number among those that run side by side
 */
public record HouseholdSteps(BlockMembers households, int economy, Move move, Lots lots) {
  /** Its multiples fill the unit interval evenly. */
  private static final double GOLDEN = 0.6180339887498949;

  /** What a newborn does not take over from the household whose place it has, and has instead. */
  private static final Map<Column, Double> AT_BIRTH =
      Map.of(
          Column.FIFTH,
          0.0,
          Column.DISCOUNT_FROM_FIRST_EVENT,
          0.0,
          Column.DISCOUNT_FROM_START,
          1.0);

  /** The economy's first row. */
  int from() {
    return economy * households.members();
  }

  int to() {
    return from() + households.members();
  }

  double[] get(Column column) {
    return households.state().get(column);
  }

  /** Gives each member its value of a column. */
  void set(Column column, IntToDoubleFunction ofRow) {
    double[] values = get(column);
    for (int row = from(), end = to(); row < end; row++) {
      values[row] = ofRow.applyAsDouble(row);
    }
  }

  void drawShocks() {
    List<IndividualProcess> processes = households.processes();
    for (int shock = 0; shock < processes.size(); shock++) {
      lots.draw(shock, get(processes.get(shock).column()));
    }
  }

  /**
   * Moves the members on by an age, while newborn take the places of those who die or leave.
   * Returns the sums of what none of them holds any more.
   */
  Supply.Departures age() {
    Life life = households.life();
    if (!life.ends()) {
      return Supply.Departures.NONE;
    }
    double[] fates = fates();
    double[] ages = get(Column.AGE);
    double[] capital = get(Column.CAPITAL);
    Births births = births();
    // Each newborn has the chances of a uniform draw, and together they are spread evenly.
    double lot = Draws.uniform(move.key(Draws.Purpose.BIRTH), households.firstHousehold());
    double estates = 0;
    double expected = 0;
    double carriedOff = 0;
    for (int member = 0, row = from(); member < fates.length; member++, row++) {
      boolean dies = fates[member] == Life.Fate.DIES.ordinal();
      boolean leaves = fates[member] == Life.Fate.LEAVES.ordinal();
      double estate = births.estates(households.weight(row), capital[row]);
      estates += dies ? estate : 0;
      expected += life.chance(Life.Fate.DIES, ages[row]) * estate;
      if (dies || leaves) {
        carriedOff += leaves ? households.weight(row) * capital[row] : 0;
        capital[row] = dies ? births.inheritance(capital[row]) : 0;
        lot = (lot + GOLDEN) % 1;
        beBorn(row, births, lot);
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
  private double[] fates() {
    return lots.outcomes(households.processes().size(), get(Column.AGE));
  }

  /**
   * How the newborn start in the next period. Hours that are chosen start as the type's do in
   * period 0.
   */
  private Births births() {
    return new Births(
        households.life(),
        households.ownStates().atBirth(move.nextTechnology()),
        households.economy().labour().hoursOr(households.type().initialLabour()),
        move.government().rates().estateTax());
  }

  private void beBorn(int row, Births births, double lot) {
    Households state = households.state();
    get(Column.AGE)[row] = births.life().firstAge();
    get(Column.LABOUR)[row] = births.hours();
    households.ownStates().set(state, row, TransitionMatrix.drawn(births.chances(), lot));
    Arrays.fill(get(Column.MEMORY), row * state.memory(), (row + 1) * state.memory(), 0);
    for (Map.Entry<Column, Double> each : AT_BIRTH.entrySet()) {
      if (state.find(each.getKey()) != null) {
        get(each.getKey())[row] = each.getValue();
      }
    }
  }

  /**
   * Does for rows that stand for a continuum what the draws do for single households. Rows that
   * have just started afresh are spread over the own states and ages in their long-run shares.
   */
  Supply.Departures moveContinuum(Quadrature quadrature) {
    OwnStates states = households.ownStates();
    double least = households.economy().budget().leastCapital();
    boolean chosen = households.economy().labourIsChosen();
    QuadratureRows rows =
        new QuadratureRows(quadrature, households.state(), from(), states, least, chosen);
    Life life = households.life();
    Restart restart = move.restart();
    if (restart == null) {
      double[][] chances = states.chances(move.technology(), move.nextTechnology());
      if (life.ends()) {
        return rows.age(chances, births());
      }
      rows.move(chances);
    } else if (restart.origin() != Restart.Origin.FIRST_ECONOMY) {
      set(Column.WEIGHT, households.initial(Column.WEIGHT, row -> 1));
      double[] weights = get(Column.WEIGHT);
      double mean = Portable.sum(weights, from(), to()) / households.members();
      set(Column.WEIGHT, row -> weights[row] / mean);
      if (life.ends()) {
        rows.spreadOver(life, move.nextTechnology());
      } else {
        double[] start = states.start(move.nextTechnology());
        rows.move(Collections.nCopies(states.count(), start).toArray(double[][]::new));
      }
    }
    return Supply.Departures.NONE;
  }

  /**
   * Applies the events that scale capital at the start of the next period, if there are any, and
   * returns their factor.
   */
  double scaleCapital() {
    double factor = households.capitalFactor(move.eventTime());
    households.economy().budget().scaleCapital(get(Column.CAPITAL), from(), to(), factor);
    return factor;
  }

  Supply supply() {
    return FactorSupply.of(households, economy, move.eventTime(), move.government().rates());
  }

  /**
   * A block's households as they would start the next period if nobody died or left, and what in
   * fact becomes of each. An outside learner needs both to value the last step of a life.
   *
   * @param fates each one's position among the {@link Life.Fate}s
   */
  public record Survivors(BlockMembers households, double[] fates) {}

  /** Moves on a copy of one economy's households, who have had their turn, as if all lived on. */
  public Survivors survivors() {
    Life life = households.life();
    drawShocks();
    double[] fates = fates();
    double[] ages = get(Column.AGE);
    long key = Draws.bits(move.key(Draws.Purpose.FATE), -1);
    for (int row = 0; row < fates.length; row++) {
      // The economy does not draw whether those who leave would have died. Without that draw, too
      // few would be seen to die, and some would outlive the last age.
      if (fates[row] == Life.Fate.LEAVES.ordinal()
          && Draws.uniform(key, households.firstHousehold() + row) >= life.survival(ages[row])) {
        fates[row] = Life.Fate.DIES.ordinal();
      }
      ages[row] = life.next(ages[row]);
    }
    scaleCapital();
    return new Survivors(households, fates);
  }
}
