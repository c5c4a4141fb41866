package dev.oikos.solving.optimum;

import dev.oikos.economy.Prices;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The aggregate side of a household's problem: the aggregate states on which it is solved, called
 * nodes, and the outcomes and prices that can follow each.
 */
interface AggregateProcess {
  int nodes();

  /** A node's state of technology. */
  double technology(int node);

  List<Branch> branches(int node);

  /**
   * Returns next period's prices in one outcome. The household's own k, κ k and λ ℓ in that period
   * matter only if {@link #householdMovesPrices}.
   */
  Prices prices(Branch branch, double capital, double effectiveCapital, double effectiveLabour);

  /**
   * Whether the household is the whole economy, so that its own capital and labour set the prices.
   */
  boolean householdMovesPrices();

  /**
   * One outcome of next period's technology.
   *
   * @param technology the state of the technology process
   * @param level productivity A in that state
   * @param prices the prices in that outcome, or null if they depend on the household's own choices
   * @param to next period's aggregate state, as weights on the nodes
   */
  record Branch(
      double chance, double technology, double level, @Nullable Prices prices, Interpolation to) {}
}
