package dev.oikos.job.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.calibration.CalibrationRecord.SearchStatus;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calibrations of a scenario that has an exact solution. */
class SolutionsTest {
  @TempDir Path folder;
  private final List<String> news = Collections.synchronizedList(new ArrayList<>());

  /** Without shocks, a household rests where the net return is 1/β − 1. */
  private Optional<CalibrationRecord> solvable(Path out, String target, BooleanSupplier stop) {
    List<String> changes =
        List.of("economy.technology.volatility=0", "training.steps=300", "simulation.periods=100");
    news.clear();
    CalibrationPlan plan =
        CalibrationPlan.of(
            "rbc-textbook",
            changes,
            List.of("preferences.discount=0.7:0.99"),
            List.of(target),
            0.01,
            null);
    try (RunScheduler scheduler = Runs.scheduler(stop)) {
      return new Calibration(plan, out, Catalogue.builtIn(), news::add).run(scheduler);
    }
  }

  @Test
  void itStartsAtTheSolvedAnswerAndEndsTheSameAfterAnyStop() {
    Path whole = folder.resolve("whole");
    CalibrationRecord record = solvable(whole, "net_return=0.25", () -> false).orElseThrow();

    assertThat(news).anyMatch(line -> line.startsWith("Solved exactly: preferences.discount = 0."));
    assertThat(record.trials().get(0).values().get("preferences.discount"))
        .isCloseTo(0.8, within(2e-4));
    assertThat(record.status()).isEqualTo(SearchStatus.REACHED);

    Path stopped = folder.resolve("stopped");
    assertThat(solvable(stopped, "net_return=0.25", () -> true)).isEmpty();
    assertThat(solvable(stopped, "net_return=0.25", () -> !news.isEmpty())).isEmpty();
    assertThat(solvable(stopped, "net_return=0.25", () -> false)).contains(record);
    assertThat(solvable(stopped, "net_return=0.25", () -> false)).contains(record);
  }

  @Test
  void aSearchThatAReleaseBeganKeepsItsStart() {
    Runs.write(
        folder.resolve(CalibrationRecord.FILE),
        "{format: 1, status: running, targets: {'exact.net_return': 0.0526}, start: {'preferences.discount': 0.95}, bounds: {'preferences.discount': [0.7, 0.99]}}");

    CalibrationRecord record =
        solvable(folder, "exact.net_return=0.0526", () -> false).orElseThrow();

    assertThat(record.fromSolution()).isFalse();
    assertThat(record.values()).isEqualTo(Map.of("preferences.discount", 0.95));
  }

  @Test
  void aFigureThatOnlyRunsHaveIsSearchedFromTheScenariosValue() {
    CalibrationRecord record =
        solvable(folder, "resting_point.consumption_fraction=0.658", () -> false).orElseThrow();

    assertThat(record.fromSolution()).isFalse();
    assertThat(record.trials().get(0).values()).isEqualTo(Map.of("preferences.discount", 0.95));
  }
}
