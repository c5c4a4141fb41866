package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The quick part of the failure drill. */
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
      Launched first = cluster.coordinator("", "--local-nodes 2");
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
  void risksDebtsAReformAndPlugInsGiveTheSameBytesOnWorkers() {
    Path firm = Path.of("docs/examples/Land.java");
    Path government = Path.of("docs/examples/Leaning.java");
    String changes =
        " population.size=3000 economy.borrowing-limit=1 economy.firm.kind=land government={kind=leaning,labour-tax=0.2,progressivity=0.1} events=[{period=50,announced=40,set=government.capital-tax,to=0.2}]";
    try (TestCluster cluster = new TestCluster(folder, "aiyagari-patience", Runs.BRIEF + changes)) {
      Launched coordinator =
          cluster.coordinator("", "--local-nodes 2 --plugin " + firm + " --plugin " + government);
      assertThat(cluster.expectSameBytes(coordinator, firm, government).timing().bytesPerPeriod())
          .isPositive();
    }
  }

  @Test
  void trafficBeforeAStopCountsInTheWholeRunsTiming() {
    try (TestCluster cluster =
        new TestCluster(folder, "ks", "behaviour.kind=fixed simulation.periods=3000")) {
      Launched first = cluster.coordinator("", "--local-nodes 1 --pace 10");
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
        new TestCluster(folder, "ks", "behaviour.kind=fixed simulation.periods=unlimited")) {
      Launched coordinator = cluster.coordinator("", "--local-nodes 1 --pace 5 --verbose");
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

  @Test
  void aWorkerThatCannotDoRunsFailsNone() {
    String changes = "behaviour.kind=fixed simulation.periods=50";
    try (TestCluster cluster = new TestCluster(folder, "ks", changes)) {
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
            Launched.oikos(command, "--local-nodes 2 --out", folder.resolve("spread"));
        Launched alone = Launched.oikos(command, "--out", folder.resolve("alone"))) {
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
    try (TestCluster cluster = new TestCluster(folder, "ks", changes)) {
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
  void waitsAreBoundedAndSayWhatIsMissing() {
    try (TestCluster cluster = new TestCluster(folder, "ks", Runs.BRIEF)) {
      assertThat(cluster.worker("--wait 1").expectExit(1))
          .contains("Cannot reach a coordinator at " + cluster.address);
      assertThat(cluster.listen(2, "--wait 1").expectExit(1))
          .contains("Only 0 of 2 workers joined", "oikos resume");
      cluster.expectSameBytes(cluster.coordinator("", ""));
    }
  }
}
