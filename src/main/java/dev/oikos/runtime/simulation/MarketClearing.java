package dev.oikos.runtime.simulation;

import dev.oikos.error.RunFailedException;
import dev.oikos.model.Agents;
import dev.oikos.model.Market;
import dev.oikos.model.Numbers;
import dev.oikos.model.Tallies;
import dev.oikos.model.Tally;
import dev.oikos.model.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The market's side of a period, in each of a plan's economies: sums in, prices and shocks out. */
public final class MarketClearing {
  private final Plan plan;
  private final Market market;
  private final Schedule schedule;
  private final int economies;
  private final CensusLayout census;
  private final @Nullable Balancer balancer;

  /**
   * The start of a period. It never changes.
   *
   * @param economies the state of each one's market
   * @param headcounts under balanced draws, those of the whole population; otherwise empty
   */
  public record State(long period, List<Values> economies, List<Headcount> headcounts) {}

  /**
   * A round trip within a period: the market has a question, and cannot go on until all agents have
   * answered.
   */
  public sealed interface Round {
    Question question();
  }

  /** Some economies' markets are trying prices. {@code next} goes on with the answer. */
  public record Search(Question.Trials question, Function<AgentsReport, Round> next)
      implements Round {}

  /**
   * The prices are set, and the agents have yet to act.
   *
   * @param tallies what the markets add to the agents' findings
   */
  public record OpenPeriod(State start, Question.Act question, List<Tally> tallies)
      implements Round {}

  /**
   * A period that has ended, and the start of the next.
   *
   * @param census null if none was taken
   */
  public record Closed(
      State start, Question.Act question, State next, Tallies tallies, @Nullable Census census) {
    public long period() {
      return start.period;
    }

    public Values prices(int economy) {
      return question.prices().get(economy);
    }
  }

  public MarketClearing(Plan plan) {
    this.plan = plan;
    market = plan.market();
    schedule = plan.schedule();
    economies = plan.model().economies();
    census = new CensusLayout(plan.schema());
    balancer = plan.balanced() && !plan.schema().shocks().isEmpty() ? new Balancer(plan) : null;
  }

  private Market.Moment moment(int economy, long period) {
    return new Market.Moment(
        economy,
        period,
        schedule.stream(economy, period),
        schedule.eventTime(economy, period),
        schedule.real());
  }

  private long[] streams(long period) {
    long[] streams = new long[economies];
    Arrays.setAll(streams, economy -> schedule.stream(economy, period));
    return streams;
  }

  /** The move into the first period. */
  public Question.Move firstMove() {
    List<Values> settled =
        IntStream.range(0, economies)
            .mapToObj(economy -> market.opening(moment(economy, 0)))
            .toList();
    long[] streams = streams(0);
    return new Question.Move(
        0, settled, streams, balancer == null ? null : balancer.start(settled.get(0), streams[0]));
  }

  /** The start of the first period, from the agents' answer to the {@link #firstMove}. */
  public State firstState(AgentsReport report) {
    return state(firstMove(), report, Tallies.of(report.tallies()));
  }

  /**
   * A block's headcount, which a checkpoint does not hold. There is none unless draws are balanced.
   */
  public Optional<Headcount> count(BlockState saved) {
    return Optional.ofNullable(balancer).map(own -> own.count(saved));
  }

  /**
   * The start of a period, from a checkpoint's numbers and the {@link #count} of each of its
   * blocks.
   */
  public State restore(State saved, List<Headcount> headcounts) {
    return new State(
        saved.period,
        saved.economies.stream().map(each -> market.restore(Numbers.of(each.named()))).toList(),
        headcounts);
  }

  /**
   * Gives the market its turn in every economy.
   *
   * @param sampleSize about how many agents a census should describe; 0 for no census
   */
  public Round open(State state, int sampleSize) {
    List<Market.Clearing> clearings = new ArrayList<>(economies);
    for (int economy = 0; economy < economies; economy++) {
      clearings.add(market.clear(moment(economy, state.period), state.economies.get(economy)));
    }
    return round(state, sampleSize, clearings);
  }

