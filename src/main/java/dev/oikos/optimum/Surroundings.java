package dev.oikos.optimum;

import dev.oikos.economy.Prices;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The aggregate states on which a household's problem is solved, and where each leads. */
interface Surroundings {
  int nodes();

  /** A node's state of technology. */
  double technology(int node);

  List<Branch> branches(int node);

  /** The prices that a household meets down a branch, given its own k, κ k and λ ℓ there. */
  Prices prices(Branch branch, double capital, double effectiveCapital, double effectiveLabour);

  /** Whether those move the prices. */
  boolean ownsTheFirm();

  /**
   * One outcome of next period's technology.
   *
   * @param level A
   * @param prices as they are for a household that does not move them
   * @param to where it lies among the nodes
   */
  record Branch(
      double chance, double technology, double level, @Nullable Prices prices, Blend to) {}
}
