package dev.oikos.runtime.period;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.TransitionMatrix;
import dev.oikos.runtime.households.Batch;
import dev.oikos.runtime.households.BehaviourRunner;
import dev.oikos.runtime.households.BlockMembers;
import dev.oikos.runtime.households.HouseholdRows;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;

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
    for (int row = batch.start(segment), end = batch.end(segment); row < end; row++) {
      batch.wealth[row] =
          budget.wealth(
              prices,
              batch.capital[row],
              batch.labour[row],
              batch.capitalProductivity[row],
              batch.productivity(row));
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

  static void drawShocks(BlockMembers households, int economy, Move move) {
    for (IndividualProcess process : households.processes()) {
      drawNext(households, economy, process, move);
    }
  }

  /** Draws each household's next value of one process, given its present one. */
  static void drawNext(BlockMembers households, int economy, IndividualProcess process, Move move) {
    draw(
        households,
        economy,
        process,
        process.transition(move.technology(), move.nextTechnology()),
        move);
  }

  /** Draws a first value, for households that start out and so have no present one. */
  static void drawStart(
      BlockMembers households, int economy, IndividualProcess process, Move move) {
    double[] chances = process.start(move.nextTechnology());
    draw(households, economy, process, TransitionMatrix.afresh(process.values(), chances), move);
  }

  private static void draw(
      BlockMembers households,
      int economy,
      IndividualProcess process,
      TransitionMatrix transition,
      Move move) {
    Quotas quotas = move.quotas();
    if (quotas != null) {
      quotas.draw(households, economy, process);
      return;
    }
    transition.draw(
        households.state().get(process.column()),
        economy * households.members(),
        households.members(),
        process.key(move.stream()),
        households.firstHousehold());
  }

  /** Applies the events that scale capital at the start of the next period, if there are any. */
  static void scaleCapital(BlockMembers households, int economy, Move move) {
    double factor = households.capitalFactor(move.eventTime());
    Budget budget = households.economy().budget();
    double[] capital = households.state().get(Column.CAPITAL);
    int from = economy * households.members();
    for (int row = from; factor != 1 && row < from + households.members(); row++) {
      capital[row] = budget.scaledCapital(capital[row], factor);
    }
  }

  /**
   * Does for rows that stand for a continuum what the draws do for single households. Rows that
   * have just started afresh are spread over the own states in their long-run shares.
   */
  static void moveContinuum(
      BlockMembers households, int economy, Move move, Quadrature quadrature) {
    OwnStates states = households.ownStates();
    Restart restart = move.restart();
    if (restart != null && restart.origin() == Restart.Origin.FIRST_ECONOMY) {
      return;
    }
    int first = economy * households.members();
    double[][] chances;
    if (restart == null) {
      chances = households.chances(move.technology(), move.nextTechnology());
    } else {
      chances = new double[states.count()][];
      Arrays.fill(chances, states.start(move.nextTechnology()));
      double[] weights = households.state().get(Column.WEIGHT);
      for (int row = first; row < first + households.members(); row++) {
        weights[row] = households.initialWeight(row);
      }
      double mean =
          Portable.sum(weights, first, first + households.members()) / households.members();
      for (int row = first; row < first + households.members(); row++) {
        weights[row] /= mean;
      }
    }
    Economy whole = households.economy();
    quadrature.move(
        households.state(),
        first,
        states,
        chances,
        whole.budget().leastCapital(),
        whole.labourIsChosen());
  }
}
