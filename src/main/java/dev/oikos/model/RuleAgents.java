package dev.oikos.model;

import dev.oikos.learning.policy.Replica;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Has a block's agents follow some {@link Rules}, one economy at a time.
 *
 * @param sums the market's. Those of states are handed in as agents enter a period, and the rest
 *     once they have chosen
 * @param own the agents of the economy whose turn it is
 */
record RuleAgents(Rules rules, Kind kind, List<String> sums, BlockSpec block, Rows states, Rows own)
    implements Agents {
  @Override
  public void offer(Trial trial, @Nullable Replica policy, Findings findings) {
    choose(
        trial.economy(), trial.prices(), (sum, amount) -> findings.add(trial.place(), sum, amount));
  }

  @Override
  public void act(Turn turn, Findings findings) {
    for (int each = 0; each < turn.prices().size(); each++) {
      int economy = each;
      choose(
          economy, turn.prices().get(economy), (sum, amount) -> findings.add(economy, sum, amount));
      findings.observe(economy, block.first(), own, 0, own.count());
      rules.apply(own, turn.prices().get(economy));
      store(economy);
    }
  }

  @Override
  public void moveInto(long period, int economy, Values settled, Lots lots, Findings findings) {
    for (int shock = 0; shock < kind.shocks().size(); shock++) {
      lots.draw(shock, states.get(kind.shocks().get(shock).state()));
    }
    load(economy);
    if (period == 0) {
      rules.start(own);
      store(economy);
    }
    addUp(true, (sum, amount) -> findings.add(economy, sum, amount));
  }

  private void choose(int economy, Values prices, ObjDoubleConsumer<String> into) {
    load(economy);
    rules.choose(own, prices);
    addUp(false, into);
  }

  private void addUp(boolean ofStates, ObjDoubleConsumer<String> into) {
    for (String name : sums) {
      double[] values = own.find(name);
      if (values != null && (states.find(name) != null) == ofStates) {
        into.accept(name, Portable.sum(values, 0, values.length));
      }
    }
  }

  /**
   * What is not a state starts at zero, so that nothing can depend on which economy came before.
   */
  private void load(int economy) {
    own.columns().forEach(column -> Arrays.fill(column.values(), 0));
    states.copyTo(economy * own.count(), own, 0, own.count());
  }

  private void store(int economy) {
    for (Rows.Column state : states.columns()) {
      double[] values = own.get(state.name());
      System.arraycopy(values, 0, state.values(), economy * values.length, values.length);
    }
  }
}
