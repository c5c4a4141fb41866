package dev.oikos.economy.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.Technology;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.Figures;
import dev.oikos.testing.Runs;
import dev.oikos.util.numeric.HodrickPrescott;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MomentsTest {
  @TempDir Path folder;

  @Property(seed = "31", tries = 60)
  void theFilterSolvesItsOwnDefinition(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 3 + random.nextInt(40);
    double smoothing = Math.pow(10, random.nextInt(7) - 1);
    double[] series = random.doubles(count).toArray();
    RealMatrix second = MatrixUtils.createRealMatrix(count - 2, count);
    for (int row = 0; row < count - 2; row++) {
      second.setSubMatrix(new double[][] {{1, -2, 1}}, row, row);
    }
    RealMatrix system =
        second
            .transpose()
            .multiply(second)
            .scalarMultiply(smoothing)
            .add(MatrixUtils.createRealIdentityMatrix(count));
    double[] trend = new LUDecomposition(system).getSolver().getInverse().operate(series);
    assertThat(HodrickPrescott.cycle(series, smoothing))
        .containsExactly(
            IntStream.range(0, count).mapToDouble(i -> series[i] - trend[i]).toArray(),
            within(1e-7));
  }

  /** An autocovariance of the filtered output, from its spectrum and the filter's gain. */
  private static double filtered(double alpha, Technology.Ar1 shock, double smoothing, int lag) {
    int steps = 20_000;
    return IntStream.range(0, steps)
            .mapToDouble(
                step -> {
                  double angle = Math.PI * (step + 0.5) / steps;
                  DoubleUnaryOperator pole = root -> 1 - 2 * root * Math.cos(angle) + root * root;
                  double power = 4 * smoothing * Math.pow(1 - Math.cos(angle), 2);
                  return Math.pow(shock.volatility() * power / (1 + power), 2)
                      * Math.cos(lag * angle)
                      / (pole.applyAsDouble(alpha) * pole.applyAsDouble(shock.persistence()));
                })
            .sum()
        / steps;
  }

  /**
   * With full depreciation, hours and the saving rate are constant, so log output is an AR(2) with
   * roots α and ρ.
   */
  @ParameterizedTest
  @CsvSource({"0.36, 0.9, 1600", "0.25, 0.6, 100"})
  void theTextbookEconomyHasItsClosedForm(double alpha, double rho, double smoothing) {
    Technology.Ar1 shock = new Technology.Ar1(rho, 0.01);
    Summary summary =
        Runs.run(
            folder,
            "rbc-textbook",
            "simulation.periods=60000 simulation.burn-in=200 simulation.interval=1000 simulation.hp-smoothing="
                + smoothing,
            "economy.capital-share="
                + alpha
                + " economy.technology.volatility=0.01 economy.technology.persistence="
                + rho);
    double product = alpha * rho;
    expect(
        summary.figures().part("moments"),
        1e-4 * (1 + product) / ((1 - alpha * alpha) * (1 - rho * rho) * (1 - product)),
        (alpha + rho) / (1 + product));
    double variance = filtered(alpha, shock, smoothing, 0);
    expect(
        summary.figures().part("moments_hp"),
        variance,
        filtered(alpha, shock, smoothing, 1) / variance);
  }

  private static void expect(Figures moments, double variance, double autocorrelation) {
    for (String name : List.of("output", "consumption", "investment", "capital")) {
      Figures series = moments.part(name);
      assertThat(series.get("deviation_pct"))
          .isCloseTo(100 * Math.sqrt(variance), withinPercentage(3));
      assertThat(series.get("autocorrelation")).isCloseTo(autocorrelation, within(0.01));
      // Capital is the last period's investment.
      assertThat(series.get("correlation_with_output"))
          .isCloseTo(name.equals("capital") ? autocorrelation : 1, within(0.01));
    }
    assertThat(moments.get("labour", "deviation_pct"))
        .isLessThan(0.03 * moments.get("output", "deviation_pct"));
  }

  @Test
  void aConstantOrNegativeSeriesHasNoCorrelation() {
    double[] moving = {1, 3, 2, 5};
    Moments moments =
        Moments.of(
            List.of(
                moving,
                new double[] {-1, -3, -2, -5},
                new double[] {1, Double.NaN, 1, 2},
                new double[] {0.1, 0.1 + 1e-16, 0.1, 0.1},
                moving));
    assertThat(moments.consumption().correlationWithOutput()).isCloseTo(-1, within(1e-12));
    assertThat(moments.investment())
        .isEqualTo(new Moments.OfSeries(Double.NaN, Double.NaN, Double.NaN));
    assertThat(moments.labour()).isEqualTo(new Moments.OfSeries(0, Double.NaN, Double.NaN));
  }

  @Test
  void theImpulseHasTheSizeThatIsSet() {
    Runs.run(
        folder,
        "rbc-textbook",
        "behaviour.kind=fixed simulation.periods=10 economy.technology.volatility=0.01 simulation.impulse-size=-2.5");
    for (Table table : List.of(Tables.IMPULSE, Tables.IMPULSE_FIRST_ORDER)) {
      assertThat(Runs.rows(folder, table).get(0).get("output_pct")).isCloseTo(-2.5, within(1e-4));
    }
  }
}
