package dev.oikos.solving.grade;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the grade and its advice against independent solutions of random calibrations and reforms:
 * {@code mvn test -Ppromise}. With {@code -Dpromise.every=N} it takes only every Nth case.
 */
@Tag("promise")
class PromiseTest {
  private static final int EVERY = Integer.getInteger("promise.every", 1);

  /**
   * From hopeless to nearly enough, so that some runs end close to each of the promise's limits.
   */
  private static final List<String> HANDICAPS =
      List.of(
          "training.steps=400",
          "training.algorithm=ppo training.steps=4000",
          "training.steps=1000",
          "training.steps=700",
          "training.algorithm=td3 training.steps=4000",
          "simulation.periods=150",
          "training.steps=1500");

  private static final List<String> CUT_SHORT =
      List.of("training.steps=600", "training.steps=1500", "training.steps=1000");

  @TempDir Path folder;

  /**
   * Runs some of the cases in a folder of references.
   *
   * @param changes for a case's number, its settings; none to leave it out
   */
  private List<PromiseTrial> trials(
      String kind, int atLeast, IntFunction<Optional<String>> changes) {
    List<String> names =
        Stream.of(new File("src/test/resources/reference", kind).list())
            .filter(file -> file.endsWith(".conf"))
            .map(file -> kind + "/" + file.replace(".conf", ""))
            .sorted()
            .toList();
    assertThat(names).hasSizeGreaterThanOrEqualTo(atLeast);
    return IntStream.range(0, names.size())
        .filter(i -> i % EVERY == 0)
        .boxed()
        .toList()
        .parallelStream()
        .flatMap(
            i -> changes.apply(i).stream().map(own -> PromiseTrial.run(folder, names.get(i), own)))
        .toList();
  }

  private static long count(List<PromiseTrial> trials, Predicate<PromiseTrial> which) {
    return trials.stream().filter(which).count();
  }

  private static void print(String name, List<PromiseTrial> trials) {
    System.out.printf(
        Locale.ROOT,
        "%s: %d runs, %d right, %d graded good, %d of those wrongly%n",
        name,
        trials.size(),
        count(trials, PromiseTrial::right),
        count(trials, PromiseTrial::good),
        count(trials, trial -> trial.good() && !trial.right()));
  }

  @Test
  void noRunGradedGoodBreaksThePromiseNearlyAllAreGoodAndTheAdviceMendsTheRest() {
    List<PromiseTrial> usual = trials("random", 100, i -> Optional.of("seed=" + (100 + i)));
    List<PromiseTrial> handicapped =
        trials(
            "random",
            100,
            i ->
                Optional.of("seed=" + (300 + i) + " " + HANDICAPS.get(i % HANDICAPS.size()))
                    .filter(any -> i % 5 == 0));
    List<PromiseTrial> reforms =
        trials(
            "reforms",
            30,
            i ->
                Optional.of(
                    "seed="
                        + (500 + i)
                        + (i % 5 < 2 ? " " + CUT_SHORT.get(i % CUT_SHORT.size()) : "")));
    List<PromiseTrial> lives =
        trials(
            "lives",
            6,
            i -> Optional.of("seed=" + (700 + i) + (i % 3 == 1 ? " training.steps=2000" : "")));
    List<PromiseTrial> all =
        Stream.of(usual, handicapped, reforms, lives).flatMap(List::stream).toList();
    List<Boolean> helped =
        all.stream().filter(trial -> !trial.good()).toList().parallelStream()
            .map(trial -> trial.adviceHelps(folder))
            .toList();
    print("Default", usual);
    print("Cut short or model-free", handicapped);
    print("Reforms", reforms);
    print("Life cycles", lives);
    System.out.println(
        "The advice helped " + Collections.frequency(helped, true) + " of " + helped.size());

    assertThat(all).filteredOn(PromiseTrial::good).allMatch(PromiseTrial::right);
    assertThat((double) count(usual, PromiseTrial::good))
        .isGreaterThanOrEqualTo(0.95 * usual.size());
    assertThat((double) count(reforms, PromiseTrial::good))
        .isGreaterThanOrEqualTo(0.9 * count(reforms, PromiseTrial::right));
    assertThat(usual).allMatch(trial -> trial.richGrowth() < 1);
    assertThat(lives).anyMatch(PromiseTrial::good);
    assertThat(handicapped).anyMatch(trial -> !trial.right());
    // A part of the cases has too few runs that need advice to show a rate, so one miss may pass.
    assertThat((double) Collections.frequency(helped, false))
        .isLessThanOrEqualTo(Math.max(1, 0.1 * helped.size()));
  }
}
