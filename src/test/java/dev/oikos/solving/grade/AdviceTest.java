package dev.oikos.solving.grade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.economy.summary.Summary;
import dev.oikos.output.summary.Verdict;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceTest {
  @TempDir Path folder;

  /**
   * With so few households, K's path misses the grade good on the policy that earns it with more.
   */
  @Tag("accuracy")
  @ParameterizedTest
  @CsvSource({
    "debt-financed-transfer, population.size=1000 simulation.draws=independent",
    "pension-cut, population.size=2000"
  })
  void noiseInAPathIsPutDownToThePopulationAndMoreHouseholdsMendIt(String preset, String few) {
    Summary noisy = Runs.run(folder.resolve("few"), preset, few);
    String advice = noisy.accuracy().advice();
    assertThat(advice).contains("population.size=").doesNotContain("training");

    String size = advice.replaceAll(".*--set (population.size=\\d+).*", "$1");
    Summary followed =
        Runs.run(
            folder.resolve("many"), preset, few, size, "training.policy=" + folder.resolve("few"));
    assertThat(followed.check().pathGap()).isLessThan(noisy.check().pathGap());
    assertThat(followed.accuracy().grade())
        .as(followed.accuracy().message())
        .isEqualTo(Verdict.GOOD);
  }
}
