package dev.oikos.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A kind of agent, such as households or firms.
 *
 * @param states what each carries from one period to the next. The runtime keeps these, stores them
 *     in checkpoints and moves them between nodes
 * @param shocks the draws that move some of those states
 * @param given the states whose first values are set by the agents, although a shock then moves
 *     them
 * @param described what a census tells of each agent in its sample
 */
public record Kind(
    String name,
    List<Variable> states,
    List<Shock> shocks,
    List<Choice> choices,
    Set<String> given,
    List<Variable> described) {

  /** Something of which each agent has so many numbers. */
  public record Variable(String name, int width) {}

  /** Something that each agent chooses, within bounds. */
  public record Choice(String name, double least, double most) {}

  /**
   * A kind whose states are single numbers. Its shocks are states too, and a census describes all
   * of those and its choices.
   */
  public static Kind of(
      String name, List<String> states, List<Shock> shocks, List<Choice> choices) {
    List<Variable> kept = single(Stream.concat(states.stream(), shocks.stream().map(Shock::state)));
    List<Variable> all =
        single(
            Stream.concat(kept.stream().map(Variable::name), choices.stream().map(Choice::name)));
    return new Kind(name, kept, shocks, choices, Set.of(), all);
  }

  private static List<Variable> single(Stream<String> names) {
    return names.distinct().map(name -> new Variable(name, 1)).toList();
  }
}
