package dev.oikos.solving.grid;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Economy;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Supply;
import dev.oikos.model.EventTime;

/**
 * The prices that households take as given in one period.
 *
 * @param technology the state of the technology process
 * @param supply the means over all households from which the prices follow
 * @param alone whether one household is the whole economy, so that its own capital and hours take
 *     the place of those means
 */
public record PriceNode(
    Regime regime, double technology, Supply supply, Prices prices, boolean alone) {
  /** What prices depend on, besides technology and the supply. */
  public record Regime(Economy economy, EventTime time, Shifts shifts, Rates rates) {
    /** That which a model's events have brought about by some time. */
    public static Regime of(Model model, Regimes regimes, EventTime time) {
      return new Regime(model.economy(), time, regimes.at(time), regimes.rates(time));
    }

    public Regime with(Rates others) {
      return new Regime(economy, time, shifts, others);
    }

    /**
     * The prices that clear the markets for a supply.
     *
     * @param level productivity A, before events scale it
     */
    public PriceNode node(double technology, double level, Supply supply) {
      Prices prices = Prices.of(economy, shifts.technology() * level, supply, rates);
      return new PriceNode(this, technology, supply, prices, false);
    }

    /** The prices at the level of productivity that a state of technology has. */
    public PriceNode node(double technology, Supply supply) {
      return node(technology, economy.technology().level(technology), supply);
    }
  }

  /** Says which events are in force. */
  public EventTime time() {
    return regime.time;
  }

  /** This node for a household that is the whole economy. */
  public PriceNode forOne() {
    return new PriceNode(regime, technology, supply, prices, true);
  }

  /** This node as a behaviour sees it, which may also use past consumption and random numbers. */
  public MarketView seenBy(HouseholdArrays households, int row, double consumed, long stream) {
    double idle = !alone ? supply.unemployment() : households.labour[row] == 0 ? 1 : 0;
    Prices own = pricesOf(households, row);
    return new MarketView(own, regime.shifts, News.NONE, time(), idle, consumed, stream);
  }

  Prices pricesOf(HouseholdArrays households, int row) {
    if (!alone) {
      return prices;
    }
    double capital = households.capital[row];
    double labour = households.productivity(row) * households.labour[row];
    Rates rates = prices.rates();
    Supply own =
        Supply.ofOne(households.capitalProductivity[row] * capital, labour, capital, rates);
    return Prices.of(regime.economy, prices.technology(), own, rates);
  }
}
