package dev.oikos.economy.learning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.economy.Budget;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.query.PolicyQuery;
import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.InitialWeights;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.Policy;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Trained;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnotsTest {
  @TempDir Path folder;

  /**
   * Runs a crowd for a period, and returns each household's distance from the network's own action.
   */
  private static double[] errors(Settings settings, Policy policy) {
    Probe probe =
        new Probe(
            EconomyPlan.simulation(settings),
            new Laboratory(settings, Catalogue.builtIn()).on(policy));
    ClosedPeriod closed = probe.step(settings.model().households());
    List<Sample.Member> members = closed.sample();
    Batch batch = new Batch(settings.model().economy());
    DoubleStream.Builder errors = DoubleStream.builder();
    for (List<Sample.Member> part : Sample.batches(members)) {
      Sample.load(settings.model(), batch, 0, closed.market(0), part);
      Map<Feature, double[]> states = new HashMap<>();
      Feature.of(policy.inputs())
          .forEach(variable -> states.put(variable, variable.read(batch, new double[Batch.ROWS])));
      double[] right = new HouseholdPolicy(policy).actions(states, part.size())[0];
      IntStream.range(0, right.length)
          .forEach(row -> errors.add(Math.abs(batch.fraction[row] - right[row])));
    }
    return errors.build().toArray();
  }

  /** Capital from the least that is allowed to far beyond the last knot. */
  private static Settings spread(Path folder, String preset, double least, String more) {
    String rows =
        IntStream.range(0, 4000)
            .mapToObj(i -> (least + Math.pow(1e13, Math.pow(i / 3999.0, 2)) - 1) + "\n")
            .collect(Collectors.joining());
    Path file = Runs.write(folder.resolve("capital.csv"), "k\n" + rows);
    return Runs.settings(
        preset,
        "population.size=4000 population.file={rescale=false,negative=keep,columns.initial-capital=k} population.file.path="
            + file
            + more);
  }

  @ParameterizedTest
  @CsvSource({"ks, 0", "aiyagari-debt, -1.5", "aiyagari-patience, 0"})
  void aTrainedPolicyIsInterpolatedWithinTheBoundAlsoAtTheLimit(String preset, double least) {
    Runs.simulate(folder.resolve("run"), preset, "training.steps=1200 simulation.periods=20");
    double[] errors =
        errors(spread(folder, preset, least, ""), PolicyQuery.load(folder.resolve("run")));
    assertThat(DoubleStream.of(errors).max().orElseThrow()).isPositive().isLessThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource({"TANH, 1", "TANH, 6", "RELU, 1", "RELU, 3"})
  void soIsANetworkWithSharpBendsOrKinks(Activation activation, float gain) {
    Settings settings = spread(folder, "ks", 0, "");
    List<Input> inputs =
        List.of(new Input("capital", Scaling.logarithmic(10, 0.01, 3)), Input.raw("labour"));
    Shape shape =
        new Shape(
            2,
            List.of(
                new Shape.Layer(24, activation),
                new Shape.Layer(24, activation),
                new Shape.Layer(1, Activation.SIGMOID)));
    for (int seed = 0; seed < 10; seed++) {
      float[] weights = InitialWeights.uniform(shape, seed, 1);
      IntStream.range(0, weights.length).forEach(i -> weights[i] *= gain);
      assertThat(
              DoubleStream.of(
                      errors(
                          settings,
                          new Policy(
                              inputs,
                              new DenseModel(shape, weights),
                              List.of(),
                              List.of(new Policy.Setting(HouseholdPolicy.FLOOR, Budget.NO_FLOOR)))))
                  .max()
                  .orElseThrow())
          .isLessThan(1e-4);
    }
  }

  @Test
  void householdsWhoDifferContinuouslyGetTheNetworksOwnActions() {

    assertThat(
            errors(
                spread(folder, "ks", 1, " population.file.columns.labour-productivity=k"),
                PolicyQuery.load(Trained.run("ks", Runs.BRIEF))))
        .containsOnly(0);
  }
}
