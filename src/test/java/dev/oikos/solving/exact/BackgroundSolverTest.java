package dev.oikos.solving.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.experiment.Unsolvable;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.Progress;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class BackgroundSolverTest {
  @Test
  void aSearchThatIsClosedEnds() {
    BackgroundSolver solver = new BackgroundSolver(Runs.settings("pension-cut"));
    solver.begin();
    solver.close();
    assertThatThrownBy(solver::solution).isInstanceOf(CancellationException.class);
  }

  /** A search that runs out of memory so many times, and then finds the solution. */
  private static BackgroundSolver shortOfMemory(int times) {
    AtomicInteger tries = new AtomicInteger();
    BackgroundSolver solver =
        new BackgroundSolver(
            () -> {
              if (tries.incrementAndGet() <= times) {
                throw new OutOfMemoryError();
              }
              return new ExactSolution(Runs.settings("aiyagari"));
            },
            true);
    solver.begin();
    return solver;
  }

  @Test
  void aSearchThatLackedMemoryInTheBackgroundIsDoneAgainAlone() {
    assertThat(shortOfMemory(1).solution().before().prices().capital()).isCloseTo(8, within(0.01));
  }

  @Test
  void aSolutionThatNeverFitsIsRefused() {
    BackgroundSolver solver = shortOfMemory(Integer.MAX_VALUE);
    assertThatThrownBy(solver::solution)
        .isInstanceOf(Unsolvable.class)
        .hasMessageContaining("memory");
    assertThat(solver.giveWay()).isFalse();
  }

  @Test
  void aWaitingThreadHearsOfTheStagesAndCanBeInterrupted() {
    Supplier<ExactSolution> endless =
        () -> {
          while (true) {
            Progress.at("round 3");
            LockSupport.park();
          }
        };
    Consumer<String> listener =
        stage -> {
          if (stage.equals("round 3")) {
            Thread.currentThread().interrupt();
          }
        };
    try (BackgroundSolver solver = new BackgroundSolver(endless, true)) {
      solver.begin();
      assertThatThrownBy(() -> Progress.reportingTo(listener, solver::solution))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void whyThereIsNoSolutionReachesTheCaller() {
    try (BackgroundSolver solver = new BackgroundSolver(Runs.settings("ks"))) {
      solver.begin();
      assertThatThrownBy(solver::solution).isInstanceOf(Unsolvable.class);
    }
  }
}
