package dev.oikos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.summary.Summary;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.output.store.RunPosition;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SameBytesTest {
  @TempDir Path folder;

  private Map<String, String> run(String name, int threads, String preset, String changes) {
    new Oikos()
        .withThreads(threads)
        .run(Runs.scenario(preset, Runs.BRIEF, changes), folder.resolve(name));
    return Runs.runTables(folder.resolve(name));
  }

  @ParameterizedTest
  @CsvSource({
    "ks-mixed, euler",
    "rbc-grid, ppo",
    "ks, sac",
    "rbc, td3",
    "ks-mild, ddpg",
    "aiyagari-patience, euler",
    "aiyagari-debt, ppo",
    "aiyagari-debt, sac",
    "aiyagari, td3",
    "ks-unequal, ddpg"
  })
  void threadsAndResumptionsChangeNothingAndSeedsDo(String preset, String algorithm) {
    String changes =
        "training.algorithm="
            + algorithm
            + (preset.matches("aiyagari.*|ks-unequal")
                ? " population.size=1500 simulation.burn-in=20"
                : "");
    Map<String, String> one = run("one", 1, preset, changes);

    assertThat(one).containsKey("staggered/distribution.csv");
    assertThat(run("other", 2, preset, changes + " seed=2"))
        .allSatisfy(
            (name, print) -> {
              if (name.startsWith("exact/")) {
                assertThat(print).as(name).isEqualTo(one.get(name));
              } else if (!name.matches(
                  "(impulse-first-order|lorenz|(staggered/)?distribution).csv")) {
                assertThat(print).as(name).isNotEqualTo(one.get(name));
              }
            });

    Path stopped = folder.resolve("stopped");
    ResolvedScenario scenario = Runs.resolved(preset, Runs.BRIEF, changes);
    Runs.stopAt(stopped, scenario, RunPosition.Phase.TRAINING, 45);
    Runs.stopAt(stopped, scenario, RunPosition.Phase.SIMULATION, 33);
    new Oikos().withThreads(5).resume(stopped);
    assertThat(Runs.runTables(stopped)).isEqualTo(one);
  }

  @Test
  void aReformResumesFromBeforeAtAndAfterItsAnnouncement() {
    String changes =
        "population.size=1500 simulation.burn-in=20 government.progressivity=0.1 events=[{period=45,until=70,announced=35,set=government.capital-tax,to=0}]";
    Map<String, String> one = run("one", 1, "capital-tax-cut", changes);
    Path stopped = folder.resolve("stopped");
    ResolvedScenario scenario = Runs.resolved("capital-tax-cut", Runs.BRIEF, changes);
    Runs.stopAt(stopped, scenario, RunPosition.Phase.TRAINING, 45);
    // A stop comes a period or two after it is asked for, so one of these falls on the
    // announcement.
    IntStream.of(20, 30, 31, 32, 33, 34, 50)
        .forEach(period -> Runs.stopAt(stopped, scenario, RunPosition.Phase.SIMULATION, period));
    new Oikos().resume(stopped);
    assertThat(Runs.runTables(stopped))
        .containsKeys("effects-by-fifth.csv", "exact/aggregates.csv")
        .isEqualTo(one);
  }

  @Test
  @Tag("integration")
  void vectorWidthAndFusedMultiplyAddChangeNothing() {
    String changes =
        "population.size=1500 training.steps=60 training.economies=4 simulation.periods=30";
    Map<String, String> widest = run("widest", 2, "ks-mild", changes);
    List<String> scalar = new ArrayList<>(Launched.java());
    scalar.removeIf(word -> word.startsWith("@"));
    for (List<String> java :
        List.of(
            Launched.java("-XX:MaxVectorSize=32"),
            Launched.java("-XX:MaxVectorSize=16"),
            Launched.java("-XX:-UseFMA"),
            scalar)) {
      Path run = folder.resolve("run" + java.hashCode());
      String output =
          Launched.of(java, "run ks-mild", Launched.sets(changes), "--out", run).succeed();
      assertThat(Runs.runTables(run)).isEqualTo(widest);
      assertThat(output.contains("--add-modules jdk.incubator.vector")).isEqualTo(java == scalar);
      assertThat(output.contains("no fused multiply-add")).isEqualTo(java.contains("-XX:-UseFMA"));
    }
  }

  @Test
  void theDl4jEngineLearnsTheSameToWithinRounding() {
    expectTheSameOnDl4j("ks", "euler");
  }

  @ParameterizedTest
  @Tag("integration")
  @CsvSource({
    "ks, ppo",
    "ks, sac",
    "ks, td3",
    "ks, ddpg",
    "aiyagari-debt, euler",
    "aiyagari-debt, sac"
  })
  void everyOtherLearnerLearnsTheSameOnDl4j(String preset, String algorithm) {
    expectTheSameOnDl4j(preset, algorithm);
  }

  private void expectTheSameOnDl4j(String preset, String algorithm) {
    // The paper's plain Adam, where there is a choice: rotating early gradients magnifies rounding.
    String learner =
        switch (algorithm) {
          case "euler" -> "training.hidden=300";
          case "ppo" -> "training.profile=paper training.rollout=20 training.epochs=2";
          default -> "training.profile=paper training.hidden=16,16";
        };
    String changes =
        "population.size=8 training.economies=2 training.steps=24 simulation.periods=20 training.algorithm="
            + algorithm
            + " "
            + learner;
    Summary simd = Runs.run(folder.resolve("simd"), preset, changes);
    Summary dl4j = Runs.run(folder.resolve("dl4j"), preset, changes, "training.engine=dl4j");

    assertThat(dl4j.warnings()).noneMatch(warning -> warning.contains("ND4J"));
    assertThat(dl4j.timing().updates()).isPositive();
    assertThat(dl4j.get("mean_aggregate_capital"))
        .isCloseTo(simd.get("mean_aggregate_capital"), withinPercentage(0.1))
        .isNotEqualTo(simd.get("mean_aggregate_capital"));
  }

  @Test
  void withoutNd4jsNativesARunSaysSoAndKeepsEverything() {
    Map<String, String> expected = run("simd", 2, "rbc", "seed=1");
    List<String> java =
        Launched.java(
            "-Dorg.bytedeco.javacpp.platform=none", "-Dorg.bytedeco.javacpp.cachedir=" + folder);
    String output =
        Launched.of(
                java,
                "run rbc --set training.engine=dl4j",
                Launched.sets(Runs.BRIEF),
                "--out",
                folder.resolve("run"))
            .succeed();
    assertThat(output).contains("ND4J's natives cannot load here").doesNotContain("\tat ");
    assertThat(Runs.runTables(folder.resolve("run"))).isEqualTo(expected);
  }
}
