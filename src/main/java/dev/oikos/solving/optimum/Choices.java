package dev.oikos.solving.optimum;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Life;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.period.Timeline;
import java.util.List;
import java.util.function.BiFunction;

/** A rule by which a group's households act: either the grid solution, or the learned policy. */
public interface Choices {
  /** The wealth and the choices of some households, with one entry for each household. */
  record Actions(double[] wealth, double[] consumption, double[] nextLabour) {}

  /**
   * Returns the actions of households who share an aggregate and an individual state, and who enter
   * the period with the given capital and hours.
   */
  Actions at(MarketView market, int node, int state, double[] capital, double[] labour);

  /**
   * The optimal choices, given the rule of each aggregate and individual state. Hours are NaN for
   * those who will not work again.
   */
  static Choices optimal(Group group, BiFunction<Integer, Integer, Rule> rules) {
    Budget budget = group.model().economy().budget();
    List<Traits> traits = group.traits();
    return (market, node, state, capital, labour) -> {
      Traits own = traits.get(state);
      Rule rule = rules.apply(node, state);
      Life life = group.life();
      boolean worksOn = life == null || life.periodsToWork(own.age()) > 1;
      Actions actions = blank(capital.length);
      for (int i = 0; i < capital.length; i++) {
        actions.wealth[i] = own.wealth(budget, market.prices(), capital[i], labour[i]);
        actions.consumption[i] = rule.consumptionAt(actions.wealth[i]);
        actions.nextLabour[i] = worksOn ? rule.labourAt(actions.wealth[i]) : Double.NaN;
      }
      return actions;
    };
  }

  static Choices learned(Group group, BehaviourRunner runner) {
    OwnStates states = group.ownStates();
    Batch batch = runner.batch();
    return (market, node, state, capital, labour) -> {
      Actions actions = blank(capital.length);
      for (int from = 0; from < capital.length; from += Batch.ROWS) {
        int rows = Math.min(Batch.ROWS, capital.length - from);
        batch.begin(group.model(), group.type(), 0);
        batch.add(market, 0, rows);
        for (int row = 0; row < rows; row++) {
          group.describe(batch.columns, row, states, state);
        }
        System.arraycopy(capital, from, batch.capital, 0, rows);
        System.arraycopy(labour, from, batch.labour, 0, rows);
        Timeline.earnAndSpend(batch, runner);
        System.arraycopy(batch.wealth, 0, actions.wealth, from, rows);
        System.arraycopy(batch.consumption, 0, actions.consumption, from, rows);
        System.arraycopy(batch.nextLabour, 0, actions.nextLabour, from, rows);
      }
      return actions;
    };
  }

  private static Actions blank(int count) {
    return new Actions(new double[count], new double[count], new double[count]);
  }
}
