package dev.oikos.util.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.measures.Moments;
import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SerialMeanTest {
  private static double[] autoregression(long key, double persistence, int length) {
    double[] series = new double[length];
    series[0] = Draws.normal(key, 0) / Math.sqrt(1 - persistence * persistence);
    for (int t = 1; t < length; t++) {
      series[t] = persistence * series[t - 1] + Draws.normal(key, t);
    }
    return series;
  }

  private static double error(double... series) {
    SerialMean mean = new SerialMean();
    DoubleStream.of(series).forEach(mean::add);
    return mean.standardError();
  }

  /** The mean of n values of an AR(1) with unit shocks has an error of 1/((1 − ρ) √n). */
  @Property(tries = 30, seed = "1")
  void anAutoregressionHasItsClosedForm(
      @ForAll long key,
      @ForAll @DoubleRange(min = -0.5, max = 0.95) double persistence,
      @ForAll @IntRange(min = 500, max = 5000) int length) {
    Mean squares = new Mean();
    for (int i = 0; i < 40; i++) {
      squares.add(Math.pow(error(autoregression(Draws.bits(key, i), persistence, length)), 2));
    }
    assertThat(Math.sqrt(squares.get()))
        .isCloseTo(1 / ((1 - persistence) * Math.sqrt(length)), withinPercentage(15));
  }

  @Test
  void aConstantHasNoErrorAndAFewValuesTellNothing() {
    assertThat(error(DoubleStream.generate(() -> 0.1).limit(100).toArray())).isZero();
    assertThat(error(1, 2, 3, Double.NaN, Double.NaN, 4, 5, 6)).isNaN();
  }

  /**
   * The closed forms are Bartlett's, for a Gaussian AR(1) and a series that is independent of it.
   */
  @Test
  void theMomentsOfAnAutoregressionHaveTheirKnownErrors() {
    int length = 4000;
    double square = 0.8 * 0.8;
    Mean deviation = new Mean();
    Mean correlation = new Mean();
    Mean autocorrelation = new Mean();
    for (int key = 0; key < 30; key++) {
      double[] output = autoregression(Draws.bits(1, key), 0.8, length);
      double[] other = autoregression(Draws.bits(2, key), 0.8, length);
      Moments.OfSeries errors =
          Moments.standardErrors(List.of(output, other, other, other, other)).capital();
      deviation.add(errors.deviationPct());
      correlation.add(errors.correlationWithOutput());
      autocorrelation.add(errors.autocorrelation());
    }
    double ofCorrelation = Math.sqrt((1 + square) / (1 - square) / length);
    assertThat(correlation.get()).isCloseTo(ofCorrelation, withinPercentage(15));
    assertThat(deviation.get())
        .isCloseTo(100 * ofCorrelation / Math.sqrt(2 * (1 - square)), withinPercentage(15));
    assertThat(autocorrelation.get())
        .isCloseTo(Math.sqrt((1 - square) / length), withinPercentage(15));
  }
}
