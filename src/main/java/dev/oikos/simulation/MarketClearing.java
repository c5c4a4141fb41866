package dev.oikos.simulation;

import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.Period;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Supply;
import dev.oikos.error.RunFailedException;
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

  /** The start of a period. It never changes. */
  public record State(long period, List<Standing> economies) {}

  /**
   * One economy at the start of a period, in means over its households.
   *
   * @param technology the state of its process
   */
  public record Standing(double technology, Supply supply, double pastConsumption) {}

  /** One economy in one period. */
  public record Aggregates(
      Prices prices, double consumption, double meanCapital, double unemployment) {}

  /** A period that has ended, and the start of the next. */
  public record Closed(State start, Conditions conditions, State next, @Nullable Census census) {
    public long period() {
      return start.period;
    }

    public Aggregates aggregates(int economy) {
      Supply supply = start.economies.get(economy).supply;
      return new Aggregates(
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
  }

  /** The passages into the first period. */
  public List<Conditions.Passage> opening() {
    return IntStream.range(0, economies).mapToObj(economy -> passage(economy, 0, 0)).toList();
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
      MarketView market = market(e, state.period, standing);
      markets.add(market);
      Conditions.Passage passage = passage(e, state.period + 1, standing.technology);
      boolean swallowed = standing.supply.effectiveCapital() < 0 && passage.restart() == null;
      passages.add(swallowed ? new Conditions.Passage(passage.move(), schedule.rescue()) : passage);
      meanCapital[e] = standing.supply.capital();
      meanWealth[e] = model.economy().budget().meanWealth(market.prices().output(), meanCapital[e]);
    }
    Conditions.Count count =
        sampleSize == 0
            ? null
            : new Conditions.Count(meanCapital, meanWealth, stride(model.households(), sampleSize));
    return new Conditions(state.period, markets, passages, count);
  }

  private MarketView market(int economy, long period, Standing standing) {
    long eventPeriod = schedule.eventPeriod(economy, period);
    Shifts shifts = regimes.at(eventPeriod);
    double level = shifts.technology() * model.economy().technology().level(standing.technology);
    Prices prices = Period.setPrices(model.economy(), level, standing.supply);
    double all = prices.output() + prices.rentalRate() + prices.wage();
    if (!Double.isFinite(all)) {
      throw notFinite(all, "a price", period);
    }
    return new MarketView(
        prices,
        shifts,
        eventPeriod,
        standing.supply.unemployed(),
        standing.pastConsumption,
        schedule.stream(economy, period));
  }

  /** One in how many must be taken for a sample of at most a size. */
  public static int stride(long population, int size) {
    return (int) Math.max(1, (population + size - 1) / size);
  }

  private Conditions.Passage passage(int economy, long into, double technology) {
    Period.Move move =
        new Period.Move(
            technology,
            schedule.technology(economy, into, technology),
            schedule.stream(economy, into),
            schedule.eventPeriod(economy, into));
    return new Conditions.Passage(move, schedule.restart(economy, into));
  }

  /** Ends a period with the households' answer to its conditions. */
  public Closed close(State state, Conditions conditions, Tally tally) {
    State next = state(state.period + 1, conditions.passages(), tally);
    return new Closed(state, conditions, next, tally.census());
  }

  private State state(long period, List<Conditions.Passage> passages, Tally tally) {
    List<Standing> standings = new ArrayList<>(economies);
    for (int e = 0; e < economies; e++) {
      double technology = passages.get(e).move().nextTechnology();
      standings.add(tally.totals().means(e, technology, mass, period));
    }
    return new State(period, standings);
  }

  static RunFailedException notFinite(double value, String name, long period) {
    return new RunFailedException(
        "In period " + period + ", " + name + " is " + value + ". Use a less extreme calibration.");
  }
}
