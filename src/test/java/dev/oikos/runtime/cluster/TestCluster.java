package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.Oikos;
import dev.oikos.Result;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A coordinator and its workers as real JVMs, and the undisturbed run that they must match. */
final class TestCluster implements AutoCloseable {

  private final List<String> java;
  private final List<Launched> processes = new ArrayList<>();
  private final Path folder;
  private final String scenario;
  private final String changes;
  final Path run;
  final String address = "127.0.0.1:" + Launched.freePort();

  TestCluster(Path folder, String scenario, String changes) {
    this(Launched.java(), folder, scenario, changes);
  }

  private TestCluster(List<String> java, Path folder, String scenario, String changes) {
    this.java = java;
    this.folder = folder;
    this.scenario = scenario;
    this.changes = changes;
    run = folder.resolve("run");
  }

  /** A cluster for {@code ks} with changes that make every household follow a rule. */
  static TestCluster ofRules(Path folder, String changes) {
    return ofRules(folder, "ks", changes);
  }

  /** A cluster for a scenario in which nobody learns. */
  static TestCluster ofRules(Path folder, String scenario, String changes) {
    return new TestCluster(Launched.javaForRules(), folder, scenario, changes);
  }

  /** Starts Oikos behind a command prefix, such as one that enters a network namespace. */
  Launched start(String prefix, Object... arguments) {
    processes.add(
        Launched.of(
            Stream.concat(Launched.words(prefix).stream(), java.stream()).toList(), arguments));
    return processes.get(processes.size() - 1);
  }

  Launched coordinator(String prefix, String options) {
    boolean begun = Files.exists(run.resolve(RunFolder.SCENARIO));
    return begun
        ? start(prefix, "resume", run, options)
        : start(prefix, "run", scenario, Launched.sets(changes), "--out", run, options);
  }

  Launched listen(int workers, String options) {
    return coordinator("", "--listen " + address + " --nodes " + workers + " " + options);
  }

  Launched worker(Object... options) {
    return start(
        "",
        Stream.concat(Stream.of("node --threads 1 --join " + address), Stream.of(options))
            .toArray());
  }

  /** The bytes in the tables that grow as a run moves. */
  long written() {
    return Stream.of(Tables.LEARNING, Tables.AGGREGATES)
        .mapToLong(table -> run.resolve(table.file()).toFile().length())
        .sum();
  }

  long periods() {
    Path table = run.resolve(Tables.AGGREGATES.file());
    return Files.exists(table) ? UserFiles.text(table, 1 << 30).lines().count() - 1 : 0;
  }

  /** Waits until a phase is under way, and has a checkpoint of its own. */
  void awaitMidway(Launched coordinator, RunPosition.Phase phase) {
    coordinator.awaitOutput(
        phase == RunPosition.Phase.TRAINING ? "Training: step [1-9]" : "Simulating: period [1-9]");
    Launched.await("a checkpoint", () -> run.resolve("checkpoint").toFile().exists());
  }

  /** Waits for the next loss of a worker and then for the run to move, and returns the seconds. */
  double awaitRecovery(Launched coordinator, int number) {
    long began = System.nanoTime();
    coordinator.awaitOutput("(?s)(Lost worker.*){" + number + "}(Training|Simulating): ");
    Launched.sleep(100);
    long before = written();
    Launched.await("the run to move", () -> written() > before || !coordinator.handle().isAlive());
    return (System.nanoTime() - began) / 1e9;
  }

  /** Waits for success, and compares every CSV file and the policy with a run in one JVM. */
  Summary expectSameBytes(Launched coordinator, Path... plugins) {
    coordinator.expectExit(0);
    Path undisturbed = undisturbed(plugins);
    assertThat(Runs.runTables(run)).isEqualTo(Runs.runTables(undisturbed));
    return Summary.read(new RunFolder(run));
  }

  /** Waits for a written model's success, and compares its tables and summary with one JVM's. */
  Result expectSameResults(Launched coordinator, Path... plugins) {
    coordinator.expectExit(0);
    Runs.expectSameResults(run, undisturbed(plugins));
    return Result.open(run);
  }

  private Path undisturbed(Path... plugins) {
    Oikos oikos = new Oikos();
    for (Path plugin : plugins) {
      oikos = oikos.withPlugin(plugin);
    }
    return oikos.run(Runs.scenario(scenario, changes), folder.resolve("undisturbed")).folder();
  }

  /** Makes a set of keys in a new folder, and returns the folder with the two configurations. */
  Path keys(String name) throws IOException {
    Path conf = Files.createDirectories(folder.resolve(name));
    for (String file : List.of("coordinator.conf", "worker.conf")) {
      Files.copy(Path.of("cluster-conf", file), conf.resolve(file));
    }
    Launched.of(List.of("sh", "cluster-conf/make-keys"), conf.resolve("keys")).succeed();
    return conf;
  }

  @Override
  public void close() {
    processes.forEach(Launched::close);
  }
}
