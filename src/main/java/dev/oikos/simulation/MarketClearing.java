package dev.oikos.simulation;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.EventTime;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.Notebook;
import dev.oikos.economy.Period;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Treasury;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The market's side of a period, in each of a stage's economies: sums in, prices and shocks out.
 */
public final class MarketClearing {
  private final Model model;
  private final Schedule schedule;
  private final Regimes regimes;
  private final int economies;
  private final double mass;
  private final String unit;

  /**
   * The start of a period. It never changes.
   *
   * @param fifths as in {@link Conditions}
   */
  public record State(long period, List<Standing> economies, double[] fifths) {}

  /**
   * One economy at the start of a period, in means over its households.
   *
   * @param technology the state of its process
   */
  public record Standing(
      double technology, Supply supply, double pastConsumption, Treasury.Stance stance) {}

  /** One economy in one period. */
  public record PeriodMeans(
      Prices prices, double consumption, double meanCapital, double unemployment) {}

  /**
   * A period that has ended, and the start of the next.
   *
   * @param recorded by the first economy's households
   */
  public record Closed(
      State start,
      Conditions conditions,
      State next,
      @Nullable Census census,
      List<Notebook.Entry> recorded) {
    public long period() {
      return start.period;
    }

    public PeriodMeans aggregates(int economy) {
      Supply supply = start.economies.get(economy).supply;
      return new PeriodMeans(
          conditions.markets().get(economy).prices(),
          next.economies.get(economy).pastConsumption,
          supply.capital(),
          supply.unemployed());
    }
  }

  public MarketClearing(Plan plan) {
    model = plan.stage().model();
    schedule = plan.schedule();
    regimes = plan.regimes();
    economies = plan.stage().economies();
    mass = plan.layout().mass();
    unit = plan.stage().recording() == null ? "period" : "training step";
  }

  /** The passages into the first period. */
  public List<Conditions.Passage> opening() {
    return IntStream.range(0, economies)
        .mapToObj(economy -> passage(economy, 0, null, null))
        .toList();
  }

  /** The first period's start, from the households' answer to {@link #opening}. */
  public State open(Tally tally) {
    return state(0, opening(), tally);
  }

  /**
   * Sets a period's prices.
   *
   * @param sampleSize about how many households a census should describe; 0 for no census
   */
  public Conditions conditions(State state, int sampleSize) {
    List<MarketView> markets = new ArrayList<>(economies);
    List<Conditions.Passage> passages = new ArrayList<>(economies);
    double[] meanCapital = new double[economies];
    double[] meanWealth = new double[economies];
    for (int e = 0; e < economies; e++) {
      Standing standing = state.economies.get(e);
      MarketView market;
      try {
        market = market(e, state.period, standing);
        passages.add(passage(e, state.period + 1, standing, market));
      } catch (RunFailedException failure) {
        throw new RunFailedException(
            "In " + unit + " " + state.period + ": " + failure.getMessage(), failure);
      }
      double all = market.prices().output() + market.prices().rentalRate() + market.prices().wage();
      if (!Double.isFinite(all)) {
        throw notFinite(all, "a price", state.period);
      }
      markets.add(market);
      meanCapital[e] = standing.supply.capital();
      meanWealth[e] =
          model
              .economy()
              .budget()
              .meanWealth(
                  market.prices().output(), market.prices().accounts().spending(), meanCapital[e]);
    }
    Conditions.Count count =
        sampleSize == 0
            ? null
            : new Conditions.Count(meanCapital, meanWealth, stride(model.households(), sampleSize));
    return new Conditions(state.period, markets, passages, count, state.fifths, schedule.real());
  }

  private MarketView market(int economy, long period, Standing standing) {
    EventTime eventTime = schedule.eventTime(economy, period);
    Shifts shifts = regimes.at(eventTime);
    double level = shifts.technology() * model.economy().technology().level(standing.technology);
    Prices prices =
        Period.setPrices(model.economy(), level, standing.supply, standing.stance.rates());
    if (schedule.real() && model.economy().government().failed(prices.accounts())) {
      throw new RunFailedException(
          "The budget cannot balance: a labour tax that takes all pay leaves "
              + TextFormat.brief(-prices.accounts().transfer())
              + " a household unpaid. Lower government.spending, or raise government.capital-tax.");
    }
    return new MarketView(
        prices,
        shifts,
        regimes.news(eventTime),
        eventTime,
        standing.supply.unemployed(),
        standing.pastConsumption,
        schedule.stream(economy, period));
  }

  /** One in how many must be taken for a sample of at most a size. */
  public static int stride(long population, int size) {
    return (int) Math.max(1, (population + size - 1) / size);
  }

  /** Into a period, from the one before unless it is the first. */
  private Conditions.Passage passage(
      int economy, long into, @Nullable Standing from, @Nullable MarketView market) {
    Restart restart = schedule.restart(economy, into);
    if (restart == null && from != null && from.supply.effectiveCapital() < 0) {
      restart = schedule.rescue();
    }
    EventTime time = schedule.eventTime(economy, into);
    Treasury government = model.economy().government();
    Rates planned = regimes.rates(time);
    Treasury.Stance stance =
        from == null
                || market == null
                || (restart != null && restart.origin() != Restart.Origin.CURRENT)
            ? government.opening(planned)
            : government.next(into - 1, market, from.stance, planned, schedule.real());
    double technology = from == null ? 0 : from.technology;
    Period.Move move =
        new Period.Move(
            technology,
            schedule.technology(economy, into, technology),
            schedule.stream(economy, into),
            time,
            stance.rates().progressivity());
    return new Conditions.Passage(move, stance, restart);
  }

  /** Ends a period with the households' answer to its conditions. */
  public Closed close(State state, Conditions conditions, Tally tally) {
    State next = state(state.period + 1, conditions.passages(), tally);
    return new Closed(state, conditions, next, tally.census(), tally.recorded());
  }

  private State state(long period, List<Conditions.Passage> passages, Tally tally) {
    List<Standing> standings = new ArrayList<>(economies);
    for (int e = 0; e < economies; e++) {
      standings.add(tally.totals().means(e, passages.get(e), mass, period));
    }
    return new State(
        period,
        standings,
        tally.starting() == null ? Fifths.NO_CUTS : Fifths.cuts(tally.starting()));
  }

  static RunFailedException notFinite(double value, String name, long period) {
    return new RunFailedException(
        "In period " + period + ", " + name + " is " + value + ". Use a less extreme calibration.");
  }
}
