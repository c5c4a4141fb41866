package dev.oikos.solving.grid;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Economy;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.News;
import dev.oikos.economy.Prices;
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
public record PriceNode(double technology, Supply supply, MarketView market, boolean alone) {
  /**
   * The prices that clear the markets for a supply.
   *
   * @param level productivity A, before events scale it
   */
  public static PriceNode of(
      Economy economy,
      double technology,
      double level,
      Supply supply,
      Rates rates,
      Shifts shifts,
      EventTime time) {
    Prices prices = Prices.of(economy, shifts.technology() * level, supply, rates);
    return new PriceNode(
        technology,
        supply,
        new MarketView(prices, shifts, News.NONE, time, supply.unemployment(), 0, 0),
        false);
  }

  public Prices prices() {
    return market.prices();
  }

  /** Says which events are in force. */
  public EventTime time() {
    return market.eventTime();
  }

  /** This node for a household that is the whole economy. */
  public PriceNode forOne() {
    return new PriceNode(technology, supply, market, true);
  }

  /** This node as a behaviour sees it, which may also use past consumption and random numbers. */
  public MarketView seenBy(
      HouseholdArrays households, int row, double pastMeanConsumption, long stream) {
    double unemployment = !alone ? market.unemployment() : households.labour[row] == 0 ? 1 : 0;
    return new MarketView(
        pricesOf(households, row),
        market.shifts(),
        News.NONE,
        time(),
        unemployment,
        pastMeanConsumption,
        stream);
  }

  Prices pricesOf(HouseholdArrays households, int row) {
    if (!alone) {
      return prices();
    }
    double capital = households.capital[row];
    double labour = households.productivity(row) * households.labour[row];
    Rates rates = prices().rates();
    Supply own =
        Supply.ofOne(households.capitalProductivity[row] * capital, labour, capital, rates);
    return Prices.of(households.economy(), prices().technology(), own, rates);
  }
}
