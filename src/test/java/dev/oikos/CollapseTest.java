package dev.oikos;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.economy.charts.Findings;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.sweep.Sweep;
import dev.oikos.job.sweep.SweepPlan;
import dev.oikos.job.sweep.SweepReport;
import dev.oikos.output.store.RunFolder;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Economies that lose their capital. */
class CollapseTest {
  private static final String SPENDING =
      "behaviour.kind=fixed population.size=100 simulation.periods=60";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "aiyagari|economy.borrowing-limit=1 behaviour.consumption-fraction=0.5",
        "aiyagari|behaviour.consumption-fraction=1",
        "ks-mild|population.initial-capital=0",
        "ks-mild|events=[{period=30,scale=capital,by=0}]",
        "rbc|population.size=1 events=[{period=30,scale=capital,by=0}]"
      })
  void theRunNamesThePeriodAndPrintsOnlyNumbersAndWords(String preset, String changes) {
    Summary summary = Runs.run(folder, preset, SPENDING, changes);
    long first =
        (long)
            Runs.rows(folder, Tables.AGGREGATES).stream()
                .filter(row -> row.get("output") == 0)
                .findFirst()
                .orElseThrow()
                .time();
    assertThat(summary.warnings())
        .anyMatch(note -> note.startsWith("In period " + first + " the economy's capital is gone"));
    assertThat(summary.get("capital_gone_from")).isEqualTo((double) first);
    assertThat(Runs.rows(folder, Tables.DISTRIBUTION))
        .filteredOn(row -> row.time() >= first)
        .isNotEmpty()
        .allMatch(
            row -> Double.isNaN(row.get("gini_capital")) && Double.isNaN(row.get("top10_capital")));
    String page =
        UserFiles.text(folder.resolve(RunFolder.REPORT), 100_000_000)
            .replaceAll("(?s)<script>.*?</script>", "");
    assertThat(
            List.of(
                page,
                Findings.closing(summary, new RunFolder(folder)),
                UserFiles.text(folder.resolve(RunFolder.SUMMARY), 1_000_000)))
        .noneMatch(text -> text.contains("NaN") || text.contains("Infinity"));
  }

  @Test
  void capitalThatComesBackIsWarnedOfAndIsNotGone() {
    Summary summary =
        Runs.run(
            folder,
            "ks",
            SPENDING,
            "events=[{period=20,until=22,scale=capital-productivity,by=0}]");
    assertThat(summary.warnings())
        .anyMatch(note -> note.startsWith("In period 20 the economy's capital"));
    assertThat(summary.get("capital_gone_from")).isNaN();
  }

  @Test
  void anEconomyThatOnlyItsEventSavesIsWarnedOf() {
    Summary summary =
        Runs.run(
            folder,
            "aiyagari",
            SPENDING,
            "economy.borrowing-limit=1 behaviour.consumption-fraction=0.5 events=[{period=1,scale=technology,by=5}]");
    assertThat(summary.get("capital_gone_from")).isNaN();
    assertThat(summary.warnings()).anyMatch(note -> note.startsWith("Without the events"));
  }

  @Test
  void aSweepNamesTheRunThatCollapsed() {
    SweepPlan plan =
        SweepPlan.of(
            "aiyagari",
            List.of(SPENDING.split(" ")),
            List.of("behaviour.consumption-fraction=0.1,1"),
            1);
    try (RunScheduler scheduler = Runs.scheduler(() -> false)) {
      Sweep sweep = new Sweep(plan, folder, Catalogue.builtIn(), line -> {});
      sweep.run(scheduler);
      assertThat(sweep.closingWarnings())
          .filteredOn(warning -> warning.contains("Do not rely on that setting"))
          .singleElement()
          .asString()
          .contains("fraction=1,", "gone from period 1.");
    }
    assertThat(folder.resolve(SweepReport.PAGE)).content().contains("gone from period 1.");
  }
}
