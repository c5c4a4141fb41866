package dev.oikos.language.simulation;

import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import dev.oikos.model.EventTime;
import dev.oikos.model.Market;
import dev.oikos.model.Numbers;
import dev.oikos.model.Tallies;
import dev.oikos.model.Values;
import dev.oikos.util.io.Codec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The market of a written model. A period takes as few round trips as its equations allow:
 *
 * <ol>
 *   <li>one for each step of the measures that agents could not hand in as they entered it;
 *   <li>those of the {@link PriceSearch}, if there are prices;
 *   <li>one in which agents send their letters, if they send any;
 *   <li>the last, in which they act, and hand in all other measures.
 * </ol>
 */
final class ModelMarket implements Market {
  private final MarketLayout layout;
  private final Program program;

  /**
   * The names of what lasts between periods: states, positions in chains, prices and their slopes.
   */
  private final List<String> names = new ArrayList<>();

  private final int firstPrice;
  private final int firstSlope;

  /**
   * The market as a period starts. A checkpoint has only what lasts. The measures are then asked
   * for again, and come out the same.
   *
   * @param entered the measures that agents have handed in as they entered it, by their slots
   * @param past the values of the period before, by their slots
   */
  private record Start(Numbers lasting, Map<Integer, Double> entered, double[] past)
      implements Values {
    @Override
    public Map<String, Double> named() {
      return lasting.named();
    }
  }

  /**
   * A period in which only the agents' last answer is still to come.
   *
   * @param slopes how the gaps move with the prices, as the search last knew that
   */
  record Closing(MarketValues values, Request request, double[] slopes) {}

  /**
   * What agents are told as they move into the next period.
   *
   * @param closing stays with the market; null before the first period
   */
  record Handover(Request ahead, @Codec.Local @Nullable Closing closing) implements Values {}

  ModelMarket(Program program) {
    this.program = program;
    layout = new MarketLayout(program);
    layout.states.forEach(state -> names.add("state " + state.name()));
    layout.chains.forEach(chain -> names.add("chain " + chain.name()));
    firstPrice = names.size();
    layout.prices.forEach(price -> names.add("price " + price.name()));
    firstSlope = names.size();
    for (Variable gap : layout.prices) {
      layout.prices.forEach(price -> names.add("slope " + gap.name() + " " + price.name()));
    }
  }

  @Override
  public Values opening(Moment first) {
    MarketValues values = new MarketValues(layout, first.economy(), 0, first.events()).settled();
    values.check();
    for (Variable state : layout.states) {
      values.set(state.slot(), checked(values, state, Meaning.State::start));
    }
    return new Handover(values.settled().request(layout.ahead, Request.Purpose.AHEAD), null);
  }

  private double checked(MarketValues values, Variable state, ToIntFunction<Meaning.State> source) {
    Variable from = program.variable(source.applyAsInt((Meaning.State) state.meaning()));
    String fault = Faults.ofState(state, values.values[from.slot()], values.values);
    if (!fault.isEmpty()) {
      throw Faults.at(from, values.period, values.economy, from.name() + " " + fault);
    }
    return values.values[from.slot()];
  }

  @Override
  public List<Values> states(List<Values> settled, List<Numbers> means, Tallies tallies) {
    List<Values> starts = new ArrayList<>();
    for (Values each : settled) {
      int economy = starts.size();
      Handover handover = (Handover) each;
      Closing closing = handover.closing;
      double[] lasting = new double[names.size()];
      if (closing == null) {
        Arrays.fill(lasting, Double.NaN);
        IntStream.range(0, layout.states.size())
            .forEach(i -> lasting[i] = handover.ahead.values()[layout.states.get(i).slot()]);
      } else {
        closing.values.take(closing.request, tallies, economy);
        closing.values.check();
        carryOver(closing, lasting);
      }
      Map<Integer, Double> entered = new HashMap<>();
      int[] asked = handover.ahead.aggregates();
      List<Aggregation.Result> results =
          asked.length == 0
              ? List.of()
              : new Aggregation(program, handover.ahead, economy).results(tallies);
      for (int place = 0; place < asked.length; place++) {
        entered.put(asked[place], results.get(place).value());
      }
      entered.values().removeIf(value -> value.isNaN());
      starts.add(
          new Start(
              new Numbers(names, lasting),
              entered,
              closing == null ? new double[0] : closing.values.values));
    }
    return starts;
  }

