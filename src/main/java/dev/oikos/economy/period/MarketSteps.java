package dev.oikos.economy.period;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.Economy;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Supply;
import dev.oikos.economy.plugin.AggregatesView;
import dev.oikos.economy.plugin.RecordedValues;
import dev.oikos.model.Market;
import dev.oikos.model.Tally;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The market's steps of the {@link Timeline}, for one economy in one period.
 *
 * @param recorded takes what the firm and the government record in the simulation's first economy
 */
public record MarketSteps(
    Economy whole,
    EconomySchedule schedule,
    Regimes regimes,
    Market.Moment now,
    List<Tally> recorded) {
  MarketView setPrices(AggregateState state) {
    MarketView market =
        regimes.market(
            now.events(),
            state.technology(),
            state.supply(),
            state.government().rates(),
            state.pastConsumption(),
            now.stream());
    if (now.real()) {
      checkBudget(state.supply(), market);
    }
    if (now.real() && now.economy() == 0) {
      RecordedValues records = new RecordedValues();
      whole.firm().observe(shown(market, new double[0], records));
      records.handIn(whole.firm().spec().kind(), recorded::add);
    }
    return market;
  }

  private void checkBudget(Supply supply, MarketView market) {
    if (supply.publicDebt() > 0 && market.prices().capital() <= 0) {
      throw BrokenBudget.in(
          market,
          "The public debt of %s has crowded out all capital, since households hold only %s. Lower government.debt, or government.debt-speed."
              .formatted(
                  TextFormat.brief(supply.publicDebt()), TextFormat.brief(supply.capital())));
    }
    Accounts accounts = market.prices().accounts();
    if (whole.government().failed(accounts)) {
      String orDebt = whole.government().borrows() ? " or government.debt" : "";
      throw BrokenBudget.in(
          market,
          "The budget cannot balance: a labour tax that takes all pay leaves %s a household unpaid. Lower government.spending%s, or raise government.capital-tax."
              .formatted(TextFormat.brief(-accounts.transfer()), orDebt));
    }
  }

  private Aggregates shown(MarketView market, double[] memory, @Nullable RecordedValues records) {
    Prices prices = market.prices();
    return new AggregatesView(
        now.period(),
        prices.capital(),
        prices.labour(),
        prices.technology(),
        prices.output(),
        prices.rentalRate(),
        prices.wage(),
        market.unemployment(),
        market.pastMeanConsumption(),
        prices.rates(),
        prices.accounts().transfer(),
        prices.accounts().debt().owed(),
        prices.accounts().debt().deficit(),
        memory,
        records);
  }

  /**
   * How the economy starts again in the next period, as it does between episodes of training; null
   * if it goes on.
   */
  @Nullable Restart restart(AggregateState state) {
    Restart restart = schedule.restart(now.economy(), now.period() + 1);
    return restart == null && state.supply().firmsCapital() < 0 ? schedule.rescue() : restart;
  }

  GovernmentState decideRates(AggregateState state, MarketView market, @Nullable Restart restart) {
    if (restart != null && restart.origin() != Restart.Origin.CURRENT) {
      return freshGovernment();
    }
    double debt = market.prices().accounts().debt().next();
    if (whole.government().isConstant()) {
      return new GovernmentState(plannedRates(), state.government().memory(), debt);
    }
    double[] memory = state.government().memory().clone();
    RecordedValues records = now.real() && now.economy() == 0 ? new RecordedValues() : null;
    Rates rates =
        new GovernmentRunner(whole.government(), now.real())
            .decide(shown(market, memory, records), plannedRates());
    if (records != null) {
      records.handIn(whole.government().spec().kind(), recorded::add);
    }
    return new GovernmentState(rates, memory, debt);
  }

  Move drawTechnology(
      double technology, double[] fifths, GovernmentState government, @Nullable Restart restart) {
    long next = now.period() + 1;
    return new Move(
        technology,
        schedule.technology(now.economy(), next, technology),
        schedule.stream(now.economy(), next),
        schedule.eventTime(now.economy(), next),
        government,
        restart,
        fifths);
  }

  /** The move into period 0, from a period −1 in which the market has no turn. */
  public Move firstMove() {
    return drawTechnology(0, new double[0], freshGovernment(), schedule.restart(now.economy(), 0));
  }

  /**
   * The government's state in a first period, with nothing to remember yet. The market then puts
   * its debt at rest.
   */
  private GovernmentState freshGovernment() {
    return new GovernmentState(plannedRates(), new double[whole.government().spec().memory()], 0);
  }

  private Rates plannedRates() {
    return regimes.rates(schedule.eventTime(now.economy(), now.period() + 1));
  }
}
