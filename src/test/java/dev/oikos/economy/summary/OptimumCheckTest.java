package dev.oikos.economy.summary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.output.summary.Figures;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimumCheckTest {
  private static final String BRIEF = "training.steps=20 simulation.periods=30 population.size=100";

  @TempDir Path folder;

  @Test
  void aRunWhoseExactSolutionIsNotFoundCompletesAndSaysWhy() {
    Summary summary =
        Runs.run(folder, "aiyagari", BRIEF, "events=[{period=20,scale=capital,by=0}]");
    assertThat(summary.exact()).matches(Figures::isEmpty);
    assertThat(summary.warnings())
        .anyMatch(warning -> warning.contains("no exact solution, because it has no capital"));
  }

  @Test
  void aModelThatHasNoExactSolutionIsNotWarnedOfThat() {
    Summary summary = Runs.run(folder, "ks-insured", BRIEF);
    assertThat(summary.exact()).matches(Figures::isEmpty);
    assertThat(summary.warnings()).noneMatch(warning -> warning.contains("exact solution"));
  }
}
