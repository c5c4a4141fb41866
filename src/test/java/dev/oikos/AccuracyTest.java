package dev.oikos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.summary.Summary;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.sweep.Sweep;
import dev.oikos.job.sweep.SweepPlan;
import dev.oikos.job.sweep.SweepRun;
import dev.oikos.output.summary.Verdict;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Trained;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Default settings against the right answers. The whole table is {@code mvn test -Paccuracy}. */
class AccuracyTest {

  private static final String AIYAGARI = "policy=0.01 capital=0.01 gini=0.02 mpc=0.1 debt=0.02";

  @TempDir Path folder;

  private Map<String, Double> errors(String preset, String algorithm, int seed) {
    Path run = folder.resolve("seed" + seed);
    Summary summary =
        Runs.run(
            run,
            preset,
            "seed=" + seed + " training.algorithm=" + algorithm + Trained.length(preset));
    Map<String, Double> errors = Reference.errors(preset, run);
    print(preset + " " + algorithm + " seed " + seed, errors, summary);
    return errors;
  }

  private static void print(String name, Map<String, Double> errors, Summary summary) {
    StringJoiner line = new StringJoiner(", ", name + ": ", "");
    errors.forEach((measure, value) -> line.add(measure + " " + TextFormat.rounded(value, 2)));
    line.add("Euler " + TextFormat.rounded(summary.eulerError().meanAbs(), 2))
        .add(summary.accuracy().grade());
    System.out.println(line.add(TextFormat.rounded(summary.timing().trainSeconds(), 2) + " s"));
  }

  /** Limits written as {@code measure=limit}, between spaces. */
  private static Map<String, Double> limits(String text) {
    return Stream.of(text.split(" "))
        .map(each -> each.split("="))
        .collect(Collectors.toMap(p -> p[0], p -> Double.valueOf(p[1])));
  }

  static Stream<Object[]> mainTargets() {
    String alone = "fraction=0.003 labour=0.003 impulse=0.05";
    return Stream.of(
        new Object[] {"rbc", alone},
        new Object[] {"rbc-textbook", alone},
        new Object[] {"ks", "policy=0.003 capital=0.01 gini=0.02"},
        new Object[] {"aiyagari-debt", AIYAGARI});
  }

  private static void expectWithin(String targets, Map<String, Double> errors, Path run) {
    limits(targets)
        .forEach((measure, limit) -> assertThat(errors.get(measure)).as(measure).isLessThan(limit));
    assertThat(Result.open(run).accuracy()).isEqualTo(Verdict.GOOD);
  }

  @ParameterizedTest
  @MethodSource("mainTargets")
  void theMainPresetsMeetTheirTargets(String preset, String targets) {
    Path run = Trained.run(preset);
    expectWithin(targets, Reference.errors(preset, run), run);
  }

  @ParameterizedTest
  @Tag("accuracy")
  @MethodSource("mainTargets")
  void theMainPresetsMeetThemOnEachOfThreeSeeds(String preset, String targets) {
    IntStream.rangeClosed(1, 3)
        .forEach(
            seed ->
                expectWithin(
                    targets, errors(preset, "euler", seed), folder.resolve("seed" + seed)));
  }

  static Stream<Object[]> otherTargets() {
    List<Object[]> cases = new ArrayList<>();
    for (String preset : List.of("ks-patient", "ks-1998", "ks-insured", "ks-mild", "ks-marked")) {
      cases.add(new Object[] {preset, "euler", "capital=0.015 policy=0.02 gini=0.04"});
    }
    for (String preset :
        List.of("aiyagari", "aiyagari-mild", "aiyagari-quarterly", "aiyagari-patience")) {
      cases.add(new Object[] {preset, "euler", AIYAGARI});
    }
    cases.add(new Object[] {"progressive-tax", "euler", "policy=0.01 capital=0.01 gini=0.02"});
    cases.add(
        new Object[] {"ks-unequal", "euler", "policy=0.02 capital=0.015 gini=0.03 top10=0.04"});
    for (String algorithm : List.of("ppo", "sac", "td3", "ddpg")) {
      cases.add(new Object[] {"rbc", algorithm, "fraction=0.03 labour=0.03"});
      cases.add(new Object[] {"rbc-textbook", algorithm, "fraction=0.03 labour=0.03"});
      boolean promised = List.of("ppo", "sac").contains(algorithm);
      cases.add(
          new Object[] {
            "ks", algorithm, promised ? "capital=0.04 policy=0.04" : "capital=0.1 policy=0.1"
          });
    }
    return cases.stream();
  }

