package dev.oikos.economy.simulation;

import static dev.oikos.economy.period.Restart.Origin.CURRENT;
import static dev.oikos.economy.period.Restart.Origin.INITIAL;
import static dev.oikos.economy.period.Restart.Origin.STEADY_STATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.Column;
import dev.oikos.economy.period.Restart;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The states in which a restart leaves households. */
class RestartTest {
  private static TrainingEconomies economy(String preset, int households, String changes) {
    return new TrainingEconomies(
        preset, "training.economies=1 training.households=" + households, changes);
  }

  private static double share(double[] values, DoublePredicate test) {
    return (double) Arrays.stream(values).filter(test).count() / values.length;
  }

  @Test
  void aPlainRestartGoesBackToTheScenariosInitialState() {
    TrainingEconomies run =
        economy("rbc", 8, "population={size=8,initial-capital=0.7,initial-labour=0.4}");
    run.step();
    run.restart(Restart.PLAIN);
    assertThat(run.column(Column.CAPITAL)).containsOnly(0.7);
    assertThat(run.column(Column.LABOUR)).containsOnly(0.4);
  }

  @Test
  void aPauseLeavesCapitalAndChosenHoursAsTheyAre() {
    TrainingEconomies run = economy("rbc", 8, "population.size=8");
    run.step();
    double[] capital = run.column(Column.CAPITAL);
    double[] labour = run.column(Column.LABOUR);
    run.restart(Restart.PAUSE);
    assertThat(run.column(Column.CAPITAL)).containsExactly(capital);
    assertThat(run.column(Column.LABOUR)).containsExactly(labour);
  }

  @Test
  void theSteadyStatesCapitalIsSharedInProportionToLabourProductivity() {
    TrainingEconomies run =
        economy(
            "aiyagari",
            2,
            "population.types={a={labour-productivity=1},b={labour-productivity=3}}");
    run.restart(new Restart(STEADY_STATE, 1, 0, 0, 0));
    double perHour = Math.pow(0.36 / (1 / 0.96 - 1 + 0.08), 1 / 0.64);
    assertThat(run.column(Column.CAPITAL))
        .containsExactly(new double[] {perHour, 3 * perHour}, within(1e-6));
  }

  @Test
  void theFactorAndTheSpreadScaleCapitalAboveTheBorrowingLimit() {
    TrainingEconomies run = economy("aiyagari-debt", 4000, "population.initial-capital=2.5");
    run.restart(new Restart(INITIAL, 0.5, 0.8, 0, 0));
    // Capital is 4 above the limit of −1.5. Half of that is spread evenly by ± 80%.
    DoubleSummaryStatistics capital = Arrays.stream(run.column(Column.CAPITAL)).summaryStatistics();
    assertThat(capital.getMin()).isBetween(-1.1, -1.09);
    assertThat(capital.getMax()).isBetween(2.09, 2.1);
    assertThat(capital.getAverage()).isCloseTo(0.5, within(0.05));
  }

  @Test
  void chosenHoursAreSpreadWithinTheirLimitsAndGivenHoursAreNot() {
    Restart restart = new Restart(INITIAL, 1, 0, 0.3, 0);
    TrainingEconomies chosen = economy("rbc", 1000, "population={size=1000,initial-labour=0.9}");
    chosen.restart(restart);
    DoubleSummaryStatistics hours = Arrays.stream(chosen.column(Column.LABOUR)).summaryStatistics();
    assertThat(hours.getMin()).isBetween(0.63, 0.64);
    assertThat(hours.getMax()).isEqualTo(0.99);

    TrainingEconomies given = economy("aiyagari", 20, "seed=1");
    given.restart(restart);
    assertThat(given.column(Column.LABOUR)).containsOnly(1);
  }

  @Test
  void setbacksMoveCapitalFromAFewLearnersToTheRestAndAThirdAsManyGetAWindfall() {
    TrainingEconomies run = economy("aiyagari", 30_000, "seed=1");
    run.restart(new Restart(STEADY_STATE, 1, 0, 0, 0.06));
    double steady = run.settings.steady().capital();
    double[] multiples = Arrays.stream(run.column(Column.CAPITAL)).map(k -> k / steady).toArray();
    // Those who lose keep between e^−4 and all of it, which is (1 − e^−4) / 4 on average.
    double ofTheRest = (1 - 0.06 * (1 - Math.exp(-4)) / 4) / 0.94;
    assertThat(share(multiples, x -> x < 1)).isCloseTo(0.06, within(0.005));
    assertThat(share(multiples, x -> x > ofTheRest + 1e-9)).isCloseTo(0.02, within(0.003));
    assertThat(share(multiples, x -> Math.abs(x - ofTheRest) < 1e-9))
        .isCloseTo(0.92, within(0.006));
    assertThat(Arrays.stream(multiples).min().orElseThrow()).isBetween(Math.exp(-4), 0.02);
    assertThat(Arrays.stream(multiples).max().orElseThrow()).isBetween(7.0, 7.5);
  }

  @Test
  void aVeryRichLearnerCanBecomeAsPoorAsAnyOther() {
    TrainingEconomies run = economy("aiyagari", 10_000, "population.initial-capital=500");
    run.restart(new Restart(INITIAL, 1, 0, 0, 0.06));
    double poorest = Arrays.stream(run.column(Column.CAPITAL)).min().orElseThrow();
    assertThat(poorest / run.settings.steady().capital()).isBetween(Math.exp(-4), 0.025);
  }

  @Test
  void thoseWhoDoNotLearnHaveNoSetbacks() {
    TrainingEconomies run =
        economy(
            "aiyagari",
            1000,
            "training.even-share=0 population.initial-capital=3"
                + " population.types={a={behaviour.kind=fixed},b={share=0.5}}");
    run.restart(new Restart(INITIAL, 1, 0, 0, 0.06));
    double[] capital = run.column(Column.CAPITAL);
    assertThat(Arrays.copyOf(capital, 500)).containsOnly(3);
    assertThat(Arrays.copyOfRange(capital, 500, 1000)).doesNotContain(3);
  }

  @Test
  void productivityFollowsItsChainUnlessTheEpisodeStartsAfresh() {
    TrainingEconomies run =
        economy(
            "aiyagari",
            4000,
            "risk.productivity={kind=chain,values=[0.5,1.5],transition=[[0.9,0.1],[0.1,0.9]]}");
    for (Restart.Origin origin : new Restart.Origin[] {CURRENT, INITIAL}) {
      run.step();
      double[] before = run.column(Column.PRODUCTIVITY_SHOCK);
      run.restart(new Restart(origin, 1, 0, 0, 0));
      double[] after = run.column(Column.PRODUCTIVITY_SHOCK);
      assertThat(IntStream.range(0, 4000).filter(i -> before[i] == after[i]).count() / 4000.0)
          .isCloseTo(origin == CURRENT ? 0.9 : 0.5, within(0.03));
    }
  }

  @Property(seed = "33", tries = 20)
  void noRestartPutsAHouseholdBeyondTheBorrowingLimit(@ForAll long seed) {
    Random random = new Random(seed);
    TrainingEconomies run = economy("aiyagari-debt", 200, "seed=" + random.nextInt(1000));
    run.step();
    run.restart(
        new Restart(
            Restart.Origin.values()[random.nextInt(3)],
            random.nextDouble(0.01, 2),
            random.nextDouble(),
            random.nextDouble(),
            random.nextDouble(0.2)));
    assertThat(Arrays.stream(run.column(Column.CAPITAL))).allMatch(k -> k >= -1.5 && k < 1000);
  }
}
