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
  public PriceNode with(double pastMeanConsumption, long stream) {
    return new PriceNode(
        technology,
        supply,
        view(prices(), market.unemployment(), pastMeanConsumption, stream),
        alone);
  }

  /** What one household sees. */
  public MarketView seenBy(HouseholdArrays households, int row) {
    if (!alone) {
      return market;
    }
    double capital = households.capital[row];
    Rates rates = prices().rates();
    Supply own =
        Supply.ofOne(
            households.capitalProductivity[row] * capital,
            households.productivity(row) * households.labour[row],
            capital,
            rates);
    return view(
        Prices.of(
            households.economy(),
            prices().technology(),
            own.withPublicDebt(supply.publicDebt()),
            rates),
        households.labour[row] == 0 ? 1 : 0,
        market.pastMeanConsumption(),
        market.stream());
  }

  private MarketView view(Prices prices, double unemployment, double consumption, long stream) {
    return new MarketView(
        prices, market.shifts(), News.NONE, time(), unemployment, consumption, stream);
  }
}