  private void carryOver(Closing closing, double[] lasting) {
    int at = 0;
    for (Variable state : layout.states) {
      lasting[at++] = checked(closing.values, state, Meaning.State::next);
    }
    for (Variable chain : layout.chains) {
      lasting[at++] = closing.values.positions[chain.slot()];
    }
    for (Variable price : layout.prices) {
      lasting[at++] = closing.values.values[price.slot()];
    }
    System.arraycopy(closing.slopes, 0, lasting, at, closing.slopes.length);
  }

  @Override
  public Values restore(Numbers saved) {
    Map<String, Double> named = saved.named();
    double[] lasting =
        names.stream().mapToDouble(name -> named.getOrDefault(name, Double.NaN)).toArray();
    return new Start(new Numbers(names, lasting), Map.of(), new double[0]);
  }

  @Override
  public Map<String, Double> reported(Values start, Values prices, Values next) {
    Map<String, Double> reported = new HashMap<>();
    layout.reported.forEach(each -> reported.put(each.name(), ((Start) next).past[each.slot()]));
    return reported;
  }

  @Override
  public Clearing clear(Moment now, Values state) {
    Start start = (Start) state;
    double[] lasting = start.lasting.values();
    MarketValues values = new MarketValues(layout, now.economy(), now.period(), now.events());
    int at = 0;
    for (Variable each : layout.states) {
      values.set(each.slot(), lasting[at++]);
    }
    for (Variable chain : layout.chains) {
      values.positions[chain.slot()] = lasting[at++];
    }
    start.entered.forEach(values::set);
    values.settled();
    if (layout.prices.isEmpty()) {
      return finish(values, new double[0]);
    }
    double[] last = Arrays.copyOfRange(lasting, firstPrice, firstSlope);
    double[] slopes = Arrays.copyOfRange(lasting, firstSlope, lasting.length);
    return gather(
        List.of(values),
        layout.beforeSearch,
        Request.Purpose.FINAL,
        () -> new PriceTrials(layout, values, this::finish).search(last, slopes));
  }

  /**
   * Asks for some measures at each of some values, in as many round trips as they depend on each
   * other.
   */
  static Clearing gather(
      List<MarketValues> all, BitSet wanted, Request.Purpose purpose, Supplier<Clearing> then) {
    if (purpose == Request.Purpose.FINAL) {
      all.forEach(MarketValues::check);
    }
    List<Request> requests = all.stream().map(each -> each.request(wanted, purpose)).toList();
    if (requests.get(0).aggregates().length == 0) {
      return then.get();
    }
    return new Trying(
        List.copyOf(requests),
        offers -> {
          for (int i = 0; i < all.size(); i++) {
            all.get(i).take(requests.get(i), offers.get(i).tallies(), offers.get(i).place());
          }
          return gather(all, wanted, purpose, then);
        });
  }

  /** Goes on from the period's prices to the agents' turn. */
  private Clearing finish(MarketValues values, double[] slopes) {
    return gather(
        List.of(values),
        layout.beforeActing,
        Request.Purpose.FINAL,
        () ->
            layout.sends
                ? new Trying(
                    List.of(values.request(new BitSet(), Request.Purpose.SEND)),
                    sent -> cleared(values, slopes))
                : cleared(values, slopes));
  }

  /** Tells agents to act, and as much of the next period as is known before they have. */
  private Cleared cleared(MarketValues values, double[] slopes) {
    long period = values.period + 1;
    EventTime events =
        values.events.equals(EventTime.NO_EVENTS) ? values.events : EventTime.at(period);
    MarketValues next = new MarketValues(layout, values.economy, period, events);
    System.arraycopy(values.positions, 0, next.positions, 0, next.positions.length);
    for (Variable state : layout.states) {
      int slot = ((Meaning.State) state.meaning()).next();
      if (values.knows(slot)) {
        next.set(state.slot(), values.values[slot]);
      }
    }
    Request request = values.request(layout.all, Request.Purpose.FINAL);
    Request ahead = next.settled().request(layout.ahead, Request.Purpose.AHEAD);
    return new Cleared(request, new Handover(ahead, new Closing(values, request, slopes)));
  }
}
