package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The quick part of the failure drill. */
@Tag("integration")
class ClusterTest {
  @TempDir Path folder;

  @Test
  void aRunWithPlugInsOverTlsSurvivesALostWorkerAndRefusesStrangers() throws IOException {
    Path plugin = Path.of("docs/examples/Cautious.java");
    String changes =
        "population.types.habit.behaviour.kind=cautious training.steps=300 simulation.periods=600";
    try (TestCluster cluster = new TestCluster(folder, "ks-mixed", changes)) {
      Path keys = cluster.keys("ours");
      String secured = "--cluster-conf " + keys.resolve("worker.conf");
      Launched coordinator =
          cluster.listen(
              2,
              "--pace 80 --checkpoint-every 0.5 --wait 200 --plugin "
                  + plugin
                  + " --cluster-conf "
                  + keys.resolve("coordinator.conf"));
      Launched stranger =
          cluster.worker("--cluster-conf", cluster.keys("theirs").resolve("worker.conf"));
      Launched bare = cluster.worker(secured);
      assertThat(stranger.expectExit(1)).contains("TLS with the coordinator", "same authority");
      assertThat(bare.expectExit(1)).contains("refused this worker", "cautious", "--plugin");
      Launched doomed = cluster.worker(secured, "--plugin", plugin);
      Launched survivor = cluster.worker(secured, "--plugin", plugin);

      cluster.awaitMidway(coordinator, RunPosition.Phase.SIMULATION);
      doomed.signal("KILL");

      assertThat(cluster.expectSameBytes(coordinator, plugin).timing().recoveries()).isPositive();
      assertThat(coordinator.output()).contains("Refused worker", "Lost worker");
      survivor.expectExit(0);
    }
  }

  @Test
  void localWorkersOutliveCtrlCJustLongEnoughAndTheRunResumesWithoutThem() {
    // The paper's weights are larger than a frame.
    String changes =
        "training.algorithm=sac training.profile=paper training.steps=900 population.size=20 simulation.periods=50";
    try (TestCluster cluster = new TestCluster(folder, "ks", changes)) {
      Launched first = cluster.coordinator("", "--wait 200 --local-nodes 2");
      first.awaitOutput("Training: step [1-9]");
      List<ProcessHandle> workers = first.handle().children().toList();
      workers.forEach(ProcessHandle::destroy);
      first.signal("TERM");

      assertThat(first.expectExit(1)).contains("oikos resume").doesNotContain("Lost worker");
      assertThat(workers).hasSize(2).noneMatch(ProcessHandle::isAlive);
      Launched second = cluster.coordinator("", "");
      cluster.expectSameBytes(second);
      assertThat(second.output()).doesNotContain("Training: step 0 ");
    }
  }

  @Test
  void trafficBeforeAStopCountsInTheWholeRunsTiming() {
    try (TestCluster cluster =
        TestCluster.ofRules(folder, "behaviour.kind=fixed simulation.periods=3000")) {
      Launched first = cluster.coordinator("", "--wait 200 --local-nodes 1 --pace 10");
      first.awaitOutput("Simulating: period [1-9]");
      first.signal("TERM");
      first.expectExit(1);
      assertThat(cluster.expectSameBytes(cluster.coordinator("", "")).timing().bytesPerPeriod())
          .isPositive();
    }
  }

  @Test
  void localWorkersHaveKeysThatOthersLack() {
    try (TestCluster cluster =
        TestCluster.ofRules(folder, "behaviour.kind=fixed simulation.periods=unlimited")) {
      Launched coordinator =
          cluster.coordinator("", "--wait 200 --local-nodes 1 --pace 5 --verbose");
      String address = coordinator.awaitOutput("Waiting at (\\S+) for").group(1);
      coordinator.awaitOutput("Simulating: period [1-9]");
      assertThat(cluster.start("", "node --wait 8 --join", address).expectExit(1))
          .contains("did not admit");
      assertThat(coordinator.output().split("joined with")).hasSize(2);
      assertThat(coordinator.output()).contains("akka.cluster");
      coordinator.signal("TERM");
      coordinator.expectExit(0);
    }
  }

  private static Launched sweep(TestCluster cluster, String changes, int workers) {
    String listen = "--nodes " + workers + " --listen " + cluster.address;
    return cluster.start(
        "", "sweep ks --seeds 4", Launched.sets(changes), listen, "--out", cluster.run);
  }

