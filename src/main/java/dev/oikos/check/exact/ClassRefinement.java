package dev.oikos.check.exact;

import dev.oikos.economy.Utility;
import dev.oikos.runtime.observers.UtilitySum;
import dev.oikos.runtime.simulation.Settings;
import dev.oikos.util.io.Progress;
import java.util.stream.IntStream;

/**
 * Finds how many {@linkplain ProductivityClasses classes} a survey's labour productivities need. It
 * doubles them until that no longer moves the long runs before and after the events.
 */
final class ClassRefinement {
  private static final int MOST_GROUPS = 400;

  /** How far the figures may move, in the units of {@link CrossSection#gapTo}: 0.001 in a Gini. */
  private static final double GAP = 2;

  /** How far a type's long-run gain from the events may move, as a share of its consumption. */
  private static final double WELFARE = 2e-4;

  private ClassRefinement() {}

  /** The long runs of one choice of classes, without and with the events. */
  private record Figures(GridSolver solver, CrossSection before, CrossSection after) {
    static Figures of(GridSolver solver) {
      GridEconomy economy = solver.economy();
      Progress.at("the long run, with " + economy.groups().size() + " classes of productivity");
      return Progress.reportingTo(
          inner -> {},
          () -> {
            solver.checkLowestPay();
            return new Figures(
                solver,
                CrossSection.of(economy, solver.longRun(-1)),
                CrossSection.of(economy, solver.lastLongRun()));
          });
    }

    Continuum continuum() {
      return solver.economy().continuum();
    }

    boolean agreeWith(Figures finer) {
      return Math.max(before.gapTo(finer.before), after.gapTo(finer.after)) <= GAP
          && IntStream.range(0, before.types().size())
              .noneMatch(
                  type ->
                      Math.abs(gain(type) - finer.gain(type))
                          > Math.max(WELFARE, 0.01 * Math.abs(gain(type))));
    }

    /** What the one long run is worth to a type against the other. */
    private double gain(int type) {
      UtilitySum with = after.types().get(type).utility();
      UtilitySum without = before.types().get(type).utility();
      return with.gainOver(
          without,
          new Utility(
              continuum().model().types().get(type).preferences(),
              continuum().steady().consumption()));
    }
  }

  /** The coarse solver for the fewest classes at which a scenario's figures have settled. */
  static GridSolver settled(Settings settings) {
    int brackets = 2;
    GridSolver first = GridSolver.coarse(cut(settings, brackets), null);
    if (!first.economy().continuum().approximate()) {
      return first;
    }
    Figures coarser = Figures.of(first);
    while (coarser.continuum().approximate()) {
      brackets *= 2;
      Continuum next = cut(settings, brackets);
      if (next.groups().size() > MOST_GROUPS) {
        throw new Unsolvable(
            "its survey's labour productivities would need more than "
                + MOST_GROUPS
                + " classes, over all its types");
      }
      Figures finer = Figures.of(GridSolver.coarse(next, coarser.solver));
      if (coarser.agreeWith(finer)) {
        break;
      }
      coarser = finer;
    }
    return coarser.solver;
  }

  private static Continuum cut(Settings settings, int brackets) {
    return Continuum.of(settings.model(), settings.surveys(), settings.steady(), brackets);
  }
}
