package dev.oikos.runtime.simulation;

import dev.oikos.model.BlockSpec;
import dev.oikos.model.Kind;
import dev.oikos.model.Lots;
import dev.oikos.model.Shock;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.model.Values;
import dev.oikos.util.numeric.Draws;

/**
 * Draws a block's shocks in one economy: from its place in the quotas if there are any, and
 * otherwise for each agent by itself.
 */
record BlockLots(Kind kind, BlockSpec block, int economy, Question.Move move) implements Lots {
  @Override
  public void draw(int shock, double[] column) {
    draw(shock, column, move.period() == 0);
  }

  @Override
  public void drawAfresh(int shock, double[] column) {
    draw(shock, column, true);
  }

  private void draw(int shock, double[] column, boolean afresh) {
    if (move.quotas() != null) {
      // The market has drawn the flows with the chances that apply, whether agents start out or go
      // on.
      Headcount.PoolCount before = move.quotas().before(block, shock);
      Flows flows = move.quotas().flows().get(before.pool().shock());
      flows.draw(column, from(), block.members(), place(before));
      return;
    }
    Shock own = kind.shocks().get(shock);
    TransitionMatrix odds =
        afresh ? TransitionMatrix.afresh(own.values(), own.first().apply(settled())) : next(shock);
    odds.draw(column, from(), block.members(), key(shock), block.first());
  }

  @Override
  public double[] outcomes(int shock, double[] column) {
    int[] lines = kind.shocks().get(shock).positions(column, from(), block.members());
    if (move.quotas() != null) {
      Headcount.PoolCount before = move.quotas().before(block, shock);
      return move.quotas().flows().get(before.pool().shock()).draw(lines, place(before));
    }
    TransitionMatrix odds = next(shock);
    long key = key(shock);
    double[] outcomes = new double[lines.length];
    for (int row = 0; row < outcomes.length; row++) {
      double uniform = Draws.uniform(key, block.first() + row);
      outcomes[row] = odds.values()[TransitionMatrix.drawn(odds.chances()[lines[row]], uniform)];
    }
    return outcomes;
  }

  private Flows.PlaceInLine place(Headcount.PoolCount before) {
    return new Flows.PlaceInLine(block.first(), before.pool().shuffled(), before.states());
  }

  private TransitionMatrix next(int shock) {
    return kind.shocks().get(shock).next().apply(settled());
  }

  private Values settled() {
    return move.settled().get(economy);
  }

  private long key(int shock) {
    return Draws.bits(move.streams()[economy], kind.shocks().get(shock).salt());
  }

  private int from() {
    return economy * block.members();
  }
}
