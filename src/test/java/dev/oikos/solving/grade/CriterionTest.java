package dev.oikos.solving.grade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.measures.ImpulseResponse;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.solving.optimum.Gaps;
import dev.oikos.testing.Runs;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the gaps in the effects of a reform are put down to. K's path may be off by 0.5% of K. */
class CriterionTest {
  @Test
  void aPathWithinItsOwnNoiseNeedsMoreHouseholds() {
    assertThat(advice(0.007, 0.002, 0, 1e-5)).contains("population.size=20000");
    assertThat(advice(0.02, 0.009, 0, 1e-5)).contains("population.size=80000");
  }

  @Test
  void aPathFarBeyondItsNoiseNeedsMoreTrainingHoweverNoisyWelfareIs() {
    assertThat(advice(0.007, 0.0002, 0, 0.01)).contains("training.steps=");
  }

  @Test
  void welfareIsHeldAgainstItsOwnNoise() {
    assertThat(advice(0, 1e-5, 0.003, 0.0015)).contains("population.size=");
    assertThat(advice(0, 0.01, 0.003, 0.0001)).contains("training.steps=");
  }

  private static String advice(double path, double pathError, double welfare, double welfareError) {
    Settings settings = Runs.settings("capital-tax-cut", "population.size=2000");
    Evidence run =
        new Evidence(
            settings,
            Gaps.NONE,
            new Evidence.Solved(new EventGaps(path, 0.1, everywhere(welfare), everywhere(0))),
            EulerAccuracy.NONE,
            new Evidence.AroundChanges(0, 0, false),
            new Benchmarks(null, null, null, ImpulseResponse.NONE, List.of()),
            new BindingLimits(settings.model(), List.of()),
            List.of(),
            new Evidence.Blur(Gaps.NONE, Gaps.NONE, everywhere(welfareError), pathError),
            () -> new Evidence.MeanPrices(0.1, 1, Rates.NONE));
    return new Advice(run, Criterion.promised(run).stream().filter(Criterion::missesGood).toList())
        .text();
  }

  private static WelfareEffects everywhere(double value) {
    return new WelfareEffects(
        value, Collections.nCopies(5, value), List.of(value), 0, 0, Map.of(), 0);
  }
}