  /** Asks about all economies' trial prices at once, until every one has cleared. */
  private Round round(State state, int sampleSize, List<Market.Clearing> clearings) {
    List<Agents.Trial> trials = new ArrayList<>();
    List<Market.Cleared> cleared = new ArrayList<>(economies);
    for (int economy = 0; economy < economies; economy++) {
      if (clearings.get(economy) instanceof Market.Trying trying) {
        for (Values prices : trying.prices()) {
          trials.add(new Agents.Trial(state.period, economy, prices));
        }
      } else {
        cleared.add((Market.Cleared) clearings.get(economy));
      }
    }
    return cleared.size() == economies
        ? announce(state, sampleSize, cleared)
        : new Search(
            new Question.Trials(trials),
            report ->
                round(
                    state,
                    sampleSize,
                    answered(clearings, means(report, trials.size(), state.period))));
  }

  private static List<Market.Clearing> answered(
      List<Market.Clearing> clearings, List<Numbers> means) {
    List<Market.Clearing> next = new ArrayList<>(clearings.size());
    int used = 0;
    for (Market.Clearing each : clearings) {
      if (each instanceof Market.Trying trying) {
        next.add(trying.then().apply(means.subList(used, used + trying.prices().size())));
        used += trying.prices().size();
      } else {
        next.add(each);
      }
    }
    return next;
  }

  private OpenPeriod announce(State state, int sampleSize, List<Market.Cleared> cleared) {
    List<Values> prices = new ArrayList<>(economies);
    List<Values> settled = new ArrayList<>(economies);
    List<Tally> tallies = new ArrayList<>();
    for (Market.Cleared each : cleared) {
      prices.add(each.prices());
      settled.add(each.next());
      tallies.addAll(each.tallies());
    }
    long[] streams = streams(state.period + 1);
    Quotas quotas =
        balancer == null ? null : balancer.next(settled.get(0), streams[0], state.headcounts);
    Question.Move move = new Question.Move(state.period + 1, settled, streams, quotas);
    Census.Request request = sampleSize == 0 ? null : request(state, prices, sampleSize);
    return new OpenPeriod(state, new Question.Act(prices, schedule.real(), request, move), tallies);
  }

  private Census.Request request(State state, List<Values> prices, int sampleSize) {
    List<double[]> means =
        IntStream.range(0, economies)
            .mapToObj(
                e ->
                    census.scaled().stream()
                        .mapToDouble(
                            variable ->
                                market.scale(variable, state.economies.get(e), prices.get(e)))
                        .toArray())
            .toList();
    return new Census.Request(means, Census.stride(plan.layout().agents(), sampleSize));
  }

  /** Ends a period with the agents' answer. */
  public Closed close(OpenPeriod open, AgentsReport report) {
    List<Tally> all = new ArrayList<>(report.tallies());
    all.addAll(open.tallies);
    Tallies tallies = Tallies.of(all);
    Census.Request request = open.question.census();
    return new Closed(
        open.start,
        open.question,
        state(open.question.then(), report, tallies),
        tallies,
        request == null ? null : new Census(plan.schema(), census, request, tallies));
  }

  private State state(Question.Move move, AgentsReport report, Tallies tallies) {
    return new State(
        move.period(),
        market.states(move.settled(), means(report, economies, move.period()), tallies),
        report.headcounts());
  }

  /** The means over all agents of a report's sums, for each of its economies or trials. */
  private List<Numbers> means(AgentsReport report, int count, long period) {
    List<String> names = plan.schema().sums();
    List<Numbers> all = new ArrayList<>(count);
    for (int each = 0; each < count; each++) {
      double[] means = new double[names.size()];
      for (int i = 0; i < means.length; i++) {
        means[i] = report.sums().get(each * means.length + i) / plan.layout().mass();
        if (!Double.isFinite(means[i])) {
          throw notFinite(means[i], names.get(i).replace('_', ' '), period);
        }
      }
      all.add(new Numbers(names, means));
    }
    return all;
  }

  /** The error that ends a run whose numbers have overflowed. */
  public static RunFailedException notFinite(double value, String name, long period) {
    return new RunFailedException(
        "In period " + period + ", " + name + " is " + value + ". Use a less extreme calibration.");
  }
}
