package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One undisturbed run on real workers. {@link ClusterTest} has the failures. */
class LocalWorkersTest {
  @TempDir Path folder;

  @Test
  void risksDebtsAReformAndPlugInsGiveTheSameBytesOnWorkers() {
    Path firm = Path.of("docs/examples/Land.java");
    Path government = Path.of("docs/examples/Leaning.java");
    String changes =
        " population.size=3000 economy.borrowing-limit=1 economy.firm.kind=land government={kind=leaning,labour-tax=0.2,progressivity=0.1} events=[{period=50,announced=40,set=government.capital-tax,to=0.2}]";
    try (TestCluster cluster = new TestCluster(folder, "aiyagari-patience", Runs.BRIEF + changes)) {
      Launched coordinator =
          cluster.coordinator(
              "", "--wait 200 --local-nodes 2 --plugin " + firm + " --plugin " + government);
      assertThat(cluster.expectSameBytes(coordinator, firm, government).timing().bytesPerPeriod())
          .isPositive();
    }
  }
}
