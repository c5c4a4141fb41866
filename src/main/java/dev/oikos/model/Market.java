package dev.oikos.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A model's market, which sets prices from the sums of its agents. It runs on the coordinator and
 * keeps nothing between calls, so all that it must remember is in its state. Only {@link #clear}
 * has to be written.
 */
public interface Market {
  /**
   * One period of one economy.
   *
   * @param stream the key from which its random numbers descend
   * @param events says which events are in force, and which are awaited
   * @param real whether this is the simulation itself, and not training or a trial of a policy
   */
  record Moment(int economy, long period, long stream, EventTime events, boolean real) {}

  /** How far the search for a period's prices has come. */
  sealed interface Clearing {}

  /**
   * The market must first know what agents would do at some prices. All are tried in one round
   * trip.
   *
   * @param then goes on, given what agents offer at each
   */
  record Trying(List<Values> prices, Function<List<Offer>, Clearing> then) implements Clearing {}

  /**
   * What agents have handed in for one trial.
   *
   * @param means those of the sums, over all agents
   * @param place the group of this trial's tallies
   */
  record Offer(Numbers means, Tallies tallies, int place) {}

  /**
   * The prices are set.
   *
   * @param next what is settled about the next period before agents move into it, such as the
   *     market's shocks
   * @param tallies what the market has to add to its agents' findings
   */
  record Cleared(Values prices, Values next, List<Tally> tallies) implements Clearing {
    public Cleared(Values prices, Values next) {
      this(prices, next, List.of());
    }
  }

  /** Sets a period's prices, or begins to search for them. */
  Clearing clear(Moment now, Values state);

  /** What is settled about the first period before agents move into it. */
  default Values opening(Moment first) {
    return Numbers.NONE;
  }

  /**
   * Each economy's state at the start of a period. By default it is what was settled and the sums,
   * side by side.
   *
   * @param means those of the {@link Schema#sums}, over all agents
   * @param tallies what else agents have handed in
   */
  default List<Values> states(List<Values> settled, List<Numbers> means, Tallies tallies) {
    List<Values> states = new ArrayList<>();
    for (Values each : settled) {
      Map<String, Double> both = new LinkedHashMap<>(each.named());
      both.putAll(means.get(states.size()).named());
      states.add(Numbers.of(both));
    }
    return states;
  }

  /**
   * The {@link Schema#variables} and sums of a period that has ended. By default they are all in
   * the state with which it began, or in its prices.
   */
  default Map<String, Double> reported(Values start, Values prices, Values next) {
    Map<String, Double> both = new LinkedHashMap<>(start.named());
    both.putAll(prices.named());
    return both;
  }

  /** A state, from the numbers that a checkpoint has stored of it. */
  default Values restore(Numbers saved) {
    return saved;
  }

  /**
   * About the mean of one of the agents' variables in a period, which sets the scale of its
   * histogram. By default it is the sum of the same name.
   */
  default double scale(String variable, Values state, Values prices) {
    return state.get(variable);
  }
}
