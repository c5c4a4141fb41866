package dev.oikos.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.output.summary.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Holds a preset's runs at default settings to some targets. */
public final class ThreeSeeds {
  private ThreeSeeds() {}

  /**
   * Each run must be graded good. For each measure, the median must meet its target, and no seed
   * may be off by more than twice that.
   */
  public static void expectGood(
      Path folder,
      String preset,
      Map<String, Double> targets,
      Function<Path, Map<String, Double>> errorsOfRun) {
    List<Map<String, Double>> seeds = new ArrayList<>();
    for (int seed = 1; seed <= 3; seed++) {
      Path run = folder.resolve("seed" + seed);
      Verdict verdict = Runs.run(run, preset, "seed=" + seed).accuracy();
      Map<String, Double> errors = errorsOfRun.apply(run);
      System.out.println(preset + " seed " + seed + ": " + verdict.grade() + " " + errors);
      assertThat(verdict.grade()).as(verdict.message()).isEqualTo(Verdict.GOOD);
      seeds.add(errors);
    }
    targets.forEach(
        (measure, target) -> {
          double[] sorted =
              seeds.stream().mapToDouble(errors -> errors.get(measure)).sorted().toArray();
          assertThat(sorted[1]).as(measure).isLessThan(target);
          assertThat(sorted[2]).as(measure).isLessThan(2 * target);
        });
  }
}
