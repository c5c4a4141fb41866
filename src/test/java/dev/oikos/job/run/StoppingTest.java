package dev.oikos.job.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.Oikos;
import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunStatus;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every long phase can be stopped, and leaves a folder that some command accepts. */
class StoppingTest {
  private static final String SMALL =
      "training.steps=20 population.size=100 simulation.periods=40 simulation.burn-in=5";

  @TempDir Path folder;
  private final AtomicInteger stops = new AtomicInteger();
  private final Controls controls =
      new Controls(Double.POSITIVE_INFINITY, null, () -> stops.get() > 0, () -> stops.get() > 1);
  private final List<RunEvent> events = new CopyOnWriteArrayList<>();

  /** Stands for work that would never end. */
  private static void awaitInterrupt() {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
  }

  /** A listener that does something when the work comes to write its report. */
  private Consumer<RunEvent> atTheReport(Runnable action) {
    return event -> {
      events.add(event);
      if (event instanceof RunEvent.StageReached reached
          && reached.stage().endsWith("the report")) {
        action.run();
      }
    };
  }

  private void stopAndHang() {
    stops.incrementAndGet();
    awaitInterrupt();
  }

  private static void expectTheSameResults(Path run, Path whole) {
    assertThat(Runs.runTables(run)).isEqualTo(Runs.runTables(whole));
    assertThat(Summary.read(new RunFolder(run)))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .ignoringFields("timing", "figures.parts.timing")
        .isEqualTo(Summary.read(new RunFolder(whole)));
  }

  @Test
  void aRunThatIsStoppedInItsCheckResumesToTheSameBytes() {
    Path run = folder.resolve("run");
    try (Runner runner = Runs.runner(controls, atTheReport(this::stopAndHang))) {
      assertThat(runner.start(Runs.resolved("aiyagari", SMALL), run)).isEmpty();
      assertThat(new RunFolder(run).status().status()).isEqualTo("interrupted");
      stops.set(0);
      events.clear();
      assertThat(runner.resume(run)).isEmpty();
    }
    assertThat(events)
        .noneMatch(RunEvent.Stepped.class::isInstance)
        .containsSubsequence(
            new FolderEvent.CheckBegan(), new FolderEvent.Ended(RunStatus.INTERRUPTED));
    new Oikos().resume(run);
    Runs.run(folder.resolve("whole"), "aiyagari", SMALL);
    assertThat(Runs.runTables(run)).containsKey("exact/aggregates.csv");
    expectTheSameResults(run, folder.resolve("whole"));
  }

  @Test
  void aStopWhileALostSummaryIsMadeAgainKeepsTheTablesFinished() throws IOException {
    Runs.run(folder, "ks", "behaviour.kind=fixed simulation.periods=30");
    Files.delete(folder.resolve("summary.json"));
    Files.delete(folder.resolve("run.json"));
    try (Runner runner = Runs.runner(controls, atTheReport(this::stopAndHang))) {
      assertThat(runner.resume(folder)).isEmpty();
    }
    new Oikos().resume(folder);
    assertThat(new RunFolder(folder).status().complete()).isTrue();
    assertThat(folder.resolve("set-aside-1")).doesNotExist();
  }

  @Test
  void onlyASecondStopEndsTheCheckOfAnUnlimitedRun() {
    Consumer<RunEvent> first =
        event ->
            stops.compareAndSet(0, event instanceof RunEvent.Stepped at && at.done() > 30 ? 1 : 0);
    Runnable second =
        () -> {
          events.clear();
          Launched.await(
              "the check to outlast the first stop",
              () -> events.stream().anyMatch(RunEvent.StillWorking.class::isInstance));
          stopAndHang();
        };
    try (Runner runner = Runs.runner(controls, first.andThen(atTheReport(second)))) {
      String changes = "behaviour.kind=fixed simulation.periods=unlimited simulation.burn-in=5";
      assertThat(runner.start(Runs.resolved("ks", changes), folder)).isEmpty();
    }
    assertThat(stops).hasValue(2);
    String periods = Runs.runTables(folder).get("aggregates.csv");
    new Oikos().resume(folder);
    assertThat(new RunFolder(folder).status().complete()).isTrue();
    assertThat(Runs.runTables(folder).get("aggregates.csv")).isEqualTo(periods);
  }

