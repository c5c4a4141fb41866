package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.summary.Summary;
import dev.oikos.output.store.RunPosition;
import dev.oikos.testing.Launched;
import dev.oikos.testing.LinkFiles;
import dev.oikos.testing.Python;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The failure drill: {@code mvn test -Pdrill}. Every case must give the undisturbed run's bytes.
 */
@Tag("drill")
class DrillTest {
  private static final String LONG = "training.steps=6000 simulation.periods=1500";
  private static final String PACED = "--pace 100 --checkpoint-every 1";
  private static final double MOST_STALL_SECONDS = 30;

  /** Slow enough that the epidemic, which lasts 80 periods, still spreads when a fault comes. */
  private static final String SLOW = "--wait 200 --pace 6 --checkpoint-every 1";

  private static final String VILLAGE = "src/test/resources/models/village.conf";
  private static final String UNDER_WAY = "Simulating: period [2-9]\\d ";
  private static final Map<String, String> MODELS =
      Map.of(
          "exchange",
          "agents.trader.size=5000",
          "epidemic",
          "agents.person.size=50000 parameters={contagion=0.11,first_cases=0.001}",
          "entrepreneurs",
          "agents.household.size=3000 agents.household.rule.c=min(cash,0.15*cash+0.3*z^(-2))",
          VILLAGE,
          "agents.farm.size=4000");

  @TempDir Path folder;

  static Stream<Object[]> learnersAndWorkers() {
    return Stream.of(
            "training.steps=600",
            "training.algorithm=sac training.profile=paper training.steps=300",
            "training.algorithm=ppo training.steps=600")
        .flatMap(learner -> Stream.of(1, 2, 3).map(workers -> new Object[] {learner, workers}));
  }

  @ParameterizedTest
  @MethodSource("learnersAndWorkers")
  void anyNumberOfWorkers(String learner, int workers) {
    try (TestCluster cluster = new TestCluster(folder, "ks", learner + " simulation.periods=200")) {
      Summary summary =
          cluster.expectSameBytes(cluster.coordinator("", "--local-nodes " + workers));
      assertThat(summary.timing().bytesPerPeriod()).isPositive();
    }
  }

  private static void expectRecovery(TestCluster cluster, Launched coordinator, int number) {
    double seconds = cluster.awaitRecovery(coordinator, number);
    System.out.printf(Locale.ROOT, "The run moved again after %.1f s.%n", seconds);
    assertThat(seconds).isLessThan(MOST_STALL_SECONDS);
  }

  @ParameterizedTest
  @CsvSource({"TRAINING, 2, 1", "SIMULATION, 2, 1", "SIMULATION, 3, 2", "TRAINING, 1, 1"})
  void killedWorkers(RunPosition.Phase phase, int workers, int killed) {
    try (TestCluster cluster = new TestCluster(folder, "ks-mixed", LONG)) {
      Launched coordinator = cluster.listen(workers, PACED);
      List<Launched> started = Stream.generate(cluster::worker).limit(workers).toList();
      cluster.awaitMidway(coordinator, phase);
      for (int worker = 0; worker < killed; worker++) {
        started.get(worker).signal("KILL");
        expectRecovery(cluster, coordinator, worker + 1);
      }
      assertThat(cluster.expectSameBytes(coordinator).timing().recoveries()).isEqualTo(killed);
    }
  }

  static Stream<Object[]> linksAndWorkers() {
    return Stream.of("neighbours.rewiring=0", "neighbours.rewiring=1", "file")
        .flatMap(links -> Stream.of(1, 2, 3).map(workers -> new Object[] {links, workers}));
  }

