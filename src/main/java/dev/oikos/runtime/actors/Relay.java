package dev.oikos.runtime.actors;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Passes what agents see of each other between nodes, by way of the market's messages. So workers
 * need not reach each other, and each gets only the agents that its own see.
 */
public final class Relay {
  /** How many numbers travel for each agent. */
  private final int width;

  /** For each node, its agents that other nodes see. */
  private final int[][] shared;

  /**
   * For each node and each other, the places among the other's shared agents of those that it sees.
   */
  private final int[][][] picks;

  private final double[][] shown;

  /**
   * Works out the routes.
   *
   * @param starts each node's first agent, and then the size of the population
   * @param wanted for each node, the agents on others that it sees, in rising order
   */
  public Relay(int width, int[] starts, List<int[]> wanted) {
    this.width = width;
    int nodes = wanted.size();
    shared = new int[nodes][];
    picks = new int[nodes][nodes][];
    shown = new double[nodes][0];
    for (int owner = 0; owner < nodes; owner++) {
      int from = starts[owner];
      int to = starts[owner + 1];
      List<int[]> parts =
          wanted.stream()
              .map(all -> Arrays.copyOfRange(all, place(all, from), place(all, to)))
              .toList();
      int[] union = parts.stream().flatMapToInt(IntStream::of).sorted().distinct().toArray();
      shared[owner] = union;
      for (int node = 0; node < nodes; node++) {
        picks[node][owner] =
            IntStream.of(parts.get(node)).map(agent -> place(union, agent)).toArray();
      }
    }
  }

  /** For nodes whose agents see nobody on the others. */
  public static Relay idle(int nodes) {
    return new Relay(0, new int[nodes + 1], Collections.nCopies(nodes, new int[0]));
  }

  private static int place(int[] sorted, int agent) {
    int found = Arrays.binarySearch(sorted, agent);
    return found < 0 ? -found - 1 : found;
  }

  /** A node's agents that any other node sees, in rising order. */
  public int[] shared(int node) {
    return shared[node];
  }

  /** Takes the latest rows of a node's shared agents. */
  public void take(int node, double[] rows) {
    shown[node] = rows;
  }

  /** The latest rows of the agents that a node wanted. */
  double[] seenBy(int node) {
    int agents = 0;
    for (int[] ofOwner : picks[node]) {
      agents += ofOwner.length;
    }
    double[] rows = new double[Math.multiplyExact(agents, width)];
    int at = 0;
    for (int owner = 0; owner < shown.length; owner++) {
      for (int place : picks[node][owner]) {
        for (int i = 0; i < width; i++) {
          rows[at++] = shown[owner][place * width + i];
        }
      }
    }
    return rows;
  }
}
