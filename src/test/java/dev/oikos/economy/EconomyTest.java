package dev.oikos.economy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.measures.FirstOrderSolution;
import dev.oikos.economy.measures.Response;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.PeriodMeans;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EconomyTest {
  @Test
  void theTransitionMatrixIsKrusellAndSmiths() {
    // Rows and columns: bad and unemployed, bad and employed, good and unemployed, good and
    // employed.
    double[][] expected = {
      {21 / 40.0, 7 / 20.0, 1 / 32.0, 3 / 32.0},
      {7 / 180.0, 301 / 360.0, 1 / 480.0, 59 / 480.0},
      {3 / 32.0, 1 / 32.0, 7 / 24.0, 7 / 12.0},
      {7 / 768.0, 89 / 768.0, 7 / 288.0, 245 / 288.0}
    };
    Economy economy = Runs.settings("ks").model().economy();
    IndividualProcess jobs = economy.process(Column.LABOUR).orElseThrow();
    for (int row = 0; row < 4; row++) {
      double state = row < 2 ? Technology.TwoState.BAD : Technology.TwoState.GOOD;
      for (Technology.Outcome next : economy.technology().outcomes(state)) {
        double jobless =
            jobs.transition(state, next.state()).chance(row % 2, Employment.UNEMPLOYED);
        int column = next.state() == Technology.TwoState.BAD ? 0 : 2;
        assertThat(next.probability() * jobless).isCloseTo(expected[row][column], within(1e-14));
        assertThat(next.probability() * (1 - jobless))
            .isCloseTo(expected[row][column + 1], within(1e-14));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rbc", "rbc-textbook"})
  void theSteadyStateAndFirstOrderSolutionAreDynares(String preset) {
    Settings settings = Runs.settings(preset);
    SteadyState steady = settings.steady();
    Map<String, double[]> right = Reference.table(preset + ".steady.csv");
    assertThat(steady.capital()).isCloseTo(right.get("capital")[0], withinPercentage(1e-5));
    assertThat(steady.labour()).isCloseTo(right.get("labour")[0], withinPercentage(1e-5));
    assertThat(steady.consumptionFraction(settings.model().economy().budget()))
        .isCloseTo(right.get("consumption_fraction")[0], withinPercentage(1e-5));

    Economy economy = settings.model().economy();
    Technology.Ar1 process = (Technology.Ar1) economy.technology();
    List<Response> ours =
        new FirstOrderSolution(economy, settings.model().types().get(0), steady)
            .impulse(process, process.volatility());
    Map<String, double[]> dynare = Reference.table(preset + ".irf.csv");
    Map<String, ToDoubleFunction<Response>> columns =
        Map.of(
            "output_pct",
            Response::output,
            "consumption_pct",
            Response::consumption,
            "capital_pct",
            Response::capital,
            "labour_pct",
            Response::labour);
    columns.forEach(
        (name, of) ->
            assertThat(ours.stream().mapToDouble(of).toArray())
                .containsExactly(dynare.get(name), within(2e-6)));
  }

  @Property(seed = "13", tries = 20)
  void aTransitionDrawsWithTheChancesThatItExpects(@ForAll long seed) {
    Random random = new Random(seed);
    double[] values = random.doubles(2 + random.nextInt(4)).sorted().toArray();
    double[][] chances = new double[values.length][];
    for (int from = 0; from < values.length; from++) {
      double[] weights = random.doubles(values.length).toArray();
      weights[random.nextInt(weights.length)] = 0;
      chances[from] = Arrays.stream(weights).map(w -> w / Arrays.stream(weights).sum()).toArray();
    }
    TransitionMatrix transition = new TransitionMatrix(values, chances);
    for (int from = 0; from < values.length; from++) {
      double[] column = new double[20_000];
      Arrays.fill(column, values[from]);
      transition.draw(column, 0, column.length, seed, 0);
      for (int to = 0; to < values.length; to++) {
        double value = values[to];
        double chance = transition.chance(from, to);
        assertThat(Arrays.stream(column).filter(drawn -> drawn == value).count() / 20_000.0)
            .isCloseTo(chance, within(5 * Math.sqrt(chance * (1 - chance) / 20_000)));
      }
    }
  }

  @Test
  void quadratureGivesTheLognormalMean() {
    Technology.Ar1 process = new Technology.Ar1(0.9, 0.1);
    double mean =
        process.outcomes(0.2).stream()
            .mapToDouble(o -> o.probability() * process.level(o.state()))
            .sum();
    assertThat(mean).isCloseTo(Math.exp(0.18 + 0.005), within(1e-12));
  }

  @Test
  void aBenefitThatTaxesCannotPayIsCutToFit() {
    Economy economy = Runs.settings("ks", "economy.labour.benefit=5").model().economy();
    Prices prices = Prices.of(economy, 1, Supply.even(10, 0.5, 10, 0.5, 0.5, 0), Rates.NONE);
    assertThat(prices.netWage()).isZero();
    assertThat(prices.benefit() * 0.5).isCloseTo(0.64 * prices.output(), within(1e-12));
  }

  @Property(seed = "3", tries = 60)
  void resourcesAreConservedInAnyEconomy(@ForAll long seed) {
    Random random = new Random(seed);
    boolean jobs = random.nextBoolean();
    List<String> changes = new ArrayList<>();
    changes.add(
        "seed=" + seed + " population.size=" + (3 + (int) Math.pow(1200, random.nextDouble())));
    changes.add("economy.capital-share=" + random.nextDouble(0.1, 0.7));
    changes.add("economy.depreciation=" + (random.nextInt(4) == 0 ? 1 : random.nextDouble()));
    changes.add(
        jobs
            ? "economy.labour.benefit=" + Math.max(0, random.nextDouble(-5, 15))
            : "economy.technology.volatility=0.05");
    for (String type : List.of("a", "b", "c")) {
      String key = "population.types." + type + ".";
      changes.add(key + "capital-productivity=" + Math.max(0, random.nextDouble(-0.5, 2)));
      changes.add(key + "labour-productivity=" + Math.max(0, random.nextDouble(-0.5, 2)));
      changes.add(key + "initial-capital=" + Math.max(0, random.nextDouble(-5, 20)));
      List<String> kinds =
          List.of("fixed", "habit", "buffer-stock", "hand-to-mouth", "permanent-income");
      changes.add(key + "behaviour.kind=" + kinds.get(random.nextInt(kinds.size())));
    }
    Settings settings = Runs.settings(jobs ? "ks" : "rbc", changes.toArray(String[]::new));
    Probe probe =
        new Probe(EconomyPlan.simulation(settings), new Laboratory(settings, Catalogue.builtIn()));

    PeriodMeans now = probe.step(0).aggregates(0);
    for (int period = 0; period < 30; period++) {
      PeriodMeans next = probe.step(period % 2).aggregates(0);
      double had =
          now.prices().output()
              + (1 - settings.model().economy().budget().depreciation()) * now.supply().capital();
      assertThat(now.consumption() + next.supply().capital()).isCloseTo(had, within(1e-12 * had));
      now = next;
    }
  }
}
