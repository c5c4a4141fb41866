package dev.oikos.economy.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.Oikos;
import dev.oikos.economy.Column;
import dev.oikos.economy.Technology;
import dev.oikos.output.store.RunPosition;
import dev.oikos.testing.Runs;
import dev.oikos.testing.SteppedBlocks;
import dev.oikos.util.numeric.HodrickPrescott;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BalancedDrawsTest {
  private static final String RULE = "behaviour.kind=fixed";

  @TempDir Path folder;

  /** The households of a simulation, whose columns can be read in each period. */
  private static final class Population extends SteppedBlocks {
    Population(String preset, String... changes) {
      super(EconomyPlan.simulation(Runs.settings(preset, changes)).plan(), null);
    }

    double rate() {
      return market().technology() == Technology.TwoState.GOOD ? 0.04 : 0.1;
    }
  }

  /** So many types of one size. */
  private static String types(int count, int members) {
    return IntStream.range(0, count)
        .mapToObj(type -> "t" + type + "={}")
        .collect(
            Collectors.joining(
                ",", "population.size=" + count * members + " population.types={", "}"));
  }

  private static long jobless(double[] labour, int from, int to) {
    return Arrays.stream(labour, from, to).filter(hours -> hours == 0).count();
  }

  @ParameterizedTest
  @CsvSource({"1, 5000", "4, 700", "500, 1", "100, 3"})
  void unemploymentIsExactFromTheStartHoweverThePopulationIsDivided(int types, int members) {
    Population population = new Population("ks", RULE, types(types, members));
    Set<Double> rates = new HashSet<>();
    for (int period = 0; period < 40; period++, population.step()) {
      double[] labour = population.get(Column.LABOUR, 0);
      rates.add(population.rate());
      assertThat(jobless(labour, 0, labour.length))
          .isEqualTo(Math.round(population.rate() * labour.length));
      if (members > 100) {
        assertThat((double) jobless(labour, 0, members))
            .isCloseTo(population.rate() * members, within(3.0));
      }
    }
    assertThat(rates).hasSize(2);
  }

  @Test
  void aTypeThatStartsInWorkIsLeftOutOfTheFirstDraw() {
    Population population =
        new Population(
            "ks",
            RULE,
            types(200, 1),
            IntStream.range(0, 100)
                .mapToObj(i -> "population.types.t" + 2 * i + ".initial-labour=1.11")
                .collect(Collectors.joining(" ")));
    assertThat(jobless(population.get(Column.LABOUR, 0), 0, 200)).isEqualTo(4);
  }

  @Test
  void twoHouseholdsOfOneSmallTypeDoNotShareOutTheirLuck() {
    Population population =
        new Population(
            "aiyagari",
            RULE,
            types(200, 2),
            "risk.productivity={kind=chain,values=[1,2],transition=[[0.5,0.5],[0.5,0.5]]}");
    double alike = 0;
    for (int period = 0; period < 25; period++, population.step()) {
      double[] shocks = population.get(Column.PRODUCTIVITY_SHOCK, 0);
      alike +=
          IntStream.range(0, 200).filter(type -> shocks[2 * type] == shocks[2 * type + 1]).count();
    }
    assertThat(alike / 5000).isCloseTo(0.5, within(0.03));
  }

  @Test
  void theEconomyWithoutEventsHasTheSameDraws() {
    String size = "population.size=1500";
    Population paired =
        new Population(
            "aiyagari-patience",
            RULE,
            size,
            "events=[{period=3,set=government.capital-tax,to=0.2}]");
    Population plain = new Population("aiyagari-patience", RULE, size);
    for (int period = 0; period < 10; period++, paired.step(), plain.step()) {
      for (Column column : List.of(Column.PRODUCTIVITY_SHOCK, Column.DISCOUNT)) {
        assertThat(paired.get(column, 0))
            .isEqualTo(paired.get(column, 1))
            .isEqualTo(plain.get(column, 0));
      }
    }
  }

  @Test
  void fixedHoursShowAlmostNoCycleInLabour() {
    ToDoubleFunction<String> deviation =
        draws -> {
          Population population =
              new Population(
                  "aiyagari",
                  RULE,
                  "simulation.draws=" + draws,
                  "risk.productivity={kind=rouwenhorst,persistence=0.966,deviation=0.92,states=7}");
          double[] logs = new double[600];
          for (int period = 0; period < logs.length; period++, population.step()) {
            logs[period] = Math.log(population.market().supply().effectiveLabour());
          }
          return 100
              * Math.sqrt(
                  Arrays.stream(HodrickPrescott.cycle(logs, 1600))
                      .map(x -> x * x)
                      .average()
                      .orElseThrow());
        };
    assertThat(deviation.applyAsDouble("independent")).isCloseTo(0.39, within(0.08));
    assertThat(deviation.applyAsDouble("balanced")).isLessThan(0.04);
  }

  @Test
  void threadsAndResumptionsChangeNothingAmongLargeAndSmallTypes() {
    String changes =
        RULE
            + " simulation.periods=60 population.size=2000 population.types={a={share=0.01},b={share=0.6},c={share=0.02},d={share=0.37,risk.productivity.persistence=0.5}}";
    new Oikos()
        .withThreads(1)
        .run(Runs.scenario("aiyagari-patience", changes), folder.resolve("whole"));
    Path stopped = folder.resolve("stopped");
    Runs.stopAt(
        stopped, Runs.resolved("aiyagari-patience", changes), RunPosition.Phase.SIMULATION, 20);
    new Oikos().withThreads(3).resume(stopped);
    assertThat(Runs.runTables(stopped)).isEqualTo(Runs.runTables(folder.resolve("whole")));
  }

  @Test
  void format1KeepsIndependentDrawsUnlessItIsToldOtherwise() {
    String file = Runs.write(folder.resolve("old.conf"), "format = 1\nextends = ks").toString();
    assertThat(
            Stream.of(
                Runs.settings(file),
                Runs.settings(file, "simulation.draws=balanced"),
                Runs.settings("ks")))
        .extracting(settings -> settings.simulation().draws())
        .containsExactly(
            Settings.Sampling.INDEPENDENT, Settings.Sampling.BALANCED, Settings.Sampling.BALANCED);
  }
}