  @Test
  void aSweepGivesWholeRunsToWorkersAndDoesALostOnesAgain() throws IOException {
    Path survey = Runs.write(folder.resolve("people.csv"), "worth\n1\n2\n7\n");
    String changes =
        "training.steps=400 simulation.periods=200 population.file.path="
            + survey
            + " population.file.columns.initial-capital=worth population.size=300";
    try (TestCluster cluster = new TestCluster(folder, "ks", changes)) {
      Launched coordinator = sweep(cluster, changes, 2);
      Launched doomed = cluster.worker();
      Launched other = cluster.worker();
      // A run's folder is begun as it is handed out, and each worker is handed one.
      Launched.await(
          "both to be at work",
          () -> Files.exists(cluster.run.resolve("seed=2").resolve(RunFolder.SCENARIO)));
      doomed.signal("KILL");
      assertThat(coordinator.expectExit(0))
          .contains("Lost worker", "4 of 4 runs complete")
          .doesNotContain("Training: ");
      other.expectExit(0);
      for (int seed = 1; seed <= 4; seed++) {
        Runs.run(folder.resolve("alone" + seed), "ks", changes, "seed=" + seed);
        assertThat(Runs.runTables(cluster.run.resolve("seed=" + seed)))
            .isEqualTo(Runs.runTables(folder.resolve("alone" + seed)));
        assertThat(cluster.run.resolve("seed=" + seed).resolve(RunFolder.REPORT)).exists();
      }
    }
  }

  /** How many of the runs in a folder, at any depth, have more than so many bytes of aggregates. */
  private static long longerTables(Path runs, long bytes) {
    if (runs.resolve("aggregates.csv").toFile().length() > bytes) {
      return 1;
    }
    return Stream.ofNullable(runs.toFile().listFiles(File::isDirectory))
        .flatMap(Stream::of)
        .filter(inner -> !inner.getName().matches("\\.arriving|exact"))
        .mapToLong(inner -> longerTables(inner.toPath(), bytes))
        .sum();
  }

  @Test
  void aSweepsRunsOnWorkersGoOnFromACheckpointAfterAStopAndAfterAKill() throws IOException {
    String changes = "training.steps=150 simulation.periods=1500";
    try (TestCluster cluster = new TestCluster(folder, "ks", changes)) {
      String sweep =
          "sweep ks --seeds 2 --nodes 1 --listen " + cluster.address + " " + Launched.sets(changes);
      Path run = cluster.run.resolve("seed=1");
      Path table = run.resolve("aggregates.csv");
      Function<Path, Launched> worker =
          scratch ->
              cluster.start(
                  "env JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=" + scratch,
                  "node --threads 2 --join",
                  cluster.address);
      Launched killed =
          cluster.start("", sweep, "--pace 5 --checkpoint-every 0.5 --out", cluster.run);
      Launched first = worker.apply(folder);
      Launched.await("a checkpoint of each simulation", () -> longerTables(cluster.run, 2000) == 2);
      first.signal("KILL");
      killed.signal("KILL");
      killed.expectExit(137);
      long before =
          Math.max(
              table.toFile().length(),
              cluster.run.resolve("seed=2/aggregates.csv").toFile().length());

      // Only the stop can bring a checkpoint now, so watch the worker's own folders.
      Launched stopped =
          cluster.start("", sweep, "--pace 5 --checkpoint-every 1000 --out", cluster.run);
      Path scratch = Files.createDirectory(folder.resolve("scratch"));
      worker.apply(scratch);
      Launched.await("both runs to move", () -> longerTables(scratch, before) == 2);
      stopped.signal("TERM");
      assertThat(stopped.expectExit(1)).contains("seed=1: Interrupted.", "seed=2: Interrupted.");
      assertThat(table.toFile().length()).isGreaterThan(before);
      assertThat(Files.readString(cluster.run.resolve("sweep.csv"))).contains("Interrupted.");

      // A mark in the first row stays only if no later command makes that row again.
      String marked = Files.readString(table).replaceFirst("\n0,", "\n9,");
      Files.writeString(table, marked);
      Launched last = cluster.start("", sweep, "--out", cluster.run);
      worker.apply(folder);
      last.expectExit(0);
      assertThat(Files.readString(table)).startsWith(marked);
      Files.writeString(table, Files.readString(table).replaceFirst("\n9,", "\n0,"));
      for (int seed = 1; seed <= 2; seed++) {
        Runs.run(folder.resolve("alone" + seed), "ks", changes, "seed=" + seed);
        assertThat(Runs.runTables(cluster.run.resolve("seed=" + seed)))
            .isEqualTo(Runs.runTables(folder.resolve("alone" + seed)));
      }
      assertThat(Checkpoints.any(new RunFolder(run))).isFalse();
    }
  }

  @Test
  void aWorkerThatCannotDoRunsFailsNone() {
    String changes = "behaviour.kind=fixed simulation.periods=50";
    try (TestCluster cluster = TestCluster.ofRules(folder, changes)) {
      Launched coordinator = sweep(cluster, changes, 1);
      cluster.start(
          "env JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=" + folder.resolve("none"),
          "node --threads 1 --join",
          cluster.address);
      assertThat(coordinator.expectExit(0))
          .contains("could not do seed=2", "no temporary folder", "4 of 4 runs complete")
          .doesNotContain("could not do seed=3");
      Runs.run(folder.resolve("alone"), "ks", changes);
      assertThat(Runs.runTables(cluster.run.resolve("seed=1")))
          .isEqualTo(Runs.runTables(folder.resolve("alone")));
    }
  }

