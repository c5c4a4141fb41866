package dev.oikos.solving.grid;

import dev.oikos.economy.Supply;
import dev.oikos.util.numeric.FallingRoot;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * Clears the market for capital in the long run. It tries prices that assume more or less capital,
 * solves each group at those, and stops when the groups hold what the prices assume.
 */
public final class CapitalMarket {
  private static final int MOST_TRIALS = 80;

  private final List<Problem> problems;
  private final List<ForwardStep> steps;
  private final double tolerance;
  private double slope;

  /**
   * What households do at some prices.
   *
   * @param groups each group's period, for each of the economy's moves
   * @param excess about the log of the capital supplied over that assumed. It is infinite if the
   *     poorest could not pay their interest, which a higher K would lower; there are then no
   *     groups
   * @param settled whether the searches for every group's rules and distribution came to an end
   */
  public record Trial(PriceGraph prices, List<GroupPeriod> groups, double excess, boolean settled) {
    /** The means of what the groups bring to the market. */
    public Supply supplied() {
      List<Distribution> entering = groups.stream().map(GroupPeriod::entering).toList();
      PriceNode node = prices.resting();
      return Distribution.supply(entering, node.time(), node.prices().rates());
    }

    /**
     * Whether more than a share of all capital lies at the top of a grid, which cuts saving off.
     */
    public boolean reachesTheTop(double share) {
      double held = 0;
      for (GroupPeriod each : groups) {
        int top = each.step().grid().length - 1;
        held +=
            each.group().share()
                * each.entering().byPoint(cell -> true)[top]
                * each.step().grid()[top];
      }
      return held > share * Math.abs(prices.assumed().capital());
    }
  }

  /** How a search ended. */
  public enum End {
    CLEARED,
    /** Households hold too little at every return at which the poorest can pay their interest. */
    AT_THE_LIMIT,
    NOT_FOUND
  }

  /** A search's end, and its last trial. */
  public record Outcome(End end, Trial trial) {}

  /**
   * Takes each group's problem, whose rules it rewrites, and its forward step.
   *
   * @param tolerance the excess at which the market counts as cleared
   * @param slope a guess of how fast the excess falls as log K rises
   */
  public CapitalMarket(
      List<Problem> problems, List<ForwardStep> steps, double tolerance, double slope) {
    this.problems = problems;
    this.steps = steps;
    this.tolerance = tolerance;
    this.slope = slope;
  }

  /** What the last search found of the slope, which speeds up a similar one. */
  public double slope() {
    return slope;
  }

  /**
   * Solves each group at some prices.
   *
   * @param held the effective capital that counts against the assumed, given what the groups do
   */
  public Trial trial(PriceGraph prices, ToDoubleFunction<Trial> held) {
    List<GroupPeriod> groups = new ArrayList<>();
    boolean settled = true;
    for (int g = 0; g < problems.size(); g++) {
      Problem problem = problems.get(g);
      // An error in the rules shrinks by about β in a round, and adds up in saving over about
      // 1 / (1 − β) periods.
      double decay = problem.decay();
      problem.solve(prices, Math.min(Problem.MOST_ERROR, tolerance * decay) * decay);
      StationaryDistribution found = new StationaryDistribution(problem, steps.get(g), prices);
      settled &= found.settle() && problem.converged();
      groups.addAll(found.periods());
    }
    double ratio =
        held.applyAsDouble(new Trial(prices, groups, 0, settled))
            / prices.assumed().effectiveCapital();
    return new Trial(prices, groups, ratio > 1 ? Portable.log(ratio) : ratio - 1, settled);
  }

  /**
   * Searches for the multiple of the assumed capital that clears the market.
   *
   * @param trials makes the trial at the log of a multiple
   * @param low a log that is known to be too low, or −∞
   * @param reach how far from zero the log may lie
   */
  public Outcome clear(DoubleFunction<Trial> trials, double low, double reach) {
    FallingRoot root = new FallingRoot(low, slope);
    double at = low < 0 ? 0 : low + 0.01;
    boolean lowIsPayable = true;
    for (int count = 1; ; count++) {
      Trial tried = trials.apply(at);
      // Where supply is all but vertical, a narrow bracket has found K although some excess is
      // left.
      if (Math.abs(tried.excess)
          < (root.width() < tolerance / 100 ? Math.max(1e-3, 20 * tolerance) : tolerance)) {
        return new Outcome(End.CLEARED, tried);
      }
      at = root.after(at, tried.excess);
      slope = root.slope();
      lowIsPayable = tried.excess > 0 ? Double.isFinite(tried.excess) : lowIsPayable;
      if (!lowIsPayable && root.width() < 1e-4) {
        return new Outcome(End.AT_THE_LIMIT, trials.apply(root.high()));
      }
      if (count == MOST_TRIALS || !(root.width() > 1e-6 * tolerance && Math.abs(at) < reach)) {
        return new Outcome(lowIsPayable ? End.NOT_FOUND : End.AT_THE_LIMIT, tried);
      }
    }
  }
}
