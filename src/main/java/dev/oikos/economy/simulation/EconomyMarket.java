package dev.oikos.economy.simulation;

import dev.oikos.economy.Accounts;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.MarketSum;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.period.AggregateState;
import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.period.MarketSteps;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.Restart;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.period.Timeline;
import dev.oikos.error.RunFailedException;
import dev.oikos.model.EventTime;
import dev.oikos.model.Market;
import dev.oikos.model.Numbers;
import dev.oikos.model.Tallies;
import dev.oikos.model.Values;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The built-in economy's market. Its prices follow from what households bring into a period, so it
 * tries none.
 */
record EconomyMarket(Stage stage, EconomySchedule schedule, Regimes regimes) implements Market {
  /** Households' consumption in a period, and then what they supply for the next. */
  static List<String> sums(Model model) {
    Stream<String> supplied = MarketSum.NAMES.stream().limit(MarketSum.handedIn(model));
    return Stream.concat(Stream.of(Column.CONSUMPTION.key()), supplied).toList();
  }

  @Override
  public Values opening(Moment first) {
    Moment before = new Moment(first.economy(), -1, 0, EventTime.NO_EVENTS, first.real());
    return steps(before).firstMove();
  }

  private MarketSteps steps(Moment now) {
    return new MarketSteps(stage.model().economy(), schedule, regimes, now, new ArrayList<>());
  }

  @Override
  public Cleared clear(Moment now, Values state) {
    Cleared cleared;
    try {
      cleared = Timeline.marketsTurn(steps(now), (AggregateState) state);
    } catch (RunFailedException failure) {
      String unit = stage.trains() ? "training step " : "period ";
      throw new RunFailedException(
          "In " + unit + now.period() + ": " + failure.getMessage(), failure);
    }
    Prices prices = ((MarketView) cleared.prices()).prices();
    double all = prices.output() + prices.rentalRate() + prices.wage();
    if (!Double.isFinite(all)) {
      throw MarketClearing.notFinite(all, "a price", now.period());
    }
    return cleared;
  }

  @Override
  public List<Values> states(List<Values> settled, List<Numbers> means, Tallies tallies) {
    double[] fifths = Fifths.cuts(tallies);
    List<Values> states = new ArrayList<>(settled.size());
    for (Values each : settled) {
      Move move = (Move) each;
      double[] own = means.get(states.size()).values();
      Supply brought =
          new Supply(
              Arrays.copyOfRange(own, 1, 1 + MarketSum.ALL.size()), move.government().debt());
      Supply supply =
          move.restart() == null ? brought : restarted(brought, move, move.restart(), states);
      states.add(
          new AggregateState(move.nextTechnology(), supply, own[0], move.government(), fifths));
    }
    return states;
  }

  /**
   * What a restart leaves of the estates and the public debt, which no household holds a record of.
   */
  private Supply restarted(Supply supply, Move move, Restart restart, List<Values> earlier) {
    Economy economy = stage.model().economy();
    double level = economy.technology().level(move.nextTechnology());
    return switch (restart.origin()) {
      case CURRENT -> supply;
      case FIRST_ECONOMY -> {
        Supply first = ((AggregateState) earlier.get(0)).supply();
        yield supply
            .with(first.departures().times(restart.factor()))
            .withPublicDebt(restart.factor() * first.publicDebt());
      }
      case INITIAL, STEADY_STATE ->
          Treasury.withDebtAtRest(economy, level, supply, economy.government().rates());
    };
  }

  @Override
  public Values restore(Numbers saved) {
    return AggregateState.of(saved.named());
  }

  /**
   * The accounts give the mean of wealth before households have it. Output sets the scale of
   * incomes and consumption.
   */
  @Override
  public double scale(String variable, Values state, Values view) {
    Supply supply = ((AggregateState) state).supply();
    Prices prices = ((MarketView) view).prices();
    if (variable.equals(Column.CAPITAL.key())) {
      return supply.capital();
    }
    if (!variable.equals(Column.WEALTH.key())) {
      return prices.output();
    }
    Accounts accounts = prices.accounts();
    Budget budget = stage.model().economy().budget();
    return budget.meanWealth(
        prices.output(),
        accounts.spending(),
        supply.capital(),
        supply.departures().estates(),
        supply.publicDebt(),
        accounts.debt().deficit());
  }
}
