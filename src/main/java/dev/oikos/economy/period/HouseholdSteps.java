package dev.oikos.economy.period;

import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.QuadratureRows;
import dev.oikos.economy.Supply;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.HouseholdRows;
import dev.oikos.model.Lots;
import dev.oikos.util.numeric.Portable;
import java.util.Collections;
import java.util.List;

/** The steps of the {@link Timeline} that take a whole block of households at once. */
public final class HouseholdSteps {
  private HouseholdSteps() {}

  /**
   * A block's households as their behaviour will see them in a period. Looking at them changes
   * nothing.
   */
  public static HouseholdRows aboutToDecide(
      BlockMembers households, Conditions conditions, BehaviourRunner behaviour) {
    return behaviour.rows(
        households.rows(),
        conditions.period(),
        first -> {
          households.load(behaviour.batch(), first, conditions.period(), conditions.markets());
          behaviour.batch().receiveIncome();
        });
  }

  static void drawShocks(BlockMembers households, Lots lots) {
    List<IndividualProcess> processes = households.processes();
    for (int shock = 0; shock < processes.size(); shock++) {
      lots.draw(shock, households.state().get(processes.get(shock).column()));
    }
  }

  /**
   * Applies the events that scale capital at the start of the next period, if there are any, and
   * returns their factor.
   */
  static double scaleCapital(BlockMembers households, int economy, Move move) {
    double factor = households.capitalFactor(move.eventTime());
    int from = economy * households.members();
    households
        .economy()
        .budget()
        .scaleCapital(
            households.state().get(Column.CAPITAL), from, from + households.members(), factor);
    return factor;
  }

  /**
   * Does for rows that stand for a continuum what the draws do for single households. Rows that
   * have just started afresh are spread over the own states and ages in their long-run shares.
   */
  static Supply.Departures moveContinuum(
      BlockMembers households, int economy, Move move, Quadrature quadrature) {
    OwnStates states = households.ownStates();
    Economy whole = households.economy();
    int first = economy * households.members();
    QuadratureRows rows =
        new QuadratureRows(
            quadrature,
            households.state(),
            first,
            states,
            whole.budget().leastCapital(),
            whole.labourIsChosen());
    Life life = households.life();
    Restart restart = move.restart();
    if (restart == null) {
      double[][] chances = states.chances(move.technology(), move.nextTechnology());
      if (life.ends()) {
        return rows.age(chances, Generations.births(households, move));
      }
      rows.move(chances);
    } else if (restart.origin() != Restart.Origin.FIRST_ECONOMY) {
      startWeights(households, first);
      if (!life.ends()) {
        rows.move(
            Collections.nCopies(states.count(), states.start(move.nextTechnology()))
                .toArray(double[][]::new));
      } else {
        rows.spreadOver(life, move.nextTechnology());
      }
    }
    return Supply.Departures.NONE;
  }

  private static void startWeights(BlockMembers households, int first) {
    double[] weights = households.state().get(Column.WEIGHT);
    int end = first + households.members();
    for (int row = first; row < end; row++) {
      weights[row] = households.initialWeight(row);
    }
    double mean = Portable.sum(weights, first, end) / households.members();
    for (int row = first; row < end; row++) {
      weights[row] /= mean;
    }
  }
}