  @ParameterizedTest
  @Tag("accuracy")
  @MethodSource("otherTargets")
  void theMedianSeedMeetsTheTargetAndNoneMissesTwiceIt(
      String preset, String algorithm, String targets) {
    List<Map<String, Double>> seeds =
        IntStream.rangeClosed(1, 3)
            .parallel()
            .mapToObj(seed -> errors(preset, algorithm, seed))
            .toList();
    limits(targets)
        .forEach(
            (measure, limit) -> {
              double[] sorted =
                  seeds.stream().mapToDouble(errors -> errors.get(measure)).sorted().toArray();
              assertThat(sorted[1]).as(measure).isLessThan(limit);
              assertThat(sorted[2]).as(measure).isLessThan(2 * limit);
            });
    if (preset.startsWith("aiyagari")) {
      IntStream.rangeClosed(1, 3)
          .forEach(
              seed ->
                  assertThat(Result.open(folder.resolve("seed" + seed)).accuracy())
                      .isEqualTo(Verdict.GOOD));
    }
  }

  /** They have no target here, but must not be called good unless they are. */
  @ParameterizedTest
  @Tag("accuracy")
  @ValueSource(strings = {"ppo", "sac"})
  void modelFreeLearnersAreGradedTruthfullyOnAiyagari(String algorithm) {
    Map<String, Double> errors = errors("aiyagari", algorithm, 1);
    boolean good = Result.open(folder.resolve("seed1")).accuracy().equals(Verdict.GOOD);
    limits(good ? "policy=0.01 capital=0.015 gini=0.02" : "capital=0.25")
        .forEach((measure, limit) -> assertThat(errors.get(measure)).as(measure).isLessThan(limit));
  }

  @Test
  @Tag("accuracy")
  void oneSweepGivesAiyagarisTable() {
    List<String> varied =
        List.of(
            "preferences.risk-aversion=1,3,5",
            "risk.productivity.persistence=0,0.3,0.6,0.9",
            "risk.productivity.deviation=0.2,0.4");

    List<SweepRun> cells =
        new Sweep(
                SweepPlan.of("aiyagari", List.of(), varied, 1),
                folder,
                Catalogue.builtIn(),
                news -> {})
            .run(Runs.scheduler(() -> false));
    double[] right = Reference.table("aiyagari-table.csv").get("net_return");
    double[] ours =
        cells.stream().mapToDouble(cell -> Summary.read(cell.folder()).get("net_return")).toArray();
    IntStream.range(0, ours.length)
        .forEach(
            i ->
                print(
                    "table "
                        + cells.get(i).values()
                        + String.format(Locale.ROOT, " %.3f%%", 100 * ours[i]),
                    Map.of("points", 100 * (ours[i] - right[i])),
                    Summary.read(cells.get(i).folder())));
    assertThat(ours).containsExactly(right, within(0.0005));
  }

  @ParameterizedTest
  @Tag("accuracy")
  @CsvSource({"3, 1", "3, 2", "3, 3", "23, 1", "23, 2", "23, 3"})
  void onTheGridTheMostProductiveEndWithTheCapital(int points, int seed) {
    String grid =
        "population.grid={capital-productivity.points="
            + points
            + ",labour-productivity.points="
            + points
            + "}";
    Summary summary = Runs.run(folder, "rbc-grid", grid, "seed=" + seed);
    // The rows are in the order of κ.
    double[] capital = Result.open(folder).column("households.csv", "capital");
    double share =
        Arrays.stream(capital).skip(capital.length - capital.length / 3).sum()
            / Arrays.stream(capital).sum();
    print("rbc-grid " + points + " seed " + seed, Map.of("upper third", share), summary);
    assertThat(share).isGreaterThan(0.8);
    assertThat(summary.eulerError().meanAbs()).isLessThan(0.01);
  }

  @ParameterizedTest
  @Tag("accuracy")
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void randomCalibrationsNeedNoTuning(int seed) {
    Random random = new Random(Draws.bits(1, seed));
    String changes =
        String.format(
            Locale.ROOT,
            "economy.capital-share=%.2f preferences.discount=%.3f economy.depreciation=%.3f preferences.leisure-weight=%.1f"
                + " economy.technology.persistence=%.2f economy.technology.volatility=%.3f",
            random.nextDouble(0.25, 0.45),
            1 - Portable.between(0.01, 0.1, random.nextDouble()),
            Portable.between(0.015, 0.3, random.nextDouble()),
            random.nextDouble(1, 8),
            random.nextDouble(0.5, 0.97),
            random.nextDouble(0.003, 0.02));
    Summary summary = Runs.run(folder, "rbc", changes, "seed=" + seed);
    double fraction =
        Math.abs(
            summary.restingPoint().consumptionFraction() / summary.optimum().consumptionFraction()
                - 1);
    double labour = Math.abs(summary.restingPoint().labour() / summary.optimum().labour() - 1);
    print(
        changes,
        new TreeMap<>(
            Map.of(
                "fraction", fraction, "labour", labour, "impulse", summary.optimum().impulseGap())),
        summary);
    assertThat(Math.max(fraction, labour)).isLessThan(0.005);
    assertThat(summary.optimum().impulseGap()).isLessThan(0.08);
  }
}
