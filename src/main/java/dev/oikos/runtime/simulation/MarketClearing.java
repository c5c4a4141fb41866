package dev.oikos.runtime.simulation;

import dev.oikos.error.RunFailedException;
import dev.oikos.model.Agents;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.EventTime;
import dev.oikos.model.Letters;
import dev.oikos.model.Market;
import dev.oikos.model.Numbers;
import dev.oikos.model.Rows;
import dev.oikos.model.Tallies;
import dev.oikos.model.Tally;
import dev.oikos.model.Values;
import dev.oikos.model.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The market's side of a period, in each of a plan's economies: sums in, prices and shocks out. */
public final class MarketClearing {
  private final Plan plan;
  private final Market market;
  private final Schedule schedule;
  private final int economies;
  private final CensusLayout census;
  private final boolean balanced;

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

    /** The variables and sums of one economy's market. */
    public Map<String, Double> reported(Market market, int economy) {
      return market.reported(
          start.economies.get(economy), prices(economy), next.economies.get(economy));
    }
  }

  public MarketClearing(Plan plan) {
    this.plan = plan;
    market = plan.market();
    schedule = plan.schedule();
    economies = plan.model().economies();
    census = new CensusLayout(plan.schema());
    balanced = plan.balanced() && !plan.schema().shocks().isEmpty();
  }

  private Market.Moment moment(int economy, long period) {
    long stream = schedule.stream(economy, period);
    EventTime events = schedule.eventTime(economy, period);
    return new Market.Moment(economy, period, stream, events, schedule.real());
  }

  private <T> List<T> eachEconomy(IntFunction<T> of) {
    List<T> all = new ArrayList<>(economies);
    for (int economy = 0; economy < economies; economy++) {
      all.add(of.apply(economy));
    }
    return all;
  }

  private Question.Move move(long period, List<Values> settled, List<Headcount> headcounts) {
    long[] streams = new long[economies];
    Arrays.setAll(streams, economy -> schedule.stream(economy, period));
    Quotas quotas = balanced ? Quotas.draw(plan, period, settled.get(0), headcounts) : null;
    return new Question.Move(period, settled, streams, quotas);
  }

  /** The move into the first period. */
  public Question.Move firstMove() {
    List<Headcount> starting =
        plan.layout().outline().stream().map(b -> Headcount.starting(plan.schema(), b)).toList();
    return move(0, eachEconomy(economy -> market.opening(moment(economy, 0))), starting);
  }

  /** The start of the first period, from the agents' answer to the {@link #firstMove}. */
  public State firstState(AgentsReport report) {
    return state(firstMove(), report, Tallies.of(report.tallies()));
  }

  /**
   * A block's headcount, which a checkpoint does not hold. There is none unless draws are balanced.
   */
  public Optional<Headcount> count(BlockState saved) {
    BlockSpec block = plan.layout().outline().get(saved.id());
    Variables states = new Rows(economies * block.members(), saved.columns());
    return balanced ? Optional.of(Headcount.of(plan.schema(), block, states)) : Optional.empty();
  }

  /**
   * The start of a period, from a checkpoint's numbers and the {@link #count} of each of its
   * blocks.
   */
  public State restore(State saved, List<Headcount> headcounts) {
    List<Values> states =
        saved.economies.stream().map(each -> market.restore(Numbers.of(each.named()))).toList();
    return new State(saved.period, states, headcounts);
  }

  /**
   * Gives the market its turn in every economy.
   *
   * @param sampleSize about how many agents a census should describe; 0 for no census
   */
  public Round open(State state, int sampleSize) {
    return round(
        new Opened(state, sampleSize, new ArrayList<>()),
        eachEconomy(e -> market.clear(moment(e, state.period), state.economies.get(e))));
  }

  /** A period whose prices are being searched for, with the mail that has been sent in it. */
  private record Opened(State state, int sampleSize, List<Letters> mail) {}

  /** Asks about all economies' trial prices at once, until every one has cleared. */
  private Round round(Opened opened, List<Market.Clearing> clearings) {
    State state = opened.state;
    List<Agents.Trial> trials = new ArrayList<>();
    List<Market.Cleared> cleared = new ArrayList<>(economies);
    for (int economy = 0; economy < economies; economy++) {
      if (clearings.get(economy) instanceof Market.Trying trying) {
        for (Values prices : trying.prices()) {
          trials.add(new Agents.Trial(state.period, economy, prices, trials.size()));
        }
      } else {
        cleared.add((Market.Cleared) clearings.get(economy));
      }
    }
    if (cleared.size() == economies) {
      return announce(opened, cleared);
    }
    return new Search(
        new Question.Trials(trials),
        report -> {
          opened.mail.addAll(report.mail());
          List<Numbers> means = means(report, trials.size(), state.period);
          Tallies tallies = Tallies.of(report.tallies());
          Iterator<Market.Offer> offers =
              IntStream.range(0, trials.size())
                  .mapToObj(place -> new Market.Offer(means.get(place), tallies, place))
                  .iterator();
          return round(opened, eachEconomy(e -> answered(clearings.get(e), offers)));
        });
  }

  /** Gives a market the next offers, one for each of its trials. */
  private static Market.Clearing answered(Market.Clearing clearing, Iterator<Market.Offer> offers) {
    return clearing instanceof Market.Trying trying
        ? trying.then().apply(trying.prices().stream().map(tried -> offers.next()).toList())
        : clearing;
  }

  private OpenPeriod announce(Opened opened, List<Market.Cleared> cleared) {
    State state = opened.state;
    int sampleSize = opened.sampleSize;
    opened.mail.sort(Letters.IN_ORDER);
    List<Values> prices = eachEconomy(economy -> cleared.get(economy).prices());
    List<Values> settled = eachEconomy(economy -> cleared.get(economy).next());
    List<Tally> tallies = new ArrayList<>();
    cleared.forEach(each -> tallies.addAll(each.tallies()));
    Question.Move move = move(state.period + 1, settled, state.headcounts);
    Census.Request request = sampleSize == 0 ? null : request(state, prices, sampleSize);
    return new OpenPeriod(
        state, new Question.Act(prices, schedule.real(), request, opened.mail, move), tallies);
  }

  private Census.Request request(State state, List<Values> prices, int sampleSize) {
    List<double[]> means =
        eachEconomy(
            e ->
                census.scaled.stream()
                    .mapToDouble(name -> market.scale(name, state.economies.get(e), prices.get(e)))
                    .toArray());
    return new Census.Request(means, sampleSize);
  }

  /** Ends a period with the agents' answer. */
  public Closed close(OpenPeriod open, AgentsReport report) {
    List<Tally> all = new ArrayList<>(report.tallies());
    all.addAll(open.tallies);
    Tallies tallies = Tallies.of(all);
    Census.Request request = open.question.census();
    Census taken = request == null ? null : new Census(census, request, tallies);
    State next = state(open.question.then(), report, tallies);
    return new Closed(open.start, open.question, next, tallies, taken);
  }

  private State state(Question.Move move, AgentsReport report, Tallies tallies) {
    List<Numbers> means = means(report, economies, move.period());
    List<Values> states = market.states(move.settled(), means, tallies);
    return new State(move.period(), states, report.headcounts());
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
