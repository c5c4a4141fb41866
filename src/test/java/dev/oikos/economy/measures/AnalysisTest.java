package dev.oikos.economy.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.Column;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summary;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.model.Stretch;
import dev.oikos.testing.Runs;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Histogram;
import dev.oikos.util.numeric.Inequality;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalysisTest {
  @TempDir Path folder;

  @Property(seed = "7", tries = 150)
  void theHistogramGivesTheGiniWithinItsStatedError(@ForAll long seed) {
    Random random = new Random(seed);
    double spread = Math.pow(10, random.nextDouble(-4, 0.7));
    double zeros = Math.max(0, random.nextDouble(-1, 0.9));
    double[] values =
        IntStream.range(0, 2 + random.nextInt(400))
            .mapToDouble(
                i ->
                    i > 0 && random.nextDouble() < zeros
                        ? 0
                        : Math.exp(spread * random.nextGaussian()))
            .toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    int[] bins = Arrays.stream(values).mapToInt(value -> Histogram.bin(value / mean)).toArray();
    Histogram merged =
        Histogram.merge(List.of(Histogram.of(bins, 1, bins.length), Histogram.of(bins, 0, 1)));

    double differences =
        Arrays.stream(values).flatMap(a -> Arrays.stream(values).map(b -> Math.abs(a - b))).sum();
    Inequality measured = new Inequality(merged);
    assertThat(measured.gini())
        .isCloseTo(differences / (2 * mean * values.length * values.length), within(0.0007));
    double richest = Arrays.stream(values).max().orElseThrow() / (mean * values.length);
    assertThat(measured.topShare(1.0 / values.length)).isCloseTo(richest, within(0.001));
  }

  @Property(seed = "12", tries = 300)
  void trainingIsEvaluatedAtTheSameStepsWhereverItPauses(
      @ForAll @IntRange(min = 1, max = 1_000_000) int steps,
      @ForAll @IntRange(max = 3000) int pause) {
    Settings.Training training =
        Runs.settings(steps % 2 == 0 ? "ks" : "rbc", "training.steps=" + steps).training();
    long unpaused = 0;
    while (unpaused <= pause % steps) {
      unpaused = Evaluation.nextStep(unpaused, training);
    }
    assertThat(Evaluation.nextStep(pause % steps, training)).isEqualTo(unpaused);
  }

  @Test
  void theClosedFormHasNoEulerErrorAndAnotherRuleHasTheKnownOne() {
    String rule =
        "behaviour.kind=fixed simulation.periods=200 behaviour.labour=" + 0.64 / (5 * 0.658 + 0.64);
    Summary right =
        Runs.run(
            folder.resolve("right"), "rbc-textbook", rule, "behaviour.consumption-fraction=0.658");
    assertThat(right.eulerError().maxAbs()).isLessThan(1e-12);
    assertThat(right.eulerError().labourMeanAbs()).isLessThan(1e-12);
    assertThat(right.optimum().impulseGap()).isLessThan(1e-6);
    assertThat(right.get("resource_residual")).isLessThan(1e-14);

    // With full depreciation, β R′ c / c′ = α β / (1 − ĉ) whatever the shock.
    Summary wrong =
        Runs.run(
            folder.resolve("wrong"), "rbc-textbook", rule, "behaviour.consumption-fraction=0.6");
    assertThat(wrong.eulerError().capitalWeighted())
        .isCloseTo(0.4 / (0.36 * 0.95) - 1, within(1e-12));
    assertThat(wrong.restingPoint().consumptionFraction()).isEqualTo(0.6);
  }

  @Test
  void theExpectationOverJobsMatchesTheMeanOfRealisedDraws() {
    Settings settings =
        Runs.settings(
            "ks",
            "population.size=200000 behaviour.kind=fixed economy.labour.unemployment={good=0.1,bad=0.1} economy.technology.duration=1e9");
    Laboratory lab = new Laboratory(settings, Catalogue.builtIn());
    Probe probe = new Probe(EconomyPlan.simulation(settings), lab);
    ClosedPeriod first = probe.step(200_000);
    ClosedPeriod second = probe.step(200_000);
    // All start with the same capital, so the employed are alike and their draws sample one
    // expectation.
    List<Sample.Member> employed =
        first.sample().stream().filter(m -> m.get(Column.LABOUR) > 0).toList();
    double grossReturn =
        settings.model().economy().budget().grossReturn(second.aggregates(0).prices(), 1);
    List<Sample.Member> later = second.sample();
    double realised =
        employed.stream()
            .mapToDouble(
                m ->
                    0.95
                        * grossReturn
                        * m.get(Column.CONSUMPTION)
                        / later.get(m.number()).get(Column.CONSUMPTION))
            .average()
            .orElseThrow();

    EulerErrors.Measured measured =
        new EulerErrors(EconomyPlan.simulation(settings), lab)
            .measure(first, employed.subList(0, 300));

    assertThat(measured.capitalWeighted()).isCloseTo(1 / realised - 1, within(4e-4));
    assertThat(measured.maxAbs()).isCloseTo(measured.meanAbs(), within(1e-12)).isGreaterThan(2e-3);
  }

  @Test
  void householdsAtTheirLimitAreCountedApart() {
    // Impatient enough to want to borrow, beside savers who keep the return low.
    Settings settings =
        Runs.settings(
            "rbc",
            "population.types.poor={preferences.discount=0.5,behaviour.kind=hand-to-mouth,initial-capital=0}",
            "population.types.rich.behaviour.kind=fixed population.types.rich.behaviour.consumption-fraction=0.05");
    Laboratory lab = new Laboratory(settings, Catalogue.builtIn());
    Probe probe = new Probe(EconomyPlan.simulation(settings), lab);
    IntStream.range(0, 300).forEach(period -> probe.step(0));
    ClosedPeriod closed = probe.step(2);
    EulerErrors.Measured measured =
        new EulerErrors(EconomyPlan.simulation(settings), lab).measure(closed, closed.sample());
    assertThat(List.of(measured.constrained(), measured.unconstrained())).containsExactly(1, 1);
  }

  @Test
  void theLawOfMotionIsRecoveredAndDenHaanSeesWhatR2Hides() {
    Function<Double, LawOfMotion> fit =
        noise ->
            LawOfMotion.of(
                new Stretch(0, 20_000),
                visitor -> {
                  double capital = 2;
                  for (int period = 0; period < 20_000; period++) {
                    boolean good = period / 40 % 2 == 0;
                    double next =
                        (good ? 0.12 : 0.09) + 0.95 * capital + noise * Draws.normal(1, period);
                    visitor.visit(good, capital, 0, next);
                    capital = next;
                  }
                });
    LawOfMotion exact = fit.apply(0.0);
    assertThat(exact.good().intercept()).isCloseTo(0.12, within(1e-10));
    assertThat(exact.bad().slope()).isCloseTo(0.95, within(1e-10));
    assertThat(exact.denHaan().maxAbs()).isLessThan(1e-10);

    // Uncorrected, the noise builds up to an AR(1), whose mean absolute value is known.
    LawOfMotion noisy = fit.apply(0.001);
    assertThat(noisy.good().r2()).isBetween(0.9999, 0.99999);
    assertThat(noisy.denHaan().meanAbs())
        .isCloseTo(0.001 * Math.sqrt(2 / Math.PI / (1 - 0.95 * 0.95)), withinPercentage(10));
  }
}
