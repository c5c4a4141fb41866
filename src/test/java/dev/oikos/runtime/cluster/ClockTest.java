package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.testing.Launched;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keys on machines whose clocks are wrong. */
@Tag("integration")
class ClockTest {
  @TempDir Path folder;

  private static String clock(String offset) {
    return "env FAKETIME_DONT_FAKE_MONOTONIC=1 FAKETIME_FORCE_MONOTONIC_FIX=0 "
        + Launched.require("faketime")
        + " -m -f "
        + offset;
  }

  @Test
  void freshKeysWorkOnAClockThatIsDaysBehindAndOtherwiseTheClockIsNamed() throws IOException {
    String behind = clock("-30d");
    try (TestCluster cluster =
        TestCluster.ofRules(folder, "behaviour.kind=fixed simulation.periods=20")) {
      Path keys = cluster.keys("keys");
      String node = "node --threads 1 --join " + cluster.address + " --cluster-conf";
      Path worker = keys.resolve("worker.conf");
      String listen =
          "--nodes 1 --wait 200 --listen "
              + cluster.address
              + " --cluster-conf "
              + keys.resolve("coordinator.conf");

      try (Launched wrong = cluster.coordinator(behind, listen)) {
        wrong.awaitOutput("Workers may be unable to join. This machine's clock says");
        assertThat(cluster.start("", node, worker).expectExit(1))
            .contains("Check the coordinator's clock", "is valid from");
        wrong.handle().children().forEach(ProcessHandle::destroy);
        wrong.expectExit(1);
      }

      Launched coordinator = cluster.coordinator("", listen);
      assertThat(cluster.start(behind, node, worker).expectExit(1))
          .contains("not valid yet", "This machine's clock says", "Set the clock")
          .doesNotContain("authority");
      assertThat(cluster.start(clock("+6y"), node, worker).expectExit(1))
          .contains("has expired", "This machine's clock says", "make-keys");
      cluster.start(clock("-2d"), node, worker).expectExit(0);
      cluster.expectSameBytes(coordinator);
    }
  }
}
