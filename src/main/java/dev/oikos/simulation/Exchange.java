package dev.oikos.simulation;

import dev.oikos.economy.Economy;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Shifts;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.Words;
import dev.oikos.rules.Quote;
import dev.oikos.scenario.Regimes;
import dev.oikos.scenario.World;
import dev.oikos.simulation.Tally.Item;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The market's side of a period: shocks and prices out, sums in. */
public final class Exchange {
  private final World world;
  private final Schedule schedule;
  private final Regimes regimes;
  private final int economies;
  private final double mass;

  /**
   * The start of a period. It never changes.
   *
   * @param technology each economy's state of technology
   * @param means each economy's {@link Item}s, as means over its households
   */
  public record State(long period, double[] technology, double[] means) {}

  /** One economy in one period. */
  public record Aggregates(
      Prices prices, double consumption, double meanCapital, double unemployment) {}

  /** A period that has ended, and the start of the next. */
  public record Closed(State start, Conditions conditions, State next, @Nullable Census census) {
    public long period() {
      return start.period;
    }

    public Aggregates aggregates(int economy) {
      return new Aggregates(
          conditions.quotes().get(economy).prices(),
          next.means[Item.CONSUMPTION.of(economy)],
          start.means[Item.CAPITAL.of(economy)],
          start.means[Item.UNEMPLOYED.of(economy)]);
    }

    /** The first economy's mean(λ × unemployed). */
    public double idle() {
      return start.means[Item.IDLE.of(0)];
    }

    /** The first economy's K in the next period. */
    public double nextCapital() {
      return next.means[Item.EFFECTIVE_CAPITAL.of(0)];
    }

    /** The first economy's L in the next period. */
    public double nextLabour() {
      return next.means[Item.EFFECTIVE_LABOUR.of(0)];
    }
  }

  public Exchange(Plan plan) {
    world = plan.stage().world();
    schedule = plan.schedule();
    regimes = plan.regimes();
    economies = plan.stage().economies();
    mass = plan.layout().mass();
  }

  /** The moves into the first period. */
  public List<Conditions.Move> opening() {
    return moves(0, new double[economies]);
  }

  /** The first period's start, from the households' answer to {@link #opening}. */
  public State open(Tally tally) {
    return state(0, new double[economies], tally);
  }

  /**
   * Sets a period's prices.
   *
   * @param sampleSize about how many households a census should describe; 0 for no census
   */
  public Conditions conditions(State state, int sampleSize) {
    List<Quote> quotes = new ArrayList<>(economies);
    double[] meanCapital = new double[economies];
    double[] meanWealth = new double[economies];
    double[] means = state.means;
    Economy economy = world.economy();
    for (int e = 0; e < economies; e++) {
      long eventPeriod = schedule.eventPeriod(e, state.period);
      Shifts shifts = regimes.at(eventPeriod);
      Prices prices =
          economy.prices(
              shifts.technology() * economy.technology().level(state.technology[e]),
              means[Item.EFFECTIVE_CAPITAL.of(e)],
              means[Item.EFFECTIVE_LABOUR.of(e)],
              means[Item.IDLE.of(e)]);
      finite(prices.output() + prices.rentalRate() + prices.wage(), "a price", state.period);
      quotes.add(
          new Quote(
              prices,
              shifts,
              eventPeriod,
              means[Item.UNEMPLOYED.of(e)],
              means[Item.CONSUMPTION.of(e)],
              schedule.stream(e, state.period)));
      meanCapital[e] = means[Item.CAPITAL.of(e)];
      meanWealth[e] = prices.output() + (1 - economy.depreciation()) * meanCapital[e];
    }
    Conditions.Count count =
        sampleSize == 0
            ? null
            : new Conditions.Count(meanCapital, meanWealth, stride(world.households(), sampleSize));
    return new Conditions(state.period, quotes, moves(state.period + 1, state.technology), count);
  }

  /** One in how many must be taken for a sample of at most a size. */
  public static int stride(long population, int size) {
    return (int) Math.max(1, (population + size - 1) / size);
  }

  private List<Conditions.Move> moves(long into, double[] before) {
    List<Conditions.Move> moves = new ArrayList<>(economies);
    for (int e = 0; e < economies; e++) {
      Labour.JobRisk risk = Labour.JobRisk.NONE;
      double unemployment = 0;
      if (world.economy().labour() instanceof Labour.Employment jobs) {
        double after = schedule.technology(e, into, before[e]);
        risk = jobs.risk(before[e], after);
        unemployment = jobs.unemployment().in(after);
      }
      moves.add(
          new Conditions.Move(
              schedule.stream(e, into),
              risk,
              schedule.eventPeriod(e, into),
              schedule.restart(e, into, unemployment)));
    }
    return moves;
  }

  /** Ends a period with the households' answer to its conditions. */
  public Closed close(State state, Conditions conditions, Tally tally) {
    State next = state(state.period + 1, state.technology, tally);
    return new Closed(state, conditions, next, tally.census());
  }

  private State state(long period, double[] before, Tally tally) {
    double[] technology = new double[economies];
    double[] means = new double[economies * Item.COUNT];
    for (int e = 0; e < economies; e++) {
      technology[e] = schedule.technology(e, period, before[e]);
    }
    for (int i = 0; i < means.length; i++) {
      means[i] = tally.sums().get(i) / mass;
      if (!Double.isFinite(means[i])) {
        finite(means[i], Words.keyword(Item.values()[i % Item.COUNT]).replace('-', ' '), period);
      }
    }
    return new State(period, technology, means);
  }

  private static void finite(double value, String name, long period) {
    if (!Double.isFinite(value)) {
      throw new RunFailedException(
          "In period "
              + period
              + ", "
              + name
              + " is "
              + value
              + ". Use a less extreme calibration.");
    }
  }
}
