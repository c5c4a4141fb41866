package dev.oikos.check.grade;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Summary;
import dev.oikos.output.summary.TypeFigure;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the grade against independent solutions of random calibrations: {@code mvn test -Ppromise}.
 */
@Tag("promise")
class PromiseTest {
  private static final Path CASES = Path.of("src/test/resources/reference/random");

  /**
   * From hopeless to nearly enough, so that some runs end close to each of the promise's limits.
   */
  private static final List<String> HANDICAPS =
      List.of(
          "training.steps=400",
          "training.algorithm=ppo",
          "training.steps=1200",
          "training.steps=800",
          "training.algorithm=td3 training.steps=8000",
          "training.steps=2000 simulation.periods=400",
          "training.steps=3000");

  @TempDir Path folder;

  /**
   * A run's grade, and how far it truly is from the right answer. Policy and type are the worst
   * type's.
   */
  private record Trial(String grade, double policy, double capital, double gini, double type) {
    boolean good() {
      return grade.equals(Verdict.GOOD);
    }

    boolean right() {
      return policy <= 0.01 && capital <= 0.015 && gini <= 0.02 && type <= 0.1;
    }
  }

  private Trial trial(String name, String changes) {
    Path run = folder.resolve(name + changes.hashCode());
    Summary summary = Runs.run(run, CASES.resolve(name + ".conf").toString(), changes);
    String reference = "random/" + name;
    Map<String, Double> errors = Reference.errors(reference, run);
    JsonArray groups = Reference.json(reference).getAsJsonArray("mean_capital_by_group");
    double type =
        groups == null
            ? errors.get("capital")
            : IntStream.range(0, groups.size())
                .mapToDouble(
                    i ->
                        Math.abs(
                            summary.types().get(i).get(TypeFigure.CAPITAL)
                                    / groups.get(i).getAsDouble()
                                - 1))
                .max()
                .orElseThrow();
    Trial trial =
        new Trial(
            summary.accuracy().grade(),
            Collections.max(Reference.policyErrorsByType(reference, run)),
            errors.get("capital"),
            errors.get("gini"),
            type);
    System.out.printf(
        Locale.ROOT,
        "%s %s: %s; policy %.4f (measured as %.4f), K %.4f, Gini %.4f, type %.4f%n",
        name,
        changes,
        trial.grade,
        trial.policy,
        summary.get(Figure.POLICY_GAP),
        trial.capital,
        trial.gini,
        trial.type);
    return trial;
  }

  private static void print(String name, List<Trial> trials) {
    System.out.printf(
        Locale.ROOT,
        "%s: %d runs, %d right, %d graded good, %d of those wrongly%n",
        name,
        trials.size(),
        trials.stream().filter(Trial::right).count(),
        trials.stream().filter(Trial::good).count(),
        trials.stream().filter(trial -> trial.good() && !trial.right()).count());
  }

  @Test
  void noRunGradedGoodBreaksThePromiseAndNearlyAllDefaultRunsAreGood() {
    List<String> names =
        Stream.of(CASES.toFile().list())
            .filter(file -> file.endsWith(".conf"))
            .map(file -> file.replace(".conf", ""))
            .sorted()
            .toList();
    List<Trial> usual =
        IntStream.range(0, names.size())
            .parallel()
            .mapToObj(i -> trial(names.get(i), "seed=" + (100 + i)))
            .toList();
    List<Trial> handicapped =
        IntStream.range(0, names.size())
            .parallel()
            .mapToObj(
                i ->
                    trial(
                        names.get(i),
                        "seed=" + (200 + i) + " " + HANDICAPS.get(i % HANDICAPS.size())))
            .toList();
    print("Default", usual);
    print("Cut short or model-free", handicapped);
    assertThat(usual.size() + handicapped.size()).isGreaterThanOrEqualTo(60);
    assertThat(Stream.concat(usual.stream(), handicapped.stream()).filter(Trial::good))
        .allMatch(Trial::right);
    assertThat(usual)
        .filteredOn(Trial::good)
        .hasSizeGreaterThanOrEqualTo((int) Math.ceil(0.9 * usual.size()));
    assertThat(handicapped).anyMatch(trial -> !trial.right());
  }
}
