package dev.oikos.economy.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.Column;
import dev.oikos.economy.period.Workspace;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.learning.algorithms.ExperienceLayout;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import dev.oikos.runtime.simulation.Block;
import dev.oikos.testing.Runs;
import dev.oikos.util.numeric.Shares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final String TWO_TYPES =
      "population.types.a.share=0.5 population.types.b.share=0.5";

  private static Probe training(Settings settings) {
    Settings.Training training = settings.training();
    Replica replica = training.hyperparameters().start(training.task()).replica();
    Workspace space = new Laboratory(settings, Catalogue.builtIn()).space();
    return new Probe(
        EconomyPlan.training(settings, training), new Laboratory(settings, space, null, replica));
  }

  @Test
  void typesAndParallelEconomiesDrawTheirOwnJobs() {
    Settings settings =
        Runs.visiting(
            "ks",
            TWO_TYPES,
            "training.households=2000 training.economies=2 economy.labour.unemployment={good=0.3,bad=0.3}");
    List<Block> blocks = new TrainingEconomies(settings).blocks;
    List<double[]> jobs = new ArrayList<>();
    for (int id : new int[] {0, blocks.size() / 2}) {
      double[] labour = blocks.get(id).save().byName().get(Column.LABOUR.key());
      jobs.add(Arrays.copyOf(labour, labour.length / 2));
      jobs.add(Arrays.copyOfRange(labour, labour.length / 2, labour.length));
    }
    for (int pair = 0; pair < 16; pair++) {
      double[] one = jobs.get(pair / 4);
      double[] other = jobs.get(pair % 4);
      double alike =
          IntStream.range(0, one.length).filter(i -> one[i] == other[i]).count()
              / (double) one.length;
      // Independent draws agree with probability 0.3² + 0.7².
      assertThat(alike).isCloseTo(one == other ? 1 : 0.58, within(0.08));
    }
  }

  @Test
  void unemploymentKeepsItsRateInEachState() {
    Settings settings = Runs.settings("ks", "population.size=100000 behaviour.kind=fixed");
    Probe probe =
        new Probe(EconomyPlan.simulation(settings), new Laboratory(settings, Catalogue.builtIn()));
    Set<Double> levels = new HashSet<>();
    for (int period = 0; period < 60; period++) {
      PeriodMeans now = probe.step(0).aggregates(0);
      levels.add(now.prices().technology());
      assertThat(now.supply().unemployment())
          .isCloseTo(now.prices().technology() > 1 ? 0.04 : 0.1, within(0.004));
    }
    assertThat(levels).containsExactlyInAnyOrder(0.98, 1.02);
  }

  @Test
  void aTransitionAtTheTimeLimitHasItsTrueNextObservation() {
    Settings settings =
        Runs.settings(
            "rbc", "training.algorithm=ppo training.profile=paper training.episode-length=3");
    TrainingEconomies run = new TrainingEconomies(settings);
    ExperienceLayout layout = run.plan.stage().recording().layout();
    List<Integer> counts = new ArrayList<>();
    for (int period = 0; period < 8; period++) {
      double capital = run.market().supply().capital();
      Experience sent = run.step();
      counts.add(sent.count());
      assertThat(capital == settings.steady().capital()).isEqualTo(period % 4 == 0);
      if (sent.count() == 1) {
        assertThat(sent.values()[layout.next()]).isEqualTo((float) capital);
        assertThat(sent.values()[layout.discount()]).isEqualTo(0.95f);
      }
    }
    assertThat(counts).containsExactly(0, 1, 1, 1, 0, 1, 1, 1);
  }

  @Test
  void aSmallTrainingEconomyKeepsTheMakeUpOfRareTypes() {
    Settings settings =
        Runs.settings(
            "rbc",
            "population.size=100000 population.types.rare={share=0.001,labour-productivity=100} population.types.rest.share=0.999",
            "training.algorithm=ppo training.profile=paper training.households=10");
    PeriodMeans first = training(settings).step(0).aggregates(0);
    assertThat(first.prices().labour())
        .isCloseTo(1.099 * settings.steady().labour(), withinPercentage(1e-9));
  }

  @Property(seed = "6", tries = 100)
  void sharesRoundToTheTotalWithinOneEach(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 2_000_000_000) int total) {
    double[] weights = new Random(seed).doubles(7).toArray();
    int[] counts = Shares.round(weights, total);
    assertThat(Arrays.stream(counts).sum()).isEqualTo(total);
    IntStream.range(0, 7)
        .forEach(
            i ->
                assertThat((double) counts[i])
                    .isCloseTo(total * weights[i] / Arrays.stream(weights).sum(), within(1.0)));
  }

  @Test
  void aPeriodAllocatesNothingForEachHousehold() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    Settings settings = Runs.settings("ks", "population.size=1000000 behaviour.kind=habit");
    Probe probe =
        new Probe(EconomyPlan.simulation(settings), new Laboratory(settings, Catalogue.builtIn()));
    probe.step(0);
    long before = threads.getCurrentThreadAllocatedBytes();
    probe.step(0);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1_000_000);
  }
}
