package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.testing.Launched;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random faults: {@code mvn test -Psoak}. {@code -Dsoak.seed=N} draws others. */
@Tag("soak")
class SoakTest {
  /**
   * The period that the run must have passed after each round of faults, so that the next round
   * falls on the announcement, the reform or its aftermath.
   */
  private static final int[] MILESTONES = {1, 130, 190, 240, 300};

  private static final int FAULTS_IN_A_ROUND = 10;

  @TempDir Path folder;

  static Stream<Object[]> runs() {
    return Stream.of(
        new Object[] {"aiyagari-debt", "", "training.steps=1000"},
        new Object[] {
          "aiyagari-patience",
          "Land Leaning",
          "training.steps=1000 economy.borrowing-limit=1 economy.firm.kind=land government={kind=leaning,labour-tax=0.2,progressivity=0.1} events=[{period=250,announced=200,set=government.capital-tax,to=0.2}]"
        },
        new Object[] {
          "capital-tax-cut",
          "",
          "training.steps=1000 events=[{period=250,announced=150,set=government.capital-tax,to=0}]"
        },
        new Object[] {
          "ks-mixed",
          "Cautious",
          "training.steps=1000 population.types.habit.behaviour.kind=cautious"
        },
        new Object[] {
          "imitation-mixed",
          "Pessimist",
          "training.steps=1000 population.types={learners.share=0.5,gloomy={share=0.2,behaviour.kind=pessimist}} events=[{period=250,announced=200,scale=technology,by=1.02}]"
        });
  }

  @ParameterizedTest
  @MethodSource("runs")
  void noByteChangesNothingHangsAndEveryLivingWorkerEndsAtWork(
      String scenario, String examples, String changes) {
    Path[] plugins =
        Launched.words(examples).stream()
            .map(name -> Path.of("docs/examples", name + ".java"))
            .toArray(Path[]::new);
    String options =
        Stream.of(plugins).map(file -> "--plugin " + file).collect(Collectors.joining(" "));
    Random random = new Random(Long.getLong("soak.seed", 1) * 31 + scenario.hashCode());
    Map<RandomFaults.Fault, Integer> faults = new TreeMap<>();
    // Enough households that each of three workers has a block.
    try (NetworkNamespaces hosts = new NetworkNamespaces(RandomFaults.HOSTS);
        TestCluster cluster =
            new TestCluster(
                folder,
                scenario,
                changes + " population.size=8000 simulation.burn-in=100 simulation.periods=4000")) {
      Launched.require("curl");
      RandomFaults injector = new RandomFaults(hosts, cluster, random, options);
      for (int round = 0; round < MILESTONES.length; round++) {
        for (int fault = 0; fault < FAULTS_IN_A_ROUND; fault++) {
          faults.merge(injector.injectFault(), 1, Integer::sum);
        }
        injector.awaitAllAtWork(MILESTONES[round]);
      }
      System.out.println(
          scenario
              + ": "
              + faults
              + "; workers given up: "
              + injector.losses()
              + "; periods: "
              + cluster.periods());
      assertThat(injector.losses()).isPositive();
      cluster.expectSameBytes(injector.finish(), plugins);
    }
  }
}
