package dev.oikos.solving.grid;

import dev.oikos.economy.Supply;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * All the prices that households expect: the aggregate states in which they decide, and what can
 * follow each. A long run is one node that follows itself, a path is a chain, and aggregate shocks
 * make a {@link Lattice}.
 *
 * @param branches gives a node's, by its position
 * @param recurrent the nodes among which the economy moves in the long run; none in a chain
 */
public record PriceGraph(
    List<PriceNode> nodes, IntFunction<List<Branch>> branches, int[] recurrent) {
  /**
   * One way in which the next period can turn out.
   *
   * @param next the prices then, which may lie between the graph's nodes
   * @param place the weights on the nodes whose rules households then follow
   */
  public record Branch(double chance, PriceNode next, Interpolation place) {}

  /** Prices that last for ever. */
  public static PriceGraph stationary(PriceNode node) {
    return new PriceGraph(
        List.of(node), only -> List.of(new Branch(1, node, Interpolation.at(0))), new int[] {0});
  }

  /** Prices that follow each other for certain. The rules of the last period must be known. */
  public static PriceGraph chain(List<PriceNode> periods) {
    return new PriceGraph(
        periods,
        t -> List.of(new Branch(1, periods.get(t + 1), Interpolation.at(t + 1))),
        new int[0]);
  }

  /** The move from one recurrent node to another, of which each has its own technology. */
  ForwardStep.Move move(int from, int to) {
    double next = nodes.get(to).technology();
    double chance =
        branches.apply(from).stream()
            .filter(branch -> recurrent.length == 1 || branch.next.technology() == next)
            .mapToDouble(Branch::chance)
            .sum();
    return new ForwardStep.Move(nodes.get(from).technology(), next, chance);
  }

  /** The first recurrent node. */
  public PriceNode resting() {
    return nodes.get(recurrent[0]);
  }

  /** The factor by which K, counted from the least that households may hold, grows after a node. */
  double growth(int node, double least) {
    return (branches.apply(node).get(0).next.prices().capital() - least)
        / (nodes.get(node).prices().capital() - least);
  }

  /** The mean, over the recurrent nodes, of the supply that their prices assume. */
  public Supply assumed() {
    return IntStream.of(recurrent)
        .mapToObj(node -> nodes.get(node).supply())
        .reduce(Supply.NONE, (sum, each) -> sum.plus(1.0 / recurrent.length, each));
  }
}