  @ParameterizedTest
  @MethodSource("linksAndWorkers")
  void neighboursWithAWorkerKilledAndAnotherJoiningLate(String links, int workers) {
    String population =
        links.equals("file")
            ? LinkFiles.write(folder, 4000)
                + " population.file.types.a.behaviour={kind=imitator,wait=20}"
            : links + " population.size=4000";
    String changes =
        population
            + " training.steps=300 simulation.periods=1200 events=[{period=100,scale=technology,by=1.02}]";
    try (TestCluster cluster = new TestCluster(folder, "imitation-mixed", changes)) {
      Launched coordinator = cluster.listen(workers, PACED);
      List<Launched> started = Stream.generate(cluster::worker).limit(workers).toList();
      cluster.awaitMidway(coordinator, RunPosition.Phase.SIMULATION);
      started.get(0).signal("KILL");
      expectRecovery(cluster, coordinator, 1);
      cluster.worker();
      coordinator.awaitOutput("(?s)Lost worker.*joined.*Simulating");
      assertThat(cluster.expectSameBytes(coordinator).timing().recoveries()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void agesAndDebtWithAWorkerKilled(int workers) {
    String changes = "government.debt=0.3 training.steps=300 simulation.periods=1200";
    try (TestCluster cluster = new TestCluster(folder, "pension-cut-mixed", changes)) {
      Launched coordinator = cluster.listen(workers, PACED);
      List<Launched> started = Stream.generate(cluster::worker).limit(workers).toList();
      cluster.awaitMidway(coordinator, RunPosition.Phase.SIMULATION);
      started.get(0).signal("KILL");
      expectRecovery(cluster, coordinator, 1);
      assertThat(cluster.expectSameBytes(coordinator).timing().recoveries()).isEqualTo(1);
    }
  }

  private TestCluster ofModel(String model, String... more) {
    String changes = MODELS.get(model) + " simulation.periods=200 simulation.burn-in=50";
    return TestCluster.ofRules(folder, model, changes + String.join("", more));
  }

  static Stream<Object[]> modelsAndWorkers() {
    return Stream.concat(
        Stream.<Object[]>of(new Object[] {VILLAGE, 2}),
        Stream.of("exchange", "epidemic", "entrepreneurs")
            .flatMap(model -> Stream.of(1, 2, 3).map(workers -> new Object[] {model, workers})));
  }

  @ParameterizedTest
  @MethodSource("modelsAndWorkers")
  void aWrittenModelWithAWorkerKilledAndAnotherJoiningLate(String model, int workers) {
    try (TestCluster cluster = ofModel(model)) {
      Launched coordinator = cluster.listen(workers, SLOW);
      List<Launched> started = Stream.generate(cluster::worker).limit(workers).toList();
      coordinator.awaitOutput(UNDER_WAY);
      started.get(0).signal("KILL");
      expectRecovery(cluster, coordinator, 1);
      cluster.worker();
      coordinator.awaitOutput("(?s)Lost worker.*joined.*Simulating");
      assertThat(cluster.expectSameResults(coordinator).figure("timing", "recoveries"))
          .isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exchange", "epidemic", "entrepreneurs", VILLAGE})
  void aWrittenModelWhoseFileHasGoneRunsOnWorkersAndResumesOnOthers(String model)
      throws IOException {
    Path original =
        Path.of(
            model.equals(VILLAGE)
                ? VILLAGE.replace(".conf", ".model")
                : "src/main/resources/dev/oikos/presets/" + model + ".model");
    Path file = Files.copy(original, folder.resolve("own.model"));
    try (TestCluster cluster = ofModel(model, " model=" + file)) {
      Launched first = cluster.listen(1, SLOW);
      first.awaitOutput("Waiting at");
      Files.delete(file);
      cluster.worker();
      first.awaitOutput(UNDER_WAY);
      first.signal("TERM");
      first.expectExit(1);

      Launched second = cluster.coordinator("", "--wait 200 --local-nodes 2");
      assertThat(second.expectExit(0)).doesNotContain("period 0 ");
      // Only the undisturbed run needs it.
      Files.copy(original, file);
      cluster.expectSameResults(second);
    }
  }

  @ParameterizedTest
  @CsvSource({"ks, fixed", "imitation, imitator"})
  void pythonCopiesOfBuiltInRulesOnTwoWorkersWithOneKilled(String preset, String kind) {
    Python.with("numpy");
    String plugin = "--plugin src/test/python/copies.py";
    String changes = "simulation.periods=1200 simulation.burn-in=100 behaviour.kind=" + kind;
    try (TestCluster cluster = new TestCluster(folder, preset, changes + "-copy")) {
      Launched coordinator = cluster.listen(2, PACED + " " + plugin);
      Launched first = cluster.worker(plugin);
      cluster.worker(plugin);
      cluster.awaitMidway(coordinator, RunPosition.Phase.SIMULATION);
      List<ProcessHandle> pythons = first.handle().children().toList();
      first.signal("KILL");
      expectRecovery(cluster, coordinator, 1);
      assertThat(pythons).isNotEmpty();
      Launched.await(
          "its Python to end",
          () -> pythons.stream().allMatch(python -> python.info().command().isEmpty()));
      Path edited =
          Runs.write(
              folder.resolve("copies.py"),
              UserFiles.text(Path.of("src/test/python/copies.py"), 10_000) + "# edited\n");
      assertThat(cluster.worker("--plugin", edited).awaitOutput("(?i)plug-ins").group())
          .isNotEmpty();
      coordinator.expectExit(0);
      Runs.run(folder.resolve("built-in"), preset, changes);
      assertThat(Runs.runTables(cluster.run)).isEqualTo(Runs.runTables(folder.resolve("built-in")));
    }
  }

  @Test
  void aFrozenWorkerWakesAndIsGivenWorkAgain() {
    try (TestCluster cluster =
        new TestCluster(
            folder, "ks-new-technology", "training.steps=500 simulation.periods=2500")) {
      Launched coordinator = cluster.listen(2, PACED);
      Launched frozen = cluster.worker();
      cluster.worker();
      cluster.awaitMidway(coordinator, RunPosition.Phase.SIMULATION);
      frozen.signal("STOP");
      Launched.sleep(2000);
      frozen.signal("CONT");
      Launched.sleep(1000);
      assertThat(coordinator.output()).doesNotContain("Lost worker");
      frozen.signal("STOP");
      expectRecovery(cluster, coordinator, 1);
      frozen.signal("CONT");

      coordinator.awaitOutput("(?s)Lost worker.*joined.*Simulating");
      cluster.expectSameBytes(coordinator);
      assertThat(frozen.expectExit(0)).contains("Joining again");
    }
  }

  @Test
  void aCoordinatorKilledAtRandomMomentsResumesOnAnyNumberOfNodes() {
    Random random = new Random(1);
    try (TestCluster cluster =
        new TestCluster(
            folder,
            "ks-mixed",
            "training.algorithm=td3 training.steps=5000 simulation.periods=1200")) {
      for (int kill = 0; kill < 8; kill++) {
        Launched coordinator =
            cluster.coordinator(
                "",
                "--pace 100 --checkpoint-every 0.3" + (kill % 4 == 1 ? " --local-nodes 2" : ""));
        coordinator.awaitOutput("Training|Simulating");
        List<ProcessHandle> workers = coordinator.handle().children().toList();
        Launched.sleep(300 + random.nextInt(3000));
        coordinator.signal("KILL");
        Launched.await(
            "the local workers to end", () -> workers.stream().noneMatch(ProcessHandle::isAlive));
      }
      cluster.expectSameBytes(cluster.coordinator("", "--local-nodes 1"));
    }
  }

  @Test
  void aCoordinatorKilledWhileItWritesACheckpointIsFoundAgainByItsWorker() {
    try (TestCluster cluster =
        new TestCluster(
            folder, "ks", "behaviour.kind=habit population.size=2000000 simulation.periods=100")) {
      Launched first = cluster.listen(1, "--checkpoint-every 0.3");
      Launched worker = cluster.worker();
      Path unfinished = cluster.run.resolve("checkpoint/00000003.ckpt.tmp");
      Launched.await("a half-written checkpoint", () -> unfinished.toFile().length() > 0);
      first.handle().destroyForcibly();
      first.expectExit(137);
      assertThat(unfinished).exists();

      cluster.expectSameBytes(cluster.listen(1, ""));
      worker.expectExit(0);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPartitionOverTls(boolean heals) throws IOException {
    try (NetworkNamespaces hosts = new NetworkNamespaces(3);
        TestCluster cluster =
            new TestCluster(folder, "ks-mixed", "training.steps=500 simulation.periods=2500")) {
      Path keys = cluster.keys("conf");
      String address = hosts.address(0) + ":25520";
      Launched coordinator =
          cluster.coordinator(
              hosts.enter(0),
              PACED
                  + " --nodes 2 --listen "
                  + address
                  + " --cluster-conf "
                  + keys.resolve("coordinator.conf"));
      String join =
          "node --threads 1 --wait 20 --join "
              + address
              + " --cluster-conf "
              + keys.resolve("worker.conf");
      cluster.start(hosts.enter(1), join);
      Launched cutOff = cluster.start(hosts.enter(2), join);
      cluster.awaitMidway(coordinator, RunPosition.Phase.SIMULATION);
      hosts.connect(2, false);
      Launched.sleep(1500);
      hosts.connect(2, true);
      Launched.sleep(3000);
      assertThat(coordinator.output()).doesNotContain("Lost worker");
      hosts.connect(2, false);
      expectRecovery(cluster, coordinator, 1);
      if (heals) {
        hosts.connect(2, true);
        coordinator.awaitOutput("(?s)Lost worker.*joined.*Simulating");
      }

      cluster.expectSameBytes(coordinator);
      assertThat(cutOff.expectExit(heals ? 0 : 1))
          .contains(heals ? "Joining again" : "Cannot reach a coordinator");
    }
  }

  @Test
  void aFullDiskLeavesAFolderThatResumes() throws IOException {
    NetworkNamespaces.requireRoot();
    List<String> mount = List.of("mount");
    Launched.of(mount, "-t tmpfs -o size=600k tmpfs", folder).succeed();
    try (TestCluster cluster =
        new TestCluster(folder, "ks", "behaviour.kind=habit simulation.periods=5000")) {
      assertThat(cluster.coordinator("", "--checkpoint-every 0.2").expectExit(1))
          .contains("No space left", "oikos resume");
      Launched.of(mount, "-o remount,size=50m", folder).succeed();
      cluster.expectSameBytes(cluster.coordinator("", ""));
    } finally {
      Launched.of(List.of("umount", "--lazy"), folder).succeed();
    }
  }

  @Test
  void theBytesOfAPeriodDoNotGrowWithThePopulationAndTheCoordinatorNeverHoldsIt() {
    List<Double> bytes = new ArrayList<>();
    for (int size : new int[] {100_000, 10_000_000}) {
      try (TestCluster cluster =
          new TestCluster(
              folder.resolve("n" + size),
              "ks",
              "behaviour.kind=fixed simulation.periods=300 population.size=" + size)) {
        // 10 million households take 160 MB.
        Launched coordinator =
            cluster.coordinator(
                "env JAVA_TOOL_OPTIONS=-Xmx150m",
                "--checkpoint-every 2 --nodes 2 --listen " + cluster.address);
        cluster.worker();
        cluster.worker();
        bytes.add(cluster.expectSameBytes(coordinator).timing().bytesPerPeriod());
      }
    }
    System.out.println("Bytes a period, at 100,000 and at 10 million households: " + bytes);
    assertThat(bytes.get(1)).isCloseTo(bytes.get(0), withinPercentage(2));
  }
}
