package dev.oikos.solving.exact;

import dev.oikos.economy.Model;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Survey;
import dev.oikos.experiment.Unsolvable;
import java.util.List;
import java.util.function.Function;

/**
 * Judges a borrowing limit at the return of the economy's own equilibrium. Households who face risk
 * save more than those who do not, so that return is below the riskless one, and a debt costs less.
 * All households are taken to optimise, and aggregate shocks are left out.
 */
public record CarriedDebt(Model model, List<Survey> surveys, SteadyState steady) {
  private static final int HALVINGS = 7;

  /** A survey's labour productivities are cut into about this many brackets, over all types. */
  private static final int BRACKETS = 12;

  /**
   * The search for the largest limit uses a quick solver, whose answer may be this much too high.
   */
  private static final double SAFELY = 0.98;

  /**
   * Whether the lowest income can pay the interest at the limit, in the long run. A population with
   * too many groups to solve is given the benefit of the doubt, since its run warns of unpaid
   * debts.
   *
   * @param known the last period whose news has come; −1 for none
   */
  public boolean carried(long known) {
    return carried(known, continuum -> GridSolver.coarse(continuum, null).refined());
  }

  private boolean carried(long known, Function<Continuum, GridSolver> solver) {
    try {
      int brackets = Math.max(2, BRACKETS / model.types().size());
      solver.apply(Continuum.of(model, surveys, steady, brackets)).longRun(known);
      return true;
    } catch (Unsolvable e) {
      return !e.isOfTheLimit();
    }
  }

  /** About the largest limit that is carried, between one that is and the model's, which is not. */
  public double most(long known, double carried) {
    double low = carried;
    double high = model.economy().budget().borrowingLimit();
    for (int halving = 0; halving < HALVINGS || (high > 1.02 * low && halving < 30); halving++) {
      double middle = Math.min(Math.sqrt(low * high), 4 * low);
      if (new CarriedDebt(model.withBorrowingLimit(middle), surveys, steady)
          .carried(known, GridSolver::middling)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.max(carried, SAFELY * low);
  }
}
