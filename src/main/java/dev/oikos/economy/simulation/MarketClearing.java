package dev.oikos.economy.simulation;

import dev.oikos.economy.Accounts;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.households.Sight;
import dev.oikos.economy.observers.Census;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.observers.HouseholdsReport;
import dev.oikos.economy.observers.MarketTotals;
import dev.oikos.economy.observers.NeighbourCensus;
import dev.oikos.economy.period.AggregateState;
import dev.oikos.economy.period.Conditions;
import dev.oikos.economy.period.Headcount;
import dev.oikos.economy.period.MarketSteps;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.Restart;
import dev.oikos.economy.period.Schedule;
import dev.oikos.economy.period.Timeline;
import dev.oikos.economy.plugin.RecordedValues;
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
  private final String unit;
  private final @Nullable Balancer balancer;

  /**
   * The start of a period. It never changes.
   *
   * @param fifths as in {@link Conditions}
   * @param headcounts under balanced draws, those of the whole population; otherwise empty
   */
  public record State(
      long period, List<AggregateState> economies, double[] fifths, List<Headcount> headcounts) {
    /** A checkpoint has no headcounts, which are taken again from its households. */
    public State with(List<Headcount> counted) {
      return new State(period, economies, fifths, counted);
    }
  }

  /**
   * One economy in one period.
   *
   * @param saving the mean of k′, before anyone leaves or dies
   */
  public record PeriodMeans(Prices prices, Supply supply, double consumption, double saving) {}

  /**
   * A period whose prices are set, and whose households have yet to answer.
   *
   * @param recorded by the first economy's firm and government
   */
  public record OpenPeriod(
      State start, Conditions conditions, List<RecordedValues.Entry> recorded) {}

  /**
   * A period that has ended, and the start of the next.
   *
   * @param fifths with a census, once an event is known; otherwise empty
   * @param recorded by the first economy's households, firm and government
   */
  public record Closed(
      State start,
      Conditions conditions,
      State next,
      @Nullable Census census,
      List<Fifths.OfAversion> fifths,
      List<RecordedValues.Entry> recorded) {
    public long period() {
      return start.period;
    }

    /** What the census's sampled households saw of their neighbours; null for nothing. */
    public @Nullable Sight sight(Model model) {
      return census == null || !model.seesNeighbours()
          ? null
          : NeighbourCensus.sight(model, census);
    }

    public PeriodMeans aggregates(int economy) {
      AggregateState after = next.economies.get(economy);
      return new PeriodMeans(
          conditions.markets().get(economy).prices(),
          start.economies.get(economy).supply(),
          after.pastConsumption(),
          after.supply().saved());
    }
  }

  public MarketClearing(Plan plan) {
    model = plan.stage().model();
    schedule = plan.schedule();
    regimes = plan.regimes();
    economies = plan.stage().economies();
    mass = plan.layout().mass();
    unit = plan.stage().trains() ? "training step" : "period";
    balancer = plan.balancer();
  }

  /** Each economy's move into the first period. */
  public List<Move> firstMoves() {
    List<Move> moves =
        IntStream.range(0, economies)
            .mapToObj(economy -> MarketSteps.firstMove(model, schedule, regimes, economy))
            .toList();
    return balancer == null ? moves : Move.balanced(moves, balancer.start(moves.get(0)));
  }

  /** The start of the first period, from the households' answer to {@link #firstMoves}. */
  public State firstState(HouseholdsReport report) {
    return state(0, firstMoves(), report);
  }

  /**
   * Gives the market its turn in every economy.
   *
   * @param sampleSize about how many households a census should describe; 0 for no census
   */
  public OpenPeriod open(State state, int sampleSize) {
    List<MarketView> markets = new ArrayList<>(economies);
    List<Move> moves = new ArrayList<>(economies);
    List<RecordedValues.Entry> recorded = new ArrayList<>();
    double[] meanCapital = new double[economies];
    double[] meanWealth = new double[economies];
    for (int e = 0; e < economies; e++) {
      Timeline.MarketOutcome outcome =
          marketsTurn(state, e, e == 0 && schedule.real() ? recorded : null);
      Prices prices = outcome.market().prices();
      double all = prices.output() + prices.rentalRate() + prices.wage();
      if (!Double.isFinite(all)) {
        throw MarketTotals.notFinite(all, "a price", state.period);
      }
      markets.add(outcome.market());
      moves.add(outcome.move());
      Supply supply = state.economies.get(e).supply();
      Accounts accounts = prices.accounts();
      meanCapital[e] = supply.capital();
      meanWealth[e] =
          model
              .economy()
              .budget()
              .meanWealth(
                  prices.output(),
                  accounts.spending(),
                  supply.capital(),
                  supply.departures().estates(),
                  supply.publicDebt(),
                  accounts.debt().deficit());
    }
    if (balancer != null) {
      moves = Move.balanced(moves, balancer.next(moves.get(0), state.headcounts));
    }
    Conditions.Count count =
        sampleSize == 0
            ? null
            : new Conditions.Count(meanCapital, meanWealth, stride(model.households(), sampleSize));
    return new OpenPeriod(
        state,
        new Conditions(state.period, markets, moves, count, state.fifths, schedule.real()),
        recorded);
  }

  private Timeline.MarketOutcome marketsTurn(
      State state, int economy, @Nullable List<RecordedValues.Entry> recorded) {
    try {
      return Timeline.marketsTurn(
          new MarketSteps(model, schedule, regimes, economy, state.period, recorded),
          state.economies.get(economy));
    } catch (RunFailedException failure) {
      throw new RunFailedException(
          "In " + unit + " " + state.period + ": " + failure.getMessage(), failure);
    }
  }

  /** One in how many must be taken for a sample of at most a size. */
  public static int stride(long population, int size) {
    return (int) Math.max(1, (population + size - 1) / size);
  }

  /** Ends a period with the households' answer to its conditions. */
  public Closed close(OpenPeriod open, HouseholdsReport report) {
    State next = state(open.start.period + 1, open.conditions.moves(), report);
    List<RecordedValues.Entry> recorded = new ArrayList<>(report.recorded());
    recorded.addAll(open.recorded);
    return new Closed(
        open.start,
        open.conditions,
        next,
        report.census(),
        report.fifths(),
        RecordedValues.Entry.merge(recorded));
  }

  private State state(long period, List<Move> moves, HouseholdsReport report) {
    List<AggregateState> states = new ArrayList<>(economies);
    for (int e = 0; e < economies; e++) {
      Move move = moves.get(e);
      AggregateState state = report.totals().means(e, move, mass, period);
      states.add(
          move.restart() == null
              ? state
              : state.with(restarted(state, move, move.restart(), states)));
    }
    return new State(
        period,
        states,
        report.starting() == null ? Fifths.NO_CUTS : Fifths.cuts(report.starting()),
        report.headcounts());
  }

  /**
   * What a restart leaves of the estates and the public debt, which no household holds a record of.
   */
  private Supply restarted(
      AggregateState state, Move move, Restart restart, List<AggregateState> earlier) {
    return switch (restart.origin()) {
      case CURRENT -> state.supply();
      case FIRST_ECONOMY -> {
        Supply first = earlier.get(0).supply();
        yield state
            .supply()
            .with(first.departures().times(restart.factor()))
            .withPublicDebt(restart.factor() * first.publicDebt());
      }
      case INITIAL, STEADY_STATE ->
          Treasury.withDebtAtRest(
              model.economy(),
              model.economy().technology().level(move.nextTechnology()),
              state.supply(),
              model.economy().government().rates());
    };
  }
}
