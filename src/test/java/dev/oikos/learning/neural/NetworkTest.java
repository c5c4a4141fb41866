package dev.oikos.learning.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.util.numeric.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
  /** Outputs, weight gradient and input gradient for the loss Σ output × a keyed number. */
  private static List<float[]> evaluate(Network network, Shape shape, float[] weights, int rows) {
    Matrix inputs = network.inputs(rows);
    for (int i = 0; i < rows * shape.inputs(); i++) {
      inputs.set(i % shape.inputs(), i / shape.inputs(), Draws.normal(7, i));
    }
    float[] outputs = flat(network.forward(weights));
    float[] gradient = new float[weights.length];
    seed(network.outputGradient());
    network.backward(weights, gradient);
    network.forward(weights);
    seed(network.outputGradient());
    return List.of(outputs, gradient, flat(network.backwardToInputs(weights)));
  }

  private static void seed(Matrix gradient) {
    for (int i = 0; i < gradient.rows() * gradient.features(); i++) {
      gradient.set(i % gradient.features(), i / gradient.features(), Draws.normal(8, i));
    }
  }

  private static float[] flat(Matrix matrix) {
    float[] values = new float[matrix.rows() * matrix.features()];
    for (int i = 0; i < values.length; i++) {
      values[i] = matrix.get(i % matrix.features(), i / matrix.features());
    }
    return values;
  }

  private static Shape shape(Random random) {
    List<Shape.Layer> layers = new ArrayList<>();
    for (int layer = random.nextInt(3); layer >= 0; layer--) {
      layers.add(new Shape.Layer(1 + random.nextInt(90), Activation.values()[random.nextInt(4)]));
    }
    return new Shape(1 + random.nextInt(8), layers);
  }

  @Property(seed = "4", tries = 25)
  void vectorAndScalarKernelsGiveTheSameBitsWhateverCameBefore(@ForAll long seed) {
    Random random = new Random(seed);
    Shape shape = shape(random);
    float[] weights = InitialWeights.uniform(shape, seed, 3);
    int rows = 1 + random.nextInt(random.nextBoolean() ? 8 : 150);
    Network used = new SimdNetwork(shape, VectorKernels.create());
    float[] longer = evaluate(used, shape, weights, rows + 70).get(0);

    List<float[]> scalar =
        evaluate(new SimdNetwork(shape, new ScalarKernels()), shape, weights, rows);

    assertThat(evaluate(used, shape, weights, rows)).containsExactlyElementsOf(scalar);
    assertThat(longer).startsWith(scalar.get(0));
    assertThat(evaluate(new SimdNetwork(shape, UnfusedKernels.create()), shape, weights, rows))
        .containsExactlyElementsOf(scalar);
  }

  /**
   * Few bits make ties, and far-flung exponents make sums that lose their last bits or leave the
   * normal range.
   */
  @Property(seed = "16", tries = 400)
  void multiplyAddInSoftwareIsTheProcessors(@ForAll long seed) {
    Random random = new Random(seed);
    int reach = random.nextBoolean() ? 20 : 75;
    float[] values = new float[1 + 2 * Matrix.PANEL];
    for (int i = 0; i < values.length; i++) {
      float digits =
          random.nextBoolean()
              ? random.nextFloat()
              : (1 << random.nextInt(24)) + random.nextInt(3) - 1;
      values[i] =
          Math.scalb(random.nextBoolean() ? digits : -digits, random.nextInt(-reach, reach) - 10);
    }
    float[] sums = Arrays.copyOfRange(values, 1 + Matrix.PANEL, values.length);
    UnfusedKernels.create()
        .multiply(
            new Kernels.View().of(values, 0, 1, 1),
            new Kernels.View().of(values, 1, 1, 1),
            new Kernels.View().of(sums, 0, 1, 1),
            1,
            Matrix.PANEL,
            1,
            true);
    for (int i = 0; i < Matrix.PANEL; i++) {
      Float right = Math.fma(values[0], values[1 + i], values[1 + Matrix.PANEL + i]);
      assertThat(
              List.of(
                  sums[i],
                  MultiplyAdd.inDoubles(values[0], values[1 + i], values[1 + Matrix.PANEL + i])))
          .containsOnly(right);
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {0x1p-40f, -0x1p-40f, 0})
  void aProductHalfWayBetweenTwoFloatsIsTippedByTheSmallestAddend(float addend) {
    float[] factors = new float[Matrix.LANES];
    float[] sums = new float[Matrix.LANES];
    Arrays.fill(factors, 4097);
    Arrays.fill(sums, addend);
    Kernels.View both = new Kernels.View().of(factors, 0, 1, 1);
    UnfusedKernels.create()
        .multiply(both, both, new Kernels.View().of(sums, 0, 1, 1), 1, Matrix.LANES, 1, true);
    // 4097² is 16,785,409, and floats there are even.
    assertThat(List.of(sums[0], MultiplyAdd.inDoubles(4097, 4097, addend)))
        .containsOnly(addend > 0 ? 16_785_410f : 16_785_408f);
  }

  @Property(seed = "5", tries = 15)
  void bothEnginesAgree(@ForAll long seed) {
    Random random = new Random(seed);
    Shape shape = shape(random);
    float[] weights = InitialWeights.uniform(shape, seed, 1);
    int rows = 1 + random.nextInt(80);
    List<float[]> simd = evaluate(Engine.SIMD.network(shape), shape, weights, rows);
    List<float[]> dl4j = evaluate(Engine.DL4J.network(shape), shape, weights, rows);
    for (int part = 0; part < 3; part++) {
      assertThat(simd.get(part)).containsExactly(dl4j.get(part), within(1e-4f));
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void gradientsMatchFiniteDifferences(Engine engine) {
    Shape shape =
        new Shape(
            3,
            List.of(new Shape.Layer(5, Activation.TANH), new Shape.Layer(2, Activation.SIGMOID)));
    Network network = engine.network(shape);
    float[] weights = InitialWeights.uniform(shape, 1, 1);
    float[] gradient = evaluate(network, shape, weights, 4).get(1);
    for (int i = 0; i < weights.length; i++) {
      double slope = 0;
      for (int side = -1; side <= 1; side += 2) {
        float[] moved = weights.clone();
        moved[i] += side * 0.01f;
        float[] outputs = evaluate(network, shape, moved, 4).get(0);
        slope +=
            side
                * IntStream.range(0, 8).mapToDouble(j -> outputs[j] * Draws.normal(8, j)).sum()
                / 0.02;
      }
      assertThat((double) gradient[i]).isCloseTo(slope, within(2e-4));
    }
  }

  @Test
  void tanhAndLogAreAccurateAndAlikeOnBothKernels() {
    float[] x = new float[4096];
    for (int i = 0; i < x.length; i++) {
      x[i] = (i - 2048) / 100f;
    }
    float[] tanh = x.clone();
    float[] log = new float[x.length];
    IntStream.range(0, x.length).forEach(i -> log[i] = (float) Math.exp(x[i]));
    float[] scalarLog = log.clone();
    Kernels.BEST.tanh(tanh, 0, x.length, 1, 0);
    Kernels.BEST.log(log, 0, x.length);
    new ScalarKernels().log(scalarLog, 0, x.length);

    assertThat(log).containsExactly(x, within(4e-6f)).isEqualTo(scalarLog);
    IntStream.range(0, x.length)
        .forEach(i -> assertThat((double) tanh[i]).isCloseTo(Math.tanh(x[i]), within(5e-7)));
  }

  @Test
  void aRotationGathersARankOneGradientInOneEntryAndTurnsBack() {
    Shape shape = Shape.of(4, List.of(), Activation.TANH, 3);
    float[] gradient = new float[15];
    IntStream.range(0, 15)
        .forEach(i -> gradient[i] = (float) (Draws.normal(1, i / 3) * Draws.normal(2, i % 3)));
    GradientBasis rotation = new GradientBasis(shape, 0);
    rotation.observe(gradient);
    rotation.refresh();
    rotation.refresh();
    float[] turned = gradient.clone();

    rotation.into(turned);
    assertThat(Arrays.copyOfRange(turned, 1, 15)).containsExactly(new float[14], within(1e-4f));
    rotation.back(turned);
    assertThat(turned).containsExactly(gradient, within(1e-5f));
  }
}
