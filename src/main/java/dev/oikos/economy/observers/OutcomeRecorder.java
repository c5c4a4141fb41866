package dev.oikos.economy.observers;

import dev.oikos.economy.OwnStates;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.learning.BudgetLayout;
import dev.oikos.economy.learning.BudgetLayout.OutcomeField;
import dev.oikos.economy.learning.InputEncoder;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.Workspace;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.util.numeric.Draws;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells the learner what a household would have observed and owned, at the prices that came, had
 * its own shocks turned out otherwise. With that the learner can take an expectation in place of a
 * single draw.
 *
 * <p>It describes the likeliest outcomes, each with its chance, and one outcome drawn from the
 * rest, which gets the chance of all the rest.
 */
final class OutcomeRecorder {
  private final BudgetLayout layout;
  private final OwnStates states;

  /** By the move of technology, and for each own state, the next ones from the likeliest down. */
  private final Map<Integer, int[][]> orders = new HashMap<>();

  private final int[] rows = new int[Batch.ROWS];
  private final int[] segments = new int[Batch.ROWS];
  private final int[] places = new int[Batch.ROWS];
  private int waiting;

  OutcomeRecorder(BudgetLayout layout, OwnStates states) {
    this.layout = layout;
    this.states = states;
  }

  private static int[] likeliestFirst(double[] chances) {
    return IntStream.range(0, chances.length)
        .boxed()
        .sorted(Comparator.comparingDouble(state -> -chances[state]))
        .mapToInt(state -> state)
        .toArray();
  }

  /** Writes a row's outcomes and their chances into the transition that it begins. */
  void choose(Batch batch, int segment, int row, Move move, float[] into, int at) {
    double[][] moves = states.chances(move.technology(), move.nextTechnology());
    int own = states.of(batch, row);
    double[] chances = moves[own];
    int[] order =
        orders
            .computeIfAbsent(
                states.move(move.technology(), move.nextTechnology()),
                unused ->
                    Stream.of(moves).map(OutcomeRecorder::likeliestFirst).toArray(int[][]::new))[
            own];
    for (int outcome = 0; outcome < layout.outcomes(); outcome++) {
      int rank = Math.min(outcome, order.length - 1);
      double chance = outcome < order.length ? chances[order[rank]] : 0;
      if (outcome == layout.outcomes() - 1 && outcome < order.length - 1) {
        for (int later = outcome + 1; later < order.length; later++) {
          chance += chances[order[later]];
        }
        long key = batch.market(segment).key(Draws.Purpose.OUTCOME);
        double left = chance * Draws.uniform(key, batch.household(segment, row));
        for (left -= chances[order[rank]]; left > 0 && rank < order.length - 1; ) {
          left -= chances[order[++rank]];
        }
      }
      into[at + layout.at(outcome, OutcomeField.OWN_STATE)] = order[rank];
      into[at + layout.at(outcome, OutcomeField.CHANCE)] = (float) chance;
    }
  }

  /** Notes that a row of the batch has completed the transition at a place. */
  void await(int segment, int row, int place) {
    segments[waiting] = segment;
    rows[waiting] = row;
    places[waiting++] = place;
  }

  /** Fills in each outcome of the transitions that a batch has completed. */
  void describe(Batch batch, InputEncoder encoder, Workspace space, float[] into) {
    if (waiting == 0) {
      return;
    }
    Batch other = space.spareBatch();
    other.beginLike(batch);
    for (int from = 0, to = 1; from < waiting; to++) {
      if (to == waiting || segments[to] != segments[from]) {
        other.add(batch.market(segments[from]), 0, to - from, batch.capitalFactor(rows[from]));
        from = to;
      }
    }
    other.take(batch, rows, waiting);
    Matrix seen = space.spareInputs(layout.observations()).resize(waiting);
    for (int outcome = 0; outcome < layout.outcomes(); outcome++) {
      for (int i = 0; i < waiting; i++) {
        states.set(other, i, (int) into[places[i] + layout.at(outcome, OutcomeField.OWN_STATE)]);
      }
      other.receiveIncome();
      encoder.observe(other, seen);
      for (int i = 0; i < waiting; i++) {
        seen.readRow(i, into, places[i] + layout.next(outcome));
        into[places[i] + layout.at(outcome, OutcomeField.WEALTH)] = (float) other.wealth[i];
        into[places[i] + layout.at(outcome, OutcomeField.RETURN)] = (float) other.returnOnSaving(i);
        into[places[i] + layout.at(outcome, OutcomeField.WAGE)] = (float) other.marginalPay(i);
      }
    }
    waiting = 0;
  }
}
