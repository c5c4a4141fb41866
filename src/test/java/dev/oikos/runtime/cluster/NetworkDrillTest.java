package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.Result;
import dev.oikos.output.store.RunPosition;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The drill's cases of broken links and of names, between network namespaces. */
@Tag("drill")
class NetworkDrillTest {
  private static final String ENDLESS = "behaviour.kind=habit simulation.periods=unlimited";

  @TempDir Path folder;

  /** Each cut is from one host to another, of which the first is the coordinator. */
  @ParameterizedTest
  @CsvSource({"0>1 1>0, 1", "0>1, 1", "2>0, 1", "1>2 2>1, 0", "1>2, 0"})
  void aBrokenLinkCostsOnlyTheWorkerAtItsEndWhichComesBack(String cuts, int lost) {
    try (NetworkNamespaces hosts = new NetworkNamespaces(3);
        TestCluster cluster = new TestCluster(folder, "ks", ENDLESS)) {
      String address = hosts.address(0) + ":25520";
      Launched coordinator =
          cluster.coordinator(
              hosts.enter(0),
              "--pace 50 --checkpoint-every 1 --insecure --nodes 2 --listen " + address);
      List<Launched> workers =
          IntStream.of(1, 2)
              .mapToObj(
                  host ->
                      cluster.start(
                          hosts.enter(host),
                          "node --threads 1 --insecure --join",
                          address,
                          "--listen",
                          hosts.address(host) + ":25520"))
              .toList();
      cluster.awaitMidway(coordinator, RunPosition.Phase.SIMULATION);
      for (boolean cut : new boolean[] {true, false}) {
        Stream.of(cuts.split(" "))
            .forEach(link -> hosts.cut(link.charAt(0) - '0', link.charAt(2) - '0', cut));
        Launched.sleep(cut ? 15_000 : 0);
      }
      Launched.await(
          "the worker to be back, or to give up",
          () ->
              coordinator.output().split("joined with").length > 2 + lost
                  || workers.stream().anyMatch(worker -> !worker.handle().isAlive()));
      workers.forEach(
          worker ->
              assertThat(worker.handle().isAlive())
                  .as(worker.output() + coordinator.output())
                  .isTrue());
      coordinator.awaitOutput("(?s)(joined with.*){" + (2 + lost) + "}Simulating");
      long before = cluster.written();
      Launched.await("the run to move", () -> cluster.written() > before + 20_000);
      coordinator.signal("TERM");
      assertThat(coordinator.expectExit(0).split("Lost worker")).hasSize(1 + lost);
      workers.forEach(worker -> worker.expectExit(0));
      expectTheSameAsAlone(cluster);
    }
  }

  private void expectTheSameAsAlone(TestCluster cluster) {
    double[] output = Result.open(cluster.run).column("aggregates.csv", "output");
    Runs.run(
        folder.resolve("alone"),
        "ks",
        "behaviour.kind=habit simulation.burn-in=0 simulation.periods=" + output.length);
    assertThat(cluster.run.resolve("aggregates.csv"))
        .hasSameBinaryContentAs(folder.resolve("alone/aggregates.csv"));
  }

  /**
   * On each host, its own name stands for the first address, as on Debian and Ubuntu if that is
   * 127.0.1.1.
   */
  @ParameterizedTest
  @CsvSource({"alpha, beta, true", "lab_alpha, lab_beta, false"})
  void theManualsStepsWorkWithTheNamesThatMachinesHave(String first, String second, boolean stock)
      throws IOException {
    try (NetworkNamespaces hosts = new NetworkNamespaces(2);
        TestCluster cluster = new TestCluster(folder, "ks", Runs.BRIEF)) {
      Path keys = cluster.keys("conf");
      IntFunction<String> enter =
          host -> {
            String names =
                (host == 0 && stock ? "127.0.1.1" : hosts.address(0))
                    + " "
                    + first
                    + "\n"
                    + (host == 1 && stock ? "127.0.1.1" : hosts.address(1))
                    + " "
                    + second
                    + "\n127.0.0.1 localhost\n";
            return hosts.enter(host)
                + " env JAVA_TOOL_OPTIONS=-Djdk.net.hosts.file="
                + Runs.write(folder.resolve("hosts" + host), names);
          };
      Launched coordinator =
          cluster.coordinator(
              enter.apply(0),
              "--nodes 1 --listen "
                  + first
                  + ":25520 --cluster-conf "
                  + keys.resolve("coordinator.conf"));
      Launched worker =
          cluster.start(
              enter.apply(1),
              "node --join " + first + ":25520 --listen " + second + ":25520 --cluster-conf",
              keys.resolve("worker.conf"));
      assertThat(cluster.expectSameBytes(coordinator).timing().bytesPerPeriod()).isPositive();
      worker.expectExit(0);
    }
  }
}
