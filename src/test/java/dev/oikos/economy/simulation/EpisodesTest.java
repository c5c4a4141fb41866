package dev.oikos.economy.simulation;

import static dev.oikos.economy.period.Restart.Origin.CURRENT;
import static dev.oikos.economy.period.Restart.Origin.INITIAL;
import static dev.oikos.economy.period.Restart.Origin.STEADY_STATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.period.Restart;
import dev.oikos.testing.Runs;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When training economies restart, and how. Each episode here has 20 periods. */
class EpisodesTest {
  private static final String PAPER = "training.algorithm=ppo training.profile=paper";

  private static EconomySchedule episodes(String preset, String changes) {
    Settings settings =
        Runs.visiting(preset, "training.economies=4 training.episode-length=19", changes);
    return EconomyPlan.training(settings, settings.training()).schedule();
  }

  private static long[] starts(EconomySchedule schedule, int economy) {
    return LongStream.range(0, 50).filter(t -> schedule.restart(economy, t) != null).toArray();
  }

  /** An economy's first 400 restarts. */
  private static List<Restart> restarts(EconomySchedule schedule, int economy) {
    return LongStream.range(0, 20_000)
        .mapToObj(period -> schedule.restart(economy, period))
        .filter(Objects::nonNull)
        .limit(400)
        .toList();
  }

  @Test
  void thePapersEpisodesAllStartTogetherFromTheInitialState() {
    EconomySchedule schedule = episodes("rbc", PAPER);
    for (int economy = 0; economy < 4; economy++) {
      assertThat(starts(schedule, economy)).containsExactly(0, 20, 40);
      assertThat(restarts(schedule, economy)).containsOnly(Restart.PLAIN);
      assertThat(schedule.technology(economy, 20, 0.5)).isZero();
      assertThat(schedule.technology(economy, 21, 0.5)).isCloseTo(0.45, within(0.05));
    }
    assertThat(schedule.rescue()).isEqualTo(Restart.PLAIN);
  }

  @Test
  void tunedEpisodesStartAtEvenlySpacedTimes() {
    EconomySchedule schedule = episodes("ks", "seed=1");
    assertThat(starts(schedule, 0)).containsExactly(0, 20, 40);
    assertThat(starts(schedule, 1)).containsExactly(0, 15, 35);
    assertThat(starts(schedule, 2)).containsExactly(0, 10, 30);
    assertThat(starts(schedule, 3)).containsExactly(0, 5, 25, 45);
  }

  @Test
  void oneTunedEpisodeInFourStartsAfreshAndWithAWiderSpread() {
    EconomySchedule schedule = episodes("ks", "seed=1");
    List<Restart> restarts = restarts(schedule, 0);
    for (int episode = 0; episode < restarts.size(); episode++) {
      Restart restart = restarts.get(episode);
      assertThat(restart.origin() != CURRENT).isEqualTo(episode % 4 == 0);
      assertThat(restart.spread()).isEqualTo(episode % 4 == 0 ? 0.8 : 0.4);
      assertThat(restart.labourSpread()).isEqualTo(0.3);
    }
    assertThat(restarts).filteredOn(r -> r.origin() == INITIAL).hasSizeBetween(35, 65);
    assertThat(schedule.rescue().origin()).isEqualTo(STEADY_STATE);
  }

  @Test
  void aLoneHouseholdsCapitalIsScaledOnlyByItsEconomysFactor() {
    assertThat(restarts(episodes("rbc", "seed=1"), 0)).allMatch(restart -> restart.spread() == 0);
  }

  @Test
  void aTunedEpisodeDrawsTechnologyAfreshAndCoversItsLongRunRange() {
    EconomySchedule schedule = episodes("rbc", "seed=1");
    double deviation = 0.01 / Math.sqrt(1 - 0.81);
    DoubleSummaryStatistics drawn =
        LongStream.range(0, 2000)
            .mapToDouble(episode -> schedule.technology(0, 20 * episode, 9) / deviation)
            .summaryStatistics();
    assertThat(drawn.getAverage()).isCloseTo(0, within(0.1));
    assertThat(drawn.getMin()).isBetween(-7.0, -2.0);
    assertThat(drawn.getMax()).isBetween(2.0, 7.0);
  }

  @ParameterizedTest
  @CsvSource({"1.1, 0.7, 1.3", "0.5, 0.45, 1.3", "2, 0.7, 2.2"})
  void theFactorsOfCapitalReachBeyondWhatAnEventDoesToIt(double by, double least, double most) {
    EconomySchedule schedule = episodes("ks", "events=[{period=2000,scale=capital,by=" + by + "}]");
    DoubleSummaryStatistics factors =
        restarts(schedule, 0).stream().mapToDouble(Restart::factor).summaryStatistics();
    assertThat(factors.getMin()).isBetween(least, least + 0.03);
    assertThat(factors.getMax()).isBetween(most - 0.03, most);
  }

  @ParameterizedTest
  @CsvSource({"ks, 0.5, false", "ks-mild, 0.5, true", "aiyagari, 0.5, true", "ks-mild, 0, false"})
  void whereWealthDriftsApartEverySecondEconomyStartsAfreshOnlyOnce(
      String preset, double evenShare, boolean drifts) {
    EconomySchedule schedule = episodes(preset, "training.even-share=" + evenShare);
    for (int economy = 0; economy < 4; economy++) {
      List<Restart> restarts = restarts(schedule, economy);
      assertThat(restarts.get(0).origin()).isNotEqualTo(CURRENT);
      assertThat(restarts.stream().skip(1).allMatch(restart -> restart.origin() == CURRENT))
          .isEqualTo(drifts && economy % 2 == 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"ks, 2, 0.06, 0.06", "ks, 0, 0, 0", "ks-mild, 0, 0, 0.06"})
  void setbacksAreForLearnersThatWeighOutcomesAndForTypesThatDriftApart(
      String preset, int outcomes, double afresh, double goingOn) {
    assertThat(restarts(episodes(preset, "training.outcomes=" + outcomes), 0))
        .allMatch(
            restart -> restart.setbacks() == (restart.origin() == CURRENT ? goingOn : afresh));
  }

  @Test
  void eachSeedEconomyAndPeriodHasItsOwnDrawsWhichTheSimulationDoesNotShare() {
    EconomySchedule one = episodes("ks", "seed=1");
    assertThat(
            List.of(
                one.stream(0, 7),
                one.stream(1, 7),
                one.stream(0, 8),
                episodes("ks", "seed=2").stream(0, 7),
                EconomyPlan.simulation(Runs.visiting("ks", "seed=1")).schedule().stream(0, 7)))
        .doesNotHaveDuplicates();
    assertThat(restarts(episodes("ks", "seed=1"), 2)).isEqualTo(restarts(one, 2));
  }
}