  @Test
  void aCheckThatRunsOutOfMemoryCompletesWithoutTheExactSolutionIfItMust() {
    Path exact = folder.resolve("exact");
    Runnable shortage =
        () -> {
          if (exact.toFile().exists()) {
            throw new OutOfMemoryError();
          }
        };
    try (Runner runner = Runs.runner(controls, atTheReport(shortage))) {
      RunSummary summary = runner.start(Runs.resolved("aiyagari", SMALL), folder).orElseThrow();
      assertThat(summary.exact()).matches(Figures::isEmpty);
      assertThat(summary.warnings()).anyMatch(text -> text.contains("does not fit in memory"));
    }
    assertThat(exact).doesNotExist();
  }

  @Test
  void aStopDoesNotWaitForAFrozenPlugIn() {
    AtomicBoolean freezes = new AtomicBoolean(true);
    AtomicBoolean thawed = new AtomicBoolean();
    class Frozen implements Behaviour {
      @Override
      public double consumptionFraction(Household household) {
        if (household.period() == 7 && freezes.getAndSet(false)) {
          stopAndHang();
          thawed.set(true);
        }
        return 0.2;
      }
    }
    Catalogue catalogue = Catalogue.builtIn().with(Frozen::new, "");
    ResolvedScenario scenario =
        Runs.resolved(
            catalogue, "ks", "behaviour.kind=frozen population.size=20 simulation.periods=30");
    Path run = folder.resolve("run");
    try (Runner runner = new Runner(new RunContext(2, catalogue, controls, events::add))) {
      assertThat(runner.start(scenario, run)).isEmpty();
    }
    Launched.await("the plug-in to be interrupted", thawed::get);
    assertThat(events)
        .anyMatch(event -> event instanceof RunEvent.StillWorking still && still.slow());
    stops.set(0);
    try (Runner runner = new Runner(new RunContext(2, catalogue, controls, event -> {}))) {
      runner.resume(run);
      runner.start(scenario, folder.resolve("whole"));
    }
    expectTheSameResults(run, folder.resolve("whole"));
  }

  private Solving solving(Runnable atTheEnd) {
    return new Solving(controls.stopWanted(), atTheReport(atTheEnd));
  }

  @Test
  void aSolveHoldsItsFolderThroughoutAndAStopLeavesNothing() {
    Path out = folder.resolve("runs/exact");
    ResolvedScenario scenario = Runs.resolved("aiyagari");
    Runnable rival =
        () -> {
          assertThatThrownBy(() -> new Oikos().run(Runs.scenario("ks"), out))
              .isInstanceOf(BadInputException.class)
              .hasMessageContaining("is in use");
          stopAndHang();
        };
    assertThat(solving(rival).into(out, scenario, Catalogue.builtIn())).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aSolveThatCannotWriteLeavesItsFolderFreeForTheSameCommand() {
    ResolvedScenario scenario = Runs.resolved("aiyagari");
    // A folder in the way of the summary fails the write after the tables, as a full disk would.
    Runnable obstacle = () -> Runs.write(folder.resolve(".unfinished/summary.json/in-the-way"), "");
    assertThatThrownBy(() -> solving(obstacle).into(folder, scenario, Catalogue.builtIn()))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("Cannot write");
    assertThat(folder).isEmptyDirectory();
    assertThat(solving(() -> {}).into(folder, scenario, Catalogue.builtIn())).isPresent();
    assertThat(Summary.read(new RunFolder(folder)).isExact()).isTrue();
    assertThat(folder.resolve(".unfinished")).doesNotExist();
  }

  @Test
  void anInterruptStopsASolveFromJava() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> new Oikos().solve(Runs.scenario("pension-cut"), folder))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("was interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder).isEmptyDirectory();
  }
}
