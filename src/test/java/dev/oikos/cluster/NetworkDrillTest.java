package dev.oikos.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The drill's cases of host names, between network namespaces. */
@Tag("drill")
class NetworkDrillTest {

  @TempDir Path folder;

  /**
   * On each host, its own name stands for the first address, as on Debian and Ubuntu if that is
   * 127.0.1.1.
   */
  @ParameterizedTest
  @CsvSource({"alpha, beta, true", "lab_alpha, lab_beta, false"})
  void theManualsStepsWorkWithTheNamesThatMachinesHave(String first, String second, boolean stock)
      throws IOException {
    try (Hosts hosts = new Hosts(2);
        Rig rig = new Rig(folder, "ks", Runs.BRIEF)) {
      Path keys = rig.keys("conf");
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
          rig.coordinator(
              enter.apply(0),
              "--nodes 1 --listen "
                  + first
                  + ":25520 --cluster-conf "
                  + keys.resolve("coordinator.conf"));
      Launched worker =
          rig.start(
              enter.apply(1),
              "node --join " + first + ":25520 --listen " + second + ":25520 --cluster-conf",
              keys.resolve("worker.conf"));
      assertThat(rig.expectSameBytes(coordinator).timing().bytesPerPeriod()).isPositive();
      worker.expectExit(0);
    }
  }
}
