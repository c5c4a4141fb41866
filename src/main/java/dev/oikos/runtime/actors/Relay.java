package dev.oikos.runtime.actors;

import dev.oikos.learning.policy.Replica;
import dev.oikos.runtime.simulation.Question;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Passes what agents see of each other, and what they send, between nodes, by way of the market's
 * messages. So workers need not reach each other, and each gets only the agents that its own see.
 */
public final class Relay {
  /** How many numbers travel for each agent. */
  private final int width;

  /** Each node's first agent, and then the size of the population. */
  private final int[] starts;

  /** The agents that a node other than their own sees, in rising order. */
  private final int[] shared;

  /** For each node, the places among the shared agents of those that it sees. */
  private final List<int[]> picks;

  /** The latest rows of the shared agents. */
  private final double[] shown;

  /**
   * Works out the routes.
   *
   * @param wanted for each node, the agents on others that it sees, in rising order
   */
  public Relay(int width, int[] starts, List<int[]> wanted) {
    this.width = width;
    this.starts = starts;
    shared = wanted.stream().flatMapToInt(IntStream::of).sorted().distinct().toArray();
    picks = wanted.stream().map(agents -> IntStream.of(agents).map(this::place).toArray()).toList();
    shown = new double[Math.multiplyExact(shared.length, width)];
  }

  /** For nodes whose agents see nobody on the others. */
  public static Relay idle(int... starts) {
    return new Relay(0, starts, Collections.nCopies(starts.length - 1, new int[0]));
  }

  /**
   * The order that puts a question to one node, with the mail for its agents.
   *
   * @param opens whether it is the period's first question, which brings what those agents see
   */
  Order order(int node, Question question, @Nullable Replica policy, boolean opens) {
    Question own = question.addressedTo(starts[node], starts[node + 1]);
    return new Order.Step(own, policy, opens ? seenBy(node) : new double[0]);
  }

  private int place(int agent) {
    int found = Arrays.binarySearch(shared, agent);
    return found < 0 ? -found - 1 : found;
  }

  /** A node's agents that any other node sees, in rising order. */
  public int[] shared(int node) {
    return Arrays.copyOfRange(shared, place(starts[node]), place(starts[node + 1]));
  }

  /** Takes the latest rows of a node's shared agents. */
  public void take(int node, double[] rows) {
    System.arraycopy(rows, 0, shown, place(starts[node]) * width, rows.length);
  }

  /** The latest rows of the agents that a node wanted. */
  double[] seenBy(int node) {
    double[] rows = new double[picks.get(node).length * width];
    int at = 0;
    for (int place : picks.get(node)) {
      for (int i = 0; i < width; i++) {
        rows[at++] = shown[place * width + i];
      }
    }
    return rows;
  }
}
