package dev.oikos.job.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.Oikos;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.PluginLoader;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.sweep.Sweep;
import dev.oikos.job.sweep.SweepPlan;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.RunFolder;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.MemoryEstimate;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Finished work is never discarded, and never joined to work from other code or inputs. */
class KeptWorkTest {
  private static final Controls FREE =
      new Controls(Double.POSITIVE_INFINITY, null, () -> false, () -> false);

  @TempDir Path folder;

  private Path plugin(double fraction) {
    return Runs.write(
        folder.resolve("Rule.java"),
        "import dev.oikos.behaviour.*;\npublic class Rule implements Behaviour {\n"
            + " public double consumptionFraction(Household h) { return "
            + fraction
            + "; }\n}\n");
  }

  private static Runner runner(Catalogue catalogue, Controls controls) {
    return new Runner(new RunContext(1, catalogue, controls, event -> {}));
  }

  @Test
  void aStopDuringACheckpointStillCompletesAnUnlimitedRun() {
    AtomicBoolean stop = new AtomicBoolean();
    Controls controls = new Controls(Double.POSITIVE_INFINITY, 0.001, stop::get, () -> false);
    String changes = "behaviour.kind=fixed simulation.periods=unlimited";
    try (Runner runner =
        Runs.runner(
            controls,
            event -> stop.compareAndSet(false, event instanceof FolderEvent.Checkpointed))) {
      assertThat(runner.start(Runs.resolved("ks", changes), folder)).isPresent();
    }
    assertThat(new RunFolder(folder).status().complete()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"summary.json", "summary.json run.json report.html"})
  void aLostSummaryIsMadeAgainFromTheTables(String lost) throws IOException {
    Summary before =
        Runs.run(
            folder,
            "ks-new-technology",
            "training.steps=150 population.size=200 preferences.discount=0.9 simulation={periods=100,burn-in=20} events=[{period=50,type=augmented,scale=labour-productivity,by=1.3},{period=50,type=displaced,scale=labour-productivity,by=0.8}]");
    long written = folder.resolve("aggregates.csv").toFile().lastModified();
    for (String file : lost.split(" ")) {
      Files.delete(folder.resolve(file));
    }
    new Oikos().resume(folder);
    assertThat(Summary.read(new RunFolder(folder)))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .ignoringFields("timing", "figures.parts.timing", "scenario")
        .isEqualTo(before);
    assertThat(folder.resolve("aggregates.csv").toFile().lastModified()).isEqualTo(written);
    assertThat(folder.resolve("report.html")).exists();
  }

  @ParameterizedTest
  @ValueSource(strings = {"types.csv", "households.csv", "staggered/distribution.csv"})
  void tablesThatMustBeMadeAgainAreSetAsideAndTrainingIsKept(String cut) throws IOException {
    Runs.run(folder, "ks", Runs.BRIEF);
    Map<String, String> before = Runs.runTables(folder);
    Files.delete(folder.resolve("summary.json"));
    Files.write(folder.resolve(cut), Files.readAllLines(folder.resolve(cut)).subList(0, 5));
    List<RunEvent> events = new CopyOnWriteArrayList<>();
    try (Runner runner = Runs.runner(FREE, events::add)) {
      runner.resume(folder);
    }
    assertThat(events).noneMatch(RunEvent.Published.class::isInstance);
    assertThat(Runs.runTables(folder)).isEqualTo(before);
    assertThat(folder.resolve("set-aside-1/aggregates.csv"))
        .hasSameBinaryContentAs(folder.resolve("aggregates.csv"));
  }

