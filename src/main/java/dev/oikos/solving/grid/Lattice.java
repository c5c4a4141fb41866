package dev.oikos.solving.grid;

import dev.oikos.economy.Technology;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The prices of an economy with aggregate shocks, at some states of technology and some levels of
 * K. Its nodes are numbered with K changing faster.
 *
 * @param states of technology, in rising order
 * @param logCapital in rising order, with the long-run mean in the middle
 * @param prices gives those at a state of technology and a log K
 * @param after gives the period after another, from its state of technology
 */
public record Lattice(
    Technology process,
    double[] states,
    double[] logCapital,
    BiFunction<Double, Double, PriceNode> prices,
    BiFunction<PriceNode, Double, PriceNode> after) {
  /** The graph, on which the economy stays in some states of technology in the long run. */
  public PriceGraph graph(IntPredicate recurrent) {
    List<PriceNode> nodes = new ArrayList<>();
    for (double state : states) {
      DoubleStream.of(logCapital).forEach(capital -> nodes.add(prices.apply(state, capital)));
    }
    return new PriceGraph(
        nodes,
        nodes.stream().map(this::branches).toList()::get,
        IntStream.range(0, states.length).filter(recurrent).map(this::central).toArray());
  }

  private List<PriceGraph.Branch> branches(PriceNode now) {
    List<PriceGraph.Branch> branches = new ArrayList<>();
    for (Technology.Outcome outcome : process.outcomes(now.technology())) {
      PriceNode next = after.apply(now, outcome.state());
      branches.add(new PriceGraph.Branch(outcome.probability(), next, place(next)));
    }
    return branches;
  }

  /** The node at which K is at its mean, given the position of a state of technology. */
  public int central(int state) {
    return state * logCapital.length + logCapital.length / 2;
  }

  /** The prices in any state of technology, with K at its mean. */
  public PriceNode at(double technology) {
    return prices.apply(technology, logCapital[logCapital.length / 2]);
  }

  /**
   * Where a period lies among the nodes. Many states of technology are there to catch curvature.
   */
  public Interpolation place(PriceNode period) {
    double state = period.technology();
    return (states.length > 3
            ? Interpolation.quadratic(states, state)
            : Interpolation.linear(states, state))
        .product(
            Interpolation.linear(logCapital, Portable.log(period.prices().capital())),
            logCapital.length);
  }
}
