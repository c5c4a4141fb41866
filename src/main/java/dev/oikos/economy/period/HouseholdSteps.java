package dev.oikos.economy.period;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.QuadratureRows;
import dev.oikos.economy.Supply;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.HouseholdRows;
import dev.oikos.model.Lots;
import dev.oikos.util.numeric.Portable;
import java.util.Collections;
import java.util.List;

/** The households' steps of the {@link Timeline}, each as a loop over many of them. */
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
          receiveIncome(behaviour.batch());
        });
  }

  /** Works out each household's wealth from its capital, its labour and the prices. */
  public static void receiveIncome(Batch batch) {
    for (int segment = 0; segment < batch.segments(); segment++) {
      receiveIncome(batch, segment);
    }
  }

  private static void receiveIncome(Batch batch, int segment) {
    Budget budget = batch.budget();
    Prices prices = batch.market(segment).prices();
    if (batch.life() != null) {
      for (int row = batch.start(segment), end = batch.end(segment); row < end; row++) {
        // The job or the hours that the retired would have had count for nothing.
        batch.labour[row] = batch.retired(row) ? 0 : batch.labour[row];
        batch.wealth[row] =
            budget.wealth(
                prices,
                batch.labourIncome(prices, row),
                batch.capital[row],
                batch.capitalProductivity[row]);
      }
      return;
    }
    for (int row = batch.start(segment), end = batch.end(segment); row < end; row++) {
      batch.wealth[row] =
          budget.wealth(
              prices,
              batch.capital[row],
              batch.labour[row],
              batch.capitalProductivity[row],
              batch.labourProductivity[row] * batch.productivityShock[row]);
    }
  }

  static void consume(Batch batch) {
    Budget budget = batch.budget();
    for (int row = 0, end = batch.rows(); row < end; row++) {
      batch.consumption[row] = budget.consumption(batch.fraction[row], batch.wealth[row]);
    }
  }

  /**
   * Replaces each household's capital with what it saved, and its hours with those that it chose.
   */
  public static void save(Batch batch) {
    Budget budget = batch.budget();
    int rows = batch.rows();
    for (int row = 0; row < rows; row++) {
      batch.capital[row] = budget.saving(batch.wealth[row], batch.consumption[row]);
    }
    if (batch.economy().labourIsChosen()) {
      System.arraycopy(batch.nextLabour, 0, batch.labour, 0, rows);
    }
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
    Budget budget = households.economy().budget();
    double[] capital = households.state().get(Column.CAPITAL);
    int from = economy * households.members();
    for (int row = from; factor != 1 && row < from + households.members(); row++) {
      capital[row] = budget.scaledCapital(capital[row], factor);
    }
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
      double[][] chances = households.chances(move.technology(), move.nextTechnology());
      if (life != null) {
        return rows.age(chances, Generations.births(households, life, move));
      }
      rows.move(chances);
    } else if (restart.origin() != Restart.Origin.FIRST_ECONOMY) {
      startWeights(households, first);
      if (life == null) {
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