  @Test
  void anEditedPlugInOrInputIsRefusedUntilTheEditIsUndone() throws IOException {
    Path survey = Runs.write(folder.resolve("survey.csv"), "worth\n1\n3\n");
    Path run = folder.resolve("run");
    Catalogue catalogue = PluginLoader.load(Catalogue.builtIn(), List.of(plugin(0.2)));
    List<String> changes =
        List.of(
            "behaviour.kind=rule",
            "simulation.periods=50",
            "population.file.columns.initial-capital=worth",
            "population.file.path=" + survey);
    try (Runner runner =
        runner(catalogue, new Controls(Double.POSITIVE_INFINITY, null, () -> true, () -> false))) {
      assertThat(runner.start(SettingsReader.read("ks", changes, catalogue), run)).isEmpty();
    }
    assertThatThrownBy(() -> new Oikos().withPlugin(plugin(0.3)).resume(run))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("The plug-in rule has changed");
    Oikos same = new Oikos().withPlugin(plugin(0.2));
    Path copy = run.resolve("inputs/survey.csv");
    String stored = Files.readString(copy);
    Files.writeString(copy, stored.replace("3", "4"));
    assertThatThrownBy(() -> same.resume(run))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("survey.csv has changed");
    Files.writeString(copy, stored.replace("\n", "\r\n"));
    assertThat(same.resume(run).column("aggregates.csv", "period")).hasSize(50);
  }

  private Sweep sweep(double fraction, String discounts) {
    Catalogue catalogue = PluginLoader.load(Catalogue.builtIn(), List.of(plugin(fraction)));
    SweepPlan plan =
        SweepPlan.of(
            "rbc",
            List.of("behaviour.kind=rule", "simulation.periods=20"),
            List.of("preferences.discount=" + discounts),
            1);
    Sweep sweep = new Sweep(plan, folder.resolve("sweep"), catalogue, news -> {});
    sweep.run(
        new RunScheduler(
            RunScheduler.Mode.SIDE_BY_SIDE,
            1,
            (threads, alone) -> runner(catalogue, FREE),
            new Solving(() -> false, event -> {})));
    return sweep;
  }

  @Test
  void aSweepKeepsItsEarlierRowsAndRefusesAnEditedPlugIn() throws IOException {
    sweep(0.2, "0.9,0.92");
    List<String> first = Files.readAllLines(folder.resolve("sweep/sweep.csv"));
    Files.delete(folder.resolve("sweep/discount=0.92,seed=1/summary.json"));
    sweep(0.2, "0.94");
    assertThat(Files.readAllLines(folder.resolve("sweep/sweep.csv"))).hasSize(4).containsAll(first);
    assertThatThrownBy(() -> sweep(0.3, "0.94"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("The plug-in rule has changed");
  }

  @Test
  void aSweepsRunsShareOneHeap() {
    assertThat(
            Stream.of(10_000_000L, 250_000_000L, 900_000_000L)
                .map(bytes -> MemoryEstimate.howManyFit(bytes, 8, 1_000_000_000)))
        .containsExactly(8, 2, 1);
  }

  @Test
  void aSlipInATypesNameIsWarnedOf() {
    Path file =
        Runs.write(
            folder.resolve("my.conf"), "extends = ks\npopulation.types { workers {}, owners {} }");
    assertThat(
            Runs.settings(file.toString(), "population.types.wokers.labour-productivity=2").notes())
        .singleElement()
        .asString()
        .contains("adds a new type", "Did you mean \"workers\"?");
  }

  @Test
  void aRestartedJobGetsOverAKillAtItsStartAndPassesOffNoOlderResults() throws IOException {
    Path run = folder.resolve("run");
    DoubleConsumer job =
        fraction -> {
          Catalogue catalogue = PluginLoader.load(Catalogue.builtIn(), List.of(plugin(fraction)));
          try (Runner runner = runner(catalogue, FREE)) {
            assertThat(
                    runner.startOrResume(
                        SettingsReader.read(
                            "ks",
                            List.of("behaviour.kind=rule", "simulation.periods=20"),
                            catalogue),
                        run))
                .isPresent();
          }
        };
    Runs.write(run.resolve("scenario.conf.tmp"), "form");
    Path mine = Runs.write(run.resolve("inputs/notes.txt"), "mine");
    assertThatThrownBy(() -> job.accept(0.2)).hasMessageContaining("is not empty");
    Files.delete(mine);
    job.accept(0.2);
    job.accept(0.2);
    assertThatThrownBy(() -> job.accept(0.3)).hasMessageContaining("The plug-in rule has changed");
  }
}
