package dev.oikos.solving.exact;

import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.solving.grid.Group;
import dev.oikos.util.io.TextFormat;
import java.util.function.IntFunction;

/**
 * Finds how finely a scenario must be cut up: into how many {@linkplain ProductivityClasses
 * classes} of a survey's labour productivities, and on how many points of capital. Each is raised
 * until that no longer moves the long runs before and after the events.
 */
final class Refinement {
  private static final int MOST_GROUPS = 400;
  private static final int MOST_POINTS = 2000;

  /**
   * The error that a grid may leave in a Gini or a top share, and the one that a finer grid aims
   * at.
   */
  private static final double GRID_ERROR = 0.002;

  private static final double AIM = 0.0012;

  /** A coarse grid's error levels off as it nears this, which hides up to half of a finer one's. */
  private static final double LEVELLING = 0.04;

  /** How far the figures may move, in the units of {@link CrossSection#gapTo}: 0.001 in a Gini. */
  private static final double GAP = 2;

  /** How far a type's long-run gain from the events may move, as a share of its consumption. */
  private static final double WELFARE = 2e-4;

  private Refinement() {}

  /** The long runs of one solver, without and with the events. */
  private record Figures(GridSolver solver, CrossSection before, CrossSection after) {
    static Figures of(GridSolver solver) {
      solver.checkLowestPay();
      CrossSection before = CrossSection.of(solver.longRun(-1).groups());
      return new Figures(solver, before, CrossSection.of(solver.lastLongRun().groups()));
    }

    int points() {
      return solver.economy().pointsOfAGrid();
    }

    Continuum continuum() {
      return solver.economy().continuum();
    }

    boolean agreeWith(Figures finer) {
      for (Group group : continuum().groups()) {
        double gain = gain(group);
        if (Math.abs(gain - finer.gain(group)) > Math.max(WELFARE, 0.01 * Math.abs(gain))) {
          return false;
        }
      }
      return Math.max(before.gapTo(finer.before), after.gapTo(finer.after)) <= GAP;
    }

    /**
     * The error that this grid leaves in inequality, judged by a coarser one. Each period's lottery
     * spreads households a little, which adds up where wealth moves slowly. That error falls with
     * the square of the number of points (Richardson's extrapolation).
     */
    double gridError(Figures coarser) {
      double finer = (double) points() / coarser.points();
      double gap =
          Math.max(before.inequalityGap(coarser.before), after.inequalityGap(coarser.after));
      return Math.min(2, 1 + gap / LEVELLING) * gap / (finer * finer - 1);
    }

    /** What the one long run is worth to a group's type against the other. */
    private double gain(Group group) {
      UtilitySum with = after.types().get(group.type()).utility();
      return with.gainOver(before.types().get(group.type()).utility(), group.utility());
    }
  }

  /** The solver at whose classes and points a scenario's figures have settled. */
  static GridSolver settled(Settings settings) {
    Figures coarse = ofSettledClasses(settings);
    Figures fine = Figures.of(coarse.solver.refined());
    double error = fine.gridError(coarse);
    while (error > GRID_ERROR) {
      int points = fine.points();
      if (points >= MOST_POINTS) {
        throw new Unsolvable(
            "its wealth moves so slowly that inequality still depends on the grid at "
                + TextFormat.count(points, "point"));
      }
      int more = (int) Math.min(MOST_POINTS, points * Math.min(4, Math.sqrt(error / AIM)));
      Figures finer = Figures.of(fine.solver.refined(more));
      error = finer.gridError(fine);
      fine = finer;
    }
    return fine.solver;
  }

  private static Figures ofSettledClasses(Settings settings) {
    IntFunction<Continuum> cut =
        brackets -> Continuum.of(settings.model(), settings.surveys(), settings.steady(), brackets);
    Figures coarser = Figures.of(GridSolver.coarse(cut.apply(2), null));
    for (int brackets = 4; coarser.continuum().approximate(); brackets *= 2) {
      Continuum next = cut.apply(brackets);
      if (next.groups().size() > MOST_GROUPS) {
        throw new Unsolvable(
            "its survey's labour productivities would need more than %s classes, over all its types"
                .formatted(MOST_GROUPS));
      }
      Figures finer = Figures.of(GridSolver.coarse(next, coarser.solver));
      if (coarser.agreeWith(finer)) {
        break;
      }
      coarser = finer;
    }
    return coarser;
  }
}
