package dev.oikos.job.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.calibration.CalibrationRecord.SearchStatus;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Verdict;
import dev.oikos.testing.Pages;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimisationTest {
  private static final List<String> FIXED =
      List.of(
          "behaviour.kind=fixed",
          "economy.technology.volatility=0",
          "simulation={periods=900,burn-in=800}");
  private static final String FRACTION = "behaviour.consumption-fraction=0.02:0.5";

  @TempDir Path folder;
  private final List<String> news = Collections.synchronizedList(new ArrayList<>());

  private Optional<CalibrationRecord> search(
      Path out,
      String source,
      List<String> changes,
      String free,
      String figure,
      boolean maximise,
      BooleanSupplier stop) {
    news.clear();
    CalibrationPlan plan =
        CalibrationPlan.of(source, changes, List.of(free.split(" ")), List.of(), 0.01, null)
            .seeking(figure, maximise);
    try (RunScheduler scheduler = Runs.scheduler(stop)) {
      return Search.of(plan, out, Catalogue.builtIn(), news::add).run(scheduler);
    }
  }

  @Test
  void theMostConsumptionIsAtTheGoldenRuleAlsoAfterAStop() {
    Path whole = folder.resolve("whole");
    CalibrationRecord record =
        search(whole, "rbc", FIXED, FRACTION, "mean_consumption", true, () -> false).orElseThrow();
    assertThat(record.status()).isEqualTo(SearchStatus.REACHED);
    assertThat(record.atBounds()).isEmpty();
    double netReturn =
        Summary.read(new RunFolder(whole.resolve(CalibrationRecord.RUN))).get("net_return");
    System.out.println(
        "Golden rule: net return " + netReturn + " in " + record.trials().size() + " trials");
    assertThat(netReturn).isCloseTo(0, within(0.002));

    Path parts = folder.resolve("parts");
    assertThat(
            search(parts, "rbc", FIXED, FRACTION, "mean_consumption", true, () -> news.size() >= 6))
        .isEmpty();
    search(parts, "rbc", FIXED, FRACTION, "mean_consumption", true, () -> false);
    assertThat(parts.resolve(CalibrationRecord.FILE))
        .hasSameBinaryContentAs(whole.resolve(CalibrationRecord.FILE));
    assertThatThrownBy(
            () -> search(parts, "rbc", FIXED, FRACTION, "mean_consumption", false, () -> false))
        .isInstanceOf(BadInputException.class);
  }

  /** Consumption rises with hours, so the best hours are the longest. */
  @Test
  void ofTwoKeysOneIsAtItsBoundAndThePageSaysSo() throws IOException {
    CalibrationRecord record =
        search(
                folder,
                "rbc-textbook",
                List.of(
                    "behaviour.kind=fixed",
                    "economy.technology.volatility=0",
                    "simulation={periods=80,burn-in=40}"),
                "behaviour.consumption-fraction=0.3:0.9 behaviour.labour=0.1:0.3",
                "mean_consumption",
                true,
                () -> false)
            .orElseThrow();
    // With full depreciation, the golden rule saves the share α of output.
    assertThat(record.values().get("behaviour.consumption-fraction")).isCloseTo(0.64, within(0.02));
    assertThat(record.atBounds()).containsExactly("behaviour.labour");
    assertThat(record.status()).isEqualTo(SearchStatus.REACHED);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains(
            "The best lies at a bound of behaviour.labour",
            "mean_consumption against behaviour.labour");
  }

  /** Searches two keys for the most consumption. The second key is given. */
  private CalibrationRecord maximise(String free, int mostRuns) {
    CalibrationPlan plan =
        CalibrationPlan.of(
                "rbc-textbook",
                List.of(
                    "behaviour.kind=fixed",
                    "economy.technology.volatility=0",
                    "simulation={periods=30,burn-in=20}"),
                List.of("behaviour.consumption-fraction=0.3:0.9", free),
                List.of(),
                0.01,
                mostRuns)
            .seeking("mean_consumption", true);
    try (RunScheduler scheduler = Runs.scheduler(() -> false)) {
      return Search.of(plan, folder, Catalogue.builtIn(), news::add).run(scheduler).orElseThrow();
    }
  }

  private void expectUnconverged(CalibrationRecord record, String ending, String advice) {
    assertThat(record.meetsAllTargets()).isFalse();
    assertThat(folder.resolve(CalibrationRecord.FILE))
        .content()
        .contains("\"status\": \"unreached\"", "\"ending\": \"" + ending + "\"");
    Summary summary = Summary.read(new RunFolder(folder.resolve(CalibrationRecord.RUN)));
    assertThat(
            List.of(
                Pages.in(folder).text(), new CalibrationReport(record, summary).closing(folder)))
        .allSatisfy(text -> assertThat(text).contains("has not converged", advice));
  }

  @Test
  void aSearchThatIsCutShortSaysSoAndAnOlderReleasesRecordIsKept() throws IOException {
    String hours = "behaviour.labour=0.1:0.3";
    expectUnconverged(maximise(hours, 7), "out-of-trials", "more --most-runs");
    maximise(hours, 8);
    assertThat(folder.resolve("set-aside-1/calibration.json")).doesNotExist();

    Path file = folder.resolve(CalibrationRecord.FILE);
    String older = Files.readString(file).replaceAll(",\\s*\"ending\": \"[a-z-]+\"", "");
    Files.writeString(file, older);
    maximise(hours, 8);
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(each -> each.endsWith(CalibrationRecord.FILE) && !each.equals(file)))
          .singleElement()
          .satisfies(kept -> assertThat(kept).hasContent(older));
    }
  }

  /** Households who follow a fixed rule take no notice of the discount factor. */
  @Test
  void aSearchWithNoOneBestPointSaysSo() {
    expectUnconverged(maximise("preferences.discount=0.5:0.6", 40), "stalled", "free fewer keys");
  }

  @Test
  void aFreeDebtGivesTheFiguresOfDebt() throws IOException {
    CalibrationRecord record =
        search(
                folder,
                "aiyagari",
                List.of(
                    "behaviour.kind=fixed",
                    "population.size=100",
                    "simulation={periods=60,burn-in=20}"),
                "government.debt=-0.1:0.3",
                "public_debt",
                true,
                () -> false)
            .orElseThrow();
    assertThat(record.values()).containsEntry("government.debt", 0.3);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("The best lies at a bound")
        .doesNotContain("cannot be told");
  }

  @Test
  void aSolutionByAnotherBuildIsKeptAndSolvedAgain() throws IOException {
    Supplier<CalibrationRecord> search =
        () ->
            search(
                    folder,
                    "aiyagari",
                    List.of(
                        "risk.productivity={kind=rouwenhorst,states=2}",
                        "training.steps=20",
                        "population.size=20",
                        "simulation.periods=20"),
                    "preferences.discount=0.8:0.85",
                    "net_return",
                    false,
                    () -> false)
                .orElseThrow();
    CalibrationRecord first = search.get();
    Path solved = folder.resolve(first.trials().get(0).folder());
    Path record = solved.resolve("run.json");
    Files.writeString(record, Files.readString(record).replace(Build.name(), "an older build"));
    Path summary = solved.resolve("summary.json");
    Files.writeString(
        summary,
        Files.readString(summary).replaceAll("\"net_return\": [^,]+", "\"net_return\": -1"));

    assertThat(search.get().trials()).isEqualTo(first.trials());
    assertThat(folder.resolve("set-aside-1").resolve(first.trials().get(0).folder())).isDirectory();
  }

  @Test
  void itSearchesWithExactSolutionsAndEndsWithOneRun() {
    CalibrationRecord record =
        search(
                folder,
                "aiyagari",
                List.of(
                    "risk.productivity={kind=rouwenhorst,states=2}",
                    "training.steps=150",
                    "population.size=300",
                    "simulation={periods=120,burn-in=40}"),
                "preferences.discount=0.9:0.95",
                "net_return",
                false,
                () -> false)
            .orElseThrow();
    assertThat(record.values()).containsEntry("preferences.discount", 0.95);
    assertThat(news).noneMatch(line -> line.contains("another build"));
    assertThat(record.trials())
        .filteredOn(trial -> !trial.accuracy().equals(Verdict.EXACT.grade()))
        .containsExactly(record.trials().get(record.trials().size() - 1));
  }

  @Test
  @Tag("accuracy")
  void theBestCapitalTaxIsFoundInFifteenTrials() {
    CalibrationRecord record =
        search(
                folder,
                "capital-tax-cut",
                List.of(),
                "events[0].to=0:0.95",
                "welfare_effect",
                true,
                () -> false)
            .orElseThrow();
    System.out.println(
        "The best capital tax: " + record.values() + " in " + record.trials().size() + " trials");
    assertThat(record.values().values())
        .singleElement()
        .satisfies(tax -> assertThat(tax).isBetween(0.8, 0.92));
    assertThat(record.trials()).hasSizeLessThanOrEqualTo(15);
  }
}
