package dev.oikos.economy.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.Preferences;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.period.Stage;
import dev.oikos.testing.Runs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who lives in a training economy, and what their rewards are measured from. */
class PlanTest {
  @ParameterizedTest
  @CsvSource({"0, 4, 196", "0.5, 52, 148", "1, 100, 100"})
  void aRareTypeGetsMoreMembersWhoTogetherKeepItsShareOfThePopulation(
      double evenShare, int rare, int rest) {
    Settings settings =
        Runs.visiting(
            "ks",
            "population.types={rare={share=0.02},rest={share=0.98}} training.households=200",
            "training.even-share=" + evenShare);
    EconomyPlan plan = EconomyPlan.training(settings, settings.training());
    assertThat(plan.stage().model().types())
        .extracting(TypeSpec::members)
        .containsExactly(rare, rest);
    double[] mass = new double[2];
    plan.layout().outline().forEach(b -> mass[b.type()] += b.members() * b.weight());
    assertThat(mass[0] / (mass[0] + mass[1])).isCloseTo(0.02, within(1e-12));
  }

  /** Under log utility, a tenth more consumption is worth log 1.1 in both profiles. */
  @ParameterizedTest
  @CsvSource({"tuned, true", "paper, false"})
  void onlyTheTunedRewardIsZeroInTheSteadyState(String profile, boolean centred) {
    Settings settings = Runs.visiting("rbc", "training.algorithm=ppo training.profile=" + profile);
    Stage.Recording recording =
        EconomyPlan.training(settings, settings.training()).stage().recording();
    Preferences preferences = settings.meanPreferences();
    double consumption = settings.steady().consumption();
    double hours = settings.steady().labour();
    double atRest = centred ? 0 : Math.log(consumption) + 5 * Math.log(1 - hours);
    assertThat(recording.reward(preferences, consumption, hours)).isCloseTo(atRest, within(1e-9));
    assertThat(recording.reward(preferences, 1.1 * consumption, hours))
        .isCloseTo(atRest + Math.log(1.1), within(1e-9));
  }
}
