package dev.oikos.solving.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.summary.Summary;
import dev.oikos.output.store.RunFolder;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Trained;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BestResponseTest {
  @TempDir Path folder;

  /**
   * With full depreciation and log utility, a fixed share is optimal, and any other costs a known
   * amount.
   */
  @ParameterizedTest
  @CsvSource({"0.36, 0.95, 1.1", "0.25, 0.9, 0.8", "0.36, 0.95, 1"})
  void aLoneHouseholdLosesWhatTheClosedFormSays(double alpha, double beta, double times) {
    double saved = alpha * beta;
    double fraction = times * (1 - saved);
    double labour = (1 - alpha) / (1 - alpha + 5 * (1 - saved));
    Summary summary =
        Runs.run(
            folder,
            "rbc-textbook",
            "economy.capital-share=" + alpha,
            "preferences.discount=" + beta,
            "simulation.periods=50",
            "behaviour={kind=fixed,consumption-fraction=" + fraction + ",labour=" + labour + "}");
    double loss = 1 - times * Math.pow((1 - fraction) / saved, saved / (1 - saved));
    assertThat(summary.types().get(0).get("policy_gap"))
        .isCloseTo(Math.abs(times - 1), within(1e-4));
    assertThat(summary.types().get(0).get("welfare_loss"))
        .isCloseTo(loss, within(0.01 * loss + 1e-6));
    assertThat(summary.get("policy_gap")).isNaN();
    assertThat(summary.accuracy().grade()).isEqualTo("not-learned");
  }

  /** A price-taker without pay should consume 1 − β of its wealth, whatever the returns. */
  @ParameterizedTest
  @ValueSource(doubles = {0.04, 0.08})
  void aRentierLosesWhatTheClosedFormSays(double fraction) {
    Summary summary =
        Runs.run(
            folder,
            "ks",
            "simulation.periods=100 population.size=1000 behaviour.kind=buffer-stock",
            "population.types={others.share=0.9,rentiers={share=0.1,labour-productivity=0,behaviour={kind=fixed,consumption-fraction="
                + fraction
                + "}}}");
    double loss = 1 - fraction / 0.05 * Math.pow((1 - fraction) / 0.95, 0.95 / 0.05);
    assertThat(summary.types().get(1).get("policy_gap"))
        .isCloseTo(Math.abs(fraction / 0.05 - 1), within(0.002));
    assertThat(summary.types().get(1).get("welfare_loss")).isCloseTo(loss, withinPercentage(2));
    // The others remember their usual income.
    assertThat(summary.types().get(0).get("welfare_loss")).isNaN();
  }

  @Test
  void aTrainedPolicyIsNearTheBestResponseAsALearnerAndAsARule() {
    Summary learned = Summary.read(new RunFolder(Trained.run("ks")));
    Summary frozen =
        Runs.run(
            folder.resolve("frozen"),
            "ks",
            "simulation.periods=600 behaviour.kind=pretrained behaviour.path="
                + Trained.run("ks").resolve("policy.zip"));
    assertThat(frozen.types().get(0).get("policy_gap")).isBetween(1e-5, 0.01);
    assertThat(List.of(learned, frozen))
        .allSatisfy(run -> assertThat(run.types().get(0).get("welfare_loss")).isBetween(0.0, 2e-4));
  }
}
