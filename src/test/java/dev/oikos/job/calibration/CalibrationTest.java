package dev.oikos.job.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.Result;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.Presets;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.calibration.CalibrationRecord.SearchStatus;
import dev.oikos.output.store.RunFolder;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  /**
   * A household that consumes a fixed share f with full depreciation rests at K/Y = 1 − f, so the
   * net return is α/(1−f) − 1.
   */
  private static final List<String> QUICK =
      List.of(
          "behaviour={kind=fixed,consumption-fraction=0.5}",
          "economy.technology.volatility=0",
          "simulation.periods=100");

  private static final List<String> INDEBTED =
      List.of(
          "economy.borrowing-limit=1",
          "behaviour={kind=fixed,consumption-fraction=0.5}",
          "population.size=50",
          "simulation={periods=80,burn-in=60}");

  @TempDir Path folder;
  private final List<String> news = Collections.synchronizedList(new ArrayList<>());

  private Optional<CalibrationRecord> calibrate(
      Path out,
      String source,
      List<String> changes,
      String free,
      String targets,
      BooleanSupplier stop) {
    news.clear();
    CalibrationPlan plan =
        CalibrationPlan.of(
            source, changes, List.of(free.split(" ")), List.of(targets.split(" ")), 0.01, null);
    try (RunScheduler scheduler = Runs.scheduler(stop)) {
      return new Calibration(plan, out, Catalogue.builtIn(), news::add).run(scheduler);
    }
  }

  private Optional<CalibrationRecord> quick(
      Path out, String free, String targets, BooleanSupplier stop) {
    return calibrate(out, "rbc-textbook", QUICK, free, targets, stop);
  }

  @Test
  void itFindsTheClosedFormGoesOnAfterAStopAndItsScenarioRepeatsTheAnswer() throws IOException {
    String free = "behaviour.consumption-fraction=0.3:0.9 economy.capital-share=0.2:0.5";
    String targets = "net_return=0.2 resting_point.consumption_fraction=0.75";
    CalibrationRecord record =
        quick(folder.resolve("whole"), free, targets, () -> false).orElseThrow();
    double fraction = record.values().get("behaviour.consumption-fraction");
    assertThat(record.status()).isEqualTo(SearchStatus.REACHED);
    assertThat(fraction).isCloseTo(0.75, withinPercentage(1));
    assertThat(record.values().get("economy.capital-share") / (1 - fraction) - 1)
        .isCloseTo(0.2, withinPercentage(1.01));

    Path stopped = folder.resolve("stopped");
    assertThat(quick(stopped, free, targets, () -> news.size() >= 3)).isEmpty();
    Path first = stopped.resolve(record.trials().get(0).folder()).resolve(RunFolder.SUMMARY);
    String summary = Files.readString(first);
    quick(stopped, free, targets, () -> false);
    assertThat(first).hasContent(summary);
    assertThat(stopped.resolve(CalibrationRecord.FILE))
        .hasSameBinaryContentAs(folder.resolve("whole").resolve(CalibrationRecord.FILE));
    Runs.run(folder.resolve("again"), stopped.resolve(CalibrationRecord.SCENARIO).toString());
    assertThat(Runs.runTables(folder.resolve("again")))
        .isEqualTo(Runs.runTables(stopped.resolve(CalibrationRecord.RUN)));
    assertThatThrownBy(() -> quick(stopped, free, "net_return=0.3", () -> false))
        .hasMessageContaining("other keys or targets");
    assertThatThrownBy(() -> calibrate(stopped, "rbc", QUICK, free, targets, () -> false))
        .hasMessageContaining("another scenario");
  }

  @Test
  void anUnreachableTargetGivesTheNearestAndWiderBoundsGoOnInTheSameFolder() {
    CalibrationRecord record =
        quick(folder, "behaviour.consumption-fraction=0.3:0.6", "net_return=0.2", () -> false)
            .orElseThrow();
    assertThat(record.status()).isEqualTo(SearchStatus.UNREACHED);
    assertThat(record.values()).isEqualTo(Map.of("behaviour.consumption-fraction", 0.6));
    assertThat(record.reached().get("net_return")).isCloseTo(0.36 / 0.4 - 1, within(1e-6));
    assertThat(folder.resolve(RunFolder.REPORT))
        .content()
        .contains("lies at a bound of behaviour.consumption-fraction");
    CalibrationRecord wider =
        quick(folder, "behaviour.consumption-fraction=0.3:0.8", "net_return=0.2", () -> false)
            .orElseThrow();
    assertThat(wider.status()).isEqualTo(SearchStatus.REACHED);
    assertThat(wider.trials().get(0).values()).isEqualTo(record.values());
    assertThat(
            quick(folder, "behaviour.consumption-fraction=0.3:0.8", "net_return=0.2", () -> false))
        .contains(wider);
    assertThat(folder.resolve("set-aside-1").resolve(CalibrationRecord.SCENARIO))
        .content()
        .contains("fraction = 0.6\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "preferences.discont=0.9:0.99|net_return=1|Did you mean discount?",
        "preferences.discount=0.9:1.2|net_return=1|at its bound of 1.2",
        "preferences.discount=0,9:0,99|net_return=1|needs a key and two numbers",
        "preferences.discount=0.99:0.9|net_return=1|the lower first",
        "preferences.discount=0.9:0.99|net_retrun=1|Did you mean net_return?",
        "preferences.discount=0.9:0.99|net_return=1%|a plain number",
        "preferences.discount=0.9:0.99|moments.output=1|Add one of: deviation_pct",
        "preferences.discount=0.9:0.99|net_return=1 net_return=2|each name once",
        "preferences.discount=0.9:0.99|types.al.capital=1|Did you mean all?",
        "preferences.discount=0.9:0.99|welfare_effect=1|the scenario has none",
        "preferences.discount=0.9:0.99|after.net_return=1|the scenario has none",
        "preferences.discount=0.9:0.99|exact.types.al.capital=1|Did you mean all?",
        "population.size=100:1000|net_return=1|must be a whole number",
        "preferences.discount=0.9:0.99|check.capital_gap=1|has no number at check.capital_gap"
      })
  void badQuestionsAreRefused(String free, String targets, String message) {
    assertThatThrownBy(() -> quick(folder, free, targets, () -> false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFigureIsFoundByNameOrByPlace() {
    Summary summary = Runs.run(folder, "ks-marked", "behaviour.kind=fixed simulation.periods=20");
    Summary.TypeSummary second = summary.types().get(1);
    for (String path :
        List.of(
            "types.1.capital",
            "types[1].capital",
            "types." + second.name() + ".capital",
            "types.\"" + second.name() + "\".capital")) {
      assertThat(new SummaryPath("--target", path).in(summary.figures()))
          .isEqualTo(second.get("capital"));
    }
    assertThat(new SummaryPath("--target", "moments_hp.output.deviation_pct").in(summary.figures()))
        .isEqualTo(summary.get("moments_hp", "output", "deviation_pct"));
  }

  static Stream<String> scenarios() {
    return Stream.concat(
        Presets.NAMES.stream(),
        Stream.of(
            "ks training.economies=3",
            "ks-mixed training.algorithm=sac population.types.habit.behaviour.kind=fixed",
            "aiyagari economy.borrowing-limit=null risk.productivity.kind=rouwenhorst",
            "ks population.types={a={},b={preferences.discount=0.9},c={initial-labour=null}}",
            "progressive-tax government.balance=labour-tax",
            "ks population.file={path=src/test/resources/surveys/survey.xlsx,sheet=Data,missing=drop,negative=zero,columns={initial-capital=worth,type=school},types.college.preferences.discount=0.9}"));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void theWrittenScenarioIsTheSameWithoutItsDefaults(String words) {
    String[] parts = (words + " seed=3").split(" ", 2);
    ResolvedScenario scenario = Runs.resolved(parts[0], parts[1]);
    Map<String, byte[]> files = new LinkedHashMap<>();
    String text = scenario.givenText(files);
    files.forEach(new RunFolder(folder)::write);
    assertThat(text).doesNotContain("observations");
    assertThat(
            Runs.resolved(Runs.write(folder.resolve("given.conf"), text).toString())
                .printed()
                .textWithCopies(files))
        .isEqualTo(scenario.printed().textWithCopies(files));
  }

  /** The right β is the preset's own, from sequence-jacobian. */
  @Tag("accuracy")
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aQuarterlyDiscountFactorIsFoundInThreeRuns(int seed) {
    CalibrationRecord record =
        calibrate(
                folder,
                "aiyagari-quarterly",
                List.of("preferences.discount=0.95", "seed=" + seed),
                "preferences.discount=0.9:0.995",
                "net_return=0.01",
                () -> false)
            .orElseThrow();
    System.out.println(String.join("\n", news));
    assertThat(record.status()).isEqualTo(SearchStatus.REACHED);
    assertThat(record.values().get("preferences.discount")).isCloseTo(0.98195, within(0.0005));
    assertThat(record.trials()).hasSizeLessThanOrEqualTo(3);
  }

  @Tag("accuracy")
  @Test
  void twoTypesAreFittedToCapitalAndItsGini() {
    List<String> types =
        List.of("preferences.risk-aversion=1", "population.types={many.share=0.8,few.share=0.2}");
    CalibrationRecord record =
        calibrate(
                folder,
                "aiyagari",
                types,
                "population.types.many.preferences.discount=0.85:0.96 population.types.few.preferences.discount=0.93:0.98",
                "mean_aggregate_capital=6 gini_capital=0.8",
                () -> false)
            .orElseThrow();
    System.out.println(String.join("\n", news));
    Result run = Result.open(folder.resolve(CalibrationRecord.RUN));
    assertThat(record.status()).isEqualTo(SearchStatus.REACHED);
    assertThat(run.meanAggregateCapital()).isCloseTo(6, withinPercentage(1));
    assertThat(run.giniCapital()).isCloseTo(0.8, within(0.01));
  }

  @Test
  void aKeyWithoutEffectIsNamedAsTheCause() {
    quick(folder, "preferences.discount=0.9:0.99", "net_return=0.2", () -> false);
    assertThat(folder.resolve(RunFolder.REPORT)).content().contains("hardly move net_return");
  }

  @Test
  void theUsualFolderFollowsWhatTheScenarioSaysAndNotTheOrderOfOptions() {
    Path file = Runs.write(folder.resolve("my.conf"), "extends = ks");
    Function<List<String>, Path> usual =
        free ->
            CalibrationPlan.of(
                    file.toString(), List.of(), free, List.of("net_return=0.1"), 0.01, null)
                .usualFolder(Catalogue.builtIn());
    Path first = usual.apply(List.of("a=0:1", "b=0:1"));
    assertThat(usual.apply(List.of("b=0:2", "a=0:1"))).isEqualTo(first);
    Runs.write(file, "extends = ks, seed = 2");
    assertThat(usual.apply(List.of("a=0:1", "b=0:1"))).isNotEqualTo(first);
  }

  /** The collapsed trials have a net return too, of −δ, which must not guide the search. */
  @ParameterizedTest
  @ValueSource(strings = {"gini_capital", "net_return"})
  void aFirstTrialThatCollapsesIsLeftForOthers(String figure) {
    String key = "behaviour.consumption-fraction";
    double target =
        new SummaryPath("--target", figure)
            .in(
                Runs.run(
                        folder.resolve("truth"),
                        "aiyagari",
                        String.join(" ", INDEBTED),
                        key + "=0.19")
                    .figures());
    Supplier<CalibrationRecord> calibration =
        () ->
            calibrate(
                    folder.resolve("search"),
                    "aiyagari",
                    INDEBTED,
                    key + "=0.05:0.6",
                    figure + "=" + target,
                    () -> false)
                .orElseThrow();
    CalibrationRecord record = calibration.get();
    assertThat(record.trials().get(0).problem()).contains("capital is gone from period");
    assertThat(record.values().get(key)).isCloseTo(0.19, within(0.003));
    assertThat(calibration.get()).isEqualTo(record);
  }

  @Test
  void aStartAndABoundThatTheScenarioRefusesAreLeftForOthers() {
    List<String> changes = new ArrayList<>(QUICK);
    changes.add("government={spending=0.9,balance=labour-tax}");
    CalibrationRecord record =
        calibrate(
                folder,
                "rbc-textbook",
                changes,
                "government.spending=0:0.95",
                "labour_tax=0.25",
                () -> false)
            .orElseThrow();
    // The labour tax pays for spending out of labour's share of output.
    assertThat(record.values().get("government.spending"))
        .isCloseTo(0.25 * 0.64, withinPercentage(1));
    assertThatThrownBy(
            () ->
                calibrate(
                    folder.resolve("shares"),
                    "ks-mild",
                    List.of(),
                    "population.types.low.share=0:0.3 population.types.high.share=0:0.3",
                    "net_return=0.1",
                    () -> false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Make them add to 1");
  }

  @Test
  void aSearchWithNothingToStartFromLeavesItsFolderToTheMendedCommand() {
    String free = "behaviour.consumption-fraction=0.45:0.9";
    assertThatThrownBy(
            () -> calibrate(folder, "aiyagari", INDEBTED, free, "gini_capital=0.3", () -> false))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("capital is gone")
        .hasMessageNotContaining("--target");
    assertThat(quick(folder, free, "net_return=0.2", () -> false).orElseThrow().status())
        .isEqualTo(SearchStatus.REACHED);
    assertThat(folder.resolve("set-aside-1/trials/at=0.5").resolve(RunFolder.SUMMARY))
        .content()
        .contains("capital is gone");
  }

  @Test
  void aFreeKeyIsWarnedOfIfItIsIdleWithinItsBounds() {
    quick(
        folder.resolve("idle"),
        "economy.technology.persistence=0.1:0.9",
        "net_return=-0.28",
        () -> false);
    assertThat(news.get(0)).startsWith("Warning: economy.technology.persistence has no effect");
    quick(
        folder.resolve("acting"),
        "economy.technology.persistence=0.1:0.9 economy.technology.volatility=0:0.01",
        "net_return=-0.28",
        () -> false);
    assertThat(news).noneMatch(line -> line.contains("no effect"));
  }
}