  @Test
  void aCalibrationOnWorkersIsTheSameAsAloneAndExitsWithOneIfItFallsShort() {
    String command =
        "calibrate --free behaviour.consumption-fraction=0.3:0.6 economy.capital-share=0.3:0.4 --target net_return=0.2 rbc-textbook --most-runs 5 "
            + Launched.sets(
                "behaviour={kind=fixed,consumption-fraction=0.5} simulation.periods=100");
    try (Launched spread =
            Launched.of(
                Launched.javaForRules(),
                command,
                "--wait 200 --local-nodes 2 --out",
                folder.resolve("spread"));
        Launched alone =
            Launched.of(Launched.javaForRules(), command, "--out", folder.resolve("alone"))) {
      assertThat(spread.expectExit(1)).contains("joined with", "Run 5 of at most 5", "Not reached");
      alone.expectExit(1);
      assertThat(folder.resolve("spread/calibration.json"))
          .hasSameBinaryContentAs(folder.resolve("alone/calibration.json"));
      assertThat(Runs.runTables(folder.resolve("spread/run")))
          .isEqualTo(Runs.runTables(folder.resolve("alone/run")));
    }
  }

  @Test
  void aRestartedJobGoesOnWithItsOwnRunAndNoOther() {
    String changes = "behaviour.kind=habit simulation.periods=1000";
    try (TestCluster cluster = TestCluster.ofRules(folder, changes)) {
      String job = "run ks --resume " + Launched.sets(changes);
      Launched first =
          cluster.start("", job, "--pace 10 --checkpoint-every 0.2 --out", cluster.run);
      cluster.awaitMidway(first, RunPosition.Phase.SIMULATION);
      first.signal("TERM");
      first.expectExit(1);
      assertThat(cluster.start("", job, "--seed 5 --out", cluster.run).expectExit(2))
          .contains("another scenario");
      Launched second = cluster.start("", job, "--out", cluster.run);
      cluster.expectSameBytes(second);
      assertThat(second.output()).doesNotContain("period 0 ");
      assertThat(cluster.start("", job, "--out", cluster.run).expectExit(0))
          .doesNotContain("Simulating");
    }
  }

  @Test
  void aJobGoesOnWithTheWorkersThatHaveJoined() {
    Address address = Address.parse("127.0.0.1:" + Launched.freePort(), "--listen");
    ClusterSettings.Flags flags = new ClusterSettings.Flags(false, Duration.ofMillis(100), false);
    ClusterSettings settings =
        new ClusterSettings(List.of(address), () -> address, ClusterFile.NONE, flags);
    List<RunEvent> events = new CopyOnWriteArrayList<>();
    Coordinator.ClusterSpec spec = new Coordinator.ClusterSpec(settings, 2, true);
    try (Coordinator coordinator = new Coordinator(1, Catalogue.builtIn(), spec, events::add)) {
      assertThatThrownBy(() -> coordinator.awaitWorkers(() -> false))
          .hasMessageContaining("Only 0 of 2");
      try (Launched worker =
          Launched.of(Launched.javaForRules(), "node --threads 1 --join " + address)) {
        worker.awaitOutput("Joined");
        Launched.await("the worker", () -> !coordinator.workers().isEmpty());
        assertThat(coordinator.awaitWorkers(() -> false)).isTrue();
      }
    }
    assertThat(events)
        .anyMatch(
            event ->
                event instanceof RunEvent.Noted noted
                    && noted.message().contains("without the others"));
  }

  @Test
  void waitsAreBoundedAndSayWhatIsMissing() {
    try (TestCluster cluster =
        TestCluster.ofRules(folder, "behaviour.kind=fixed simulation.periods=20")) {
      assertThat(cluster.worker("--wait 1").expectExit(1))
          .contains("Cannot reach a coordinator at " + cluster.address);
      assertThat(cluster.listen(2, "--wait 1").expectExit(1))
          .contains("Only 0 of 2 workers joined", "oikos resume");
      Path sweep = folder.resolve("sweep");
      assertThat(
              cluster
                  .start(
                      "", "sweep rbc --wait 1 --nodes 1 --listen", cluster.address, "--out", sweep)
                  .expectExit(1))
          .contains("Only 0 of 1 worker joined", "sweep.csv");
      assertThat(sweep.resolve("sweep.csv")).content().contains("Not begun.");
      cluster.expectSameBytes(cluster.coordinator("", ""));
    }
  }
}
