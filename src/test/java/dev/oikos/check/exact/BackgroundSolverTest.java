package dev.oikos.check.exact;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.testing.Runs;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class BackgroundSolverTest {
  @Test
  void aSearchThatIsClosedEnds() {
    BackgroundSolver solver = new BackgroundSolver(Runs.settings("pension-cut"));
    solver.begin();
    solver.close();
    assertThatThrownBy(solver::solution).hasCauseInstanceOf(CancellationException.class);
  }

  @Test
  void whyThereIsNoSolutionReachesTheCaller() {
    try (BackgroundSolver solver = new BackgroundSolver(Runs.settings("ks"))) {
      solver.begin();
      assertThatThrownBy(solver::solution).isInstanceOf(Unsolvable.class);
    }
  }
}
