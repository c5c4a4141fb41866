package dev.oikos.economy.period;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.GovernmentState;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Production;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.plugin.AggregatesView;
import dev.oikos.economy.plugin.GovernmentRunner;
import dev.oikos.economy.plugin.RecordedValues;
import dev.oikos.model.EventTime;
import dev.oikos.model.Tally;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The market's steps of the {@link Timeline}, for one economy in one period.
 *
 * @param economy its number among those that run side by side
 * @param recorded takes what the firm and the government record; null to drop that
 */
public record MarketSteps(
    Model model,
    EconomySchedule schedule,
    Regimes regimes,
    int economy,
    long period,
    @Nullable List<Tally> recorded) {
  MarketView setPrices(AggregateState state) {
    EventTime eventTime = schedule.eventTime(economy, period);
    Shifts shifts = regimes.at(eventTime);
    double level = shifts.technology() * model.economy().technology().level(state.technology());
    Prices prices = Prices.of(model.economy(), level, state.supply(), state.government().rates());
    MarketView market =
        new MarketView(
            prices,
            shifts,
            regimes.news(eventTime),
            eventTime,
            state.supply().unemployment(),
            state.pastConsumption(),
            schedule.stream(economy, period));
    if (schedule.real() && state.supply().publicDebt() > 0 && prices.capital() <= 0) {
      throw BrokenBudget.in(
          market,
          "The public debt of "
              + TextFormat.brief(state.supply().publicDebt())
              + " has crowded out all capital, since households hold only "
              + TextFormat.brief(state.supply().capital())
              + ". Lower government.debt, or government.debt-speed.");
    }
    if (schedule.real() && model.economy().government().failed(prices.accounts())) {
      throw BrokenBudget.in(
          market,
          "The budget cannot balance: a labour tax that takes all pay leaves "
              + TextFormat.brief(-prices.accounts().transfer())
              + " a household unpaid. Lower government.spending"
              + (model.economy().government().borrows() ? " or government.debt" : "")
              + ", or raise government.capital-tax.");
    }
    if (recorded != null) {
      Production production = model.economy().firm();
      RecordedValues records = new RecordedValues();
      production.firm().observe(new AggregatesView(period, market, new double[0], records));
      records.handIn(production.spec().kind(), recorded::add);
    }
    return market;
  }

  /**
   * How the economy starts again in the next period, as it does between episodes of training; null
   * if it goes on.
   */
  @Nullable Restart restart(AggregateState state) {
    Restart restart = schedule.restart(economy, period + 1);
    return restart == null && state.supply().firmsCapital() < 0 ? schedule.rescue() : restart;
  }

  GovernmentState decideRates(AggregateState state, MarketView market, @Nullable Restart restart) {
    if (restart != null && restart.origin() != Restart.Origin.CURRENT) {
      return freshGovernment();
    }
    Treasury treasury = model.economy().government();
    RecordedValues records = recorded == null ? null : new RecordedValues();
    GovernmentState next =
        new GovernmentRunner(treasury, schedule.real())
            .decide(period, market, state.government(), plannedRates(), records);
    if (recorded != null && records != null) {
      records.handIn(treasury.spec().kind(), recorded::add);
    }
    return next;
  }

  Move drawTechnology(
      double technology, double[] fifths, GovernmentState government, @Nullable Restart restart) {
    long next = period + 1;
    return new Move(
        technology,
        schedule.technology(economy, next, technology),
        schedule.stream(economy, next),
        schedule.eventTime(economy, next),
        government,
        restart,
        fifths);
  }

  /** The move into period 0, which has no turn of the market before it. */
  public static Move firstMove(
      Model model, EconomySchedule schedule, Regimes regimes, int economy) {
    MarketSteps before = new MarketSteps(model, schedule, regimes, economy, -1, null);
    return before.drawTechnology(
        0, new double[0], before.freshGovernment(), schedule.restart(economy, 0));
  }

  private GovernmentState freshGovernment() {
    return model.economy().government().initialState(plannedRates());
  }

  private Rates plannedRates() {
    return regimes.rates(schedule.eventTime(economy, period + 1));
  }
}
