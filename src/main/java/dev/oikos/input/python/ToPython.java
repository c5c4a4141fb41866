package dev.oikos.input.python;

import java.util.List;
import java.util.Map;

/**
 * What Oikos says to Python. The other end is {@code oikos/_serving.py}, or for an environment
 * {@code oikos/_environment.py}.
 */
public sealed interface ToPython {
  /**
   * Run a file of plug-ins, whose text is given so that every process has the version that was
   * fingerprinted.
   */
  record Load(String path, String source) implements ToPython {}

  /** List the plug-ins. */
  record Describe() implements ToPython {}

  /** Let the plug-in with a given place in that list ask for its parameters. */
  record Configure(int plugin) implements ToPython {}

  /**
   * Keep an instance of a plug-in under a number, after giving it the values that it was given
   * before.
   */
  record Create(int instance, int plugin, List<Value> parameters) implements ToPython {}

  /** The value of a parameter: a number, or words. A file is one word, in Base64. */
  record Value(double number, List<String> words) implements ToPython {}

  /** Python's question has no answer, for this reason. */
  record Refused(String reason) implements ToPython {}

  /**
   * Decide for some households, of which the columns that the behaviour has used before are sent at
   * once.
   */
  record Decide(
      int instance, int households, long period, boolean choosesLabour, List<Sent> columns)
      implements ToPython {}

  /**
   * Make some choices for the agents of a written model. The answer is {@link FromPython.Done},
   * with each choice for all agents in turn.
   */
  record Choose(int instance, int agents, long period, List<String> choices, List<Sent> columns)
      implements ToPython {}

  /** Answers {@link FromPython.Wants}. */
  record Supplied(List<Sent> columns) implements ToPython {}

  /**
   * One column among the numbers that come with a message.
   *
   * @param kind how Python is to show the numbers: float, int, bool or text
   * @param count how many numbers it has. There is only one if all households have the same
   * @param ofEachNeighbour whether it has a number for each neighbour, household by household
   * @param labels for text, what each number stands for
   */
  record Sent(
      String name,
      int index,
      String kind,
      int count,
      boolean ofEachNeighbour,
      List<String> labels) {
    /** A column of so many plain numbers. */
    public static Sent numbers(String name, int count) {
      return new Sent(name, 0, "float", count, false, List.of());
    }
  }

  /** Give a firm's output and marginal products. */
  record Produce(int instance, double capital, double labour, double technology)
      implements ToPython {}

  /**
   * Show a firm or a government the economy.
   *
   * @param now each figure of {@link dev.oikos.behaviour.Aggregates}, by its name in Python
   * @param planned for a government, the next period's rates, or its pension, estate tax or debt
   *     alone; empty for a firm
   */
  record Consider(
      int instance, Map<String, Double> now, double[] memory, Map<String, Double> planned)
      implements ToPython {}

  /**
   * An environment is ready.
   *
   * @param households how many of each of the caller's types there are
   * @param actions the name of each action
   * @param least the least value of each action
   * @param most the greatest value of each action
   */
  record Ready(
      List<String> types,
      List<Integer> households,
      List<String> observations,
      List<String> actions,
      double[] least,
      double[] most,
      long seed,
      boolean mortal)
      implements ToPython {}

  /**
   * An environment's next period. After a step, the numbers of both sets of columns are followed by
   * the last period's rewards and, where households age, by their fates.
   *
   * @param survivors where households age, the columns as they would be had nobody died or left
   * @param broken why the budget has broken, which ends the episode; otherwise empty
   * @param market in a written model, the aggregates of the period that has ended; otherwise empty
   */
  record Reached(
      long period,
      List<Sent> columns,
      List<Sent> survivors,
      String broken,
      Map<String, Double> market)
      implements ToPython {}
}
