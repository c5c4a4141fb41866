package dev.oikos.model;

/**
 * Where one block's agents hand in what they find in a period. All of it merges exactly, over any
 * nodes.
 */
public interface Findings {
  /** Adds to one of the market's {@link Schema#sums}. */
  void add(int economy, String sum, double amount);

  /** Adds to several at once: that one, and those that follow it in the schema. */
  void add(int economy, String firstSum, double[] amounts);

  /**
   * Shows a census, if one is being taken, some consecutive agents who have chosen. Each economy's
   * agents must come in order.
   *
   * @param firstAgent the number of the agent in row {@code from}
   */
  void observe(int economy, int firstAgent, Variables variables, int from, int to);

  /** Hands in something that only the model itself reads. */
  void add(Tally tally);

  /** Sends letters during a trial. They arrive with that period's {@link Agents.Turn}. */
  void send(Letters letters);

  /** Passes some experience to the learner. */
  void teach(Experience experience);
}
