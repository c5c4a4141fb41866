package dev.oikos.learning.neural;

import dev.oikos.util.numeric.Draws;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Calls a second of the kernels, on one core. {@code benchmark/run} runs these. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
  private static final int SIZE = 256;

  private final Shape square = Shape.of(SIZE - 1, List.of(), Activation.IDENTITY, SIZE);
  private final float[] squareWeights = InitialWeights.uniform(square, 1, 1);
  private final Network product = filled(square);
  private final Shape policy = Shape.of(4, List.of(64, 64), Activation.TANH, 1);
  private final float[] weights = InitialWeights.uniform(policy, 1, 1);
  private final float[] gradient = new float[weights.length];
  private final Network network = filled(policy);

  private static Network filled(Shape shape) {
    Network network = Engine.SIMD.network(shape);
    Matrix inputs = network.inputs(SIZE);
    for (int i = 0; i < SIZE * shape.inputs(); i++) {
      inputs.set(i / SIZE, i % SIZE, Draws.normal(1, i));
    }
    return network;
  }

  /** 256 × 256 × 256: a layer of 255 inputs and a bias, for 256 rows. */
  @Benchmark
  public Matrix product() {
    return product.forward(squareWeights);
  }

  /** A 64-64 policy for 256 rows. */
  @Benchmark
  public Matrix forward() {
    return network.forward(weights);
  }

  @Benchmark
  public float[] forwardAndBackward() {
    network.forward(weights);
    Matrix seed = network.outputGradient();
    for (int row = 0; row < SIZE; row++) {
      seed.set(0, row, 1);
    }
    network.backward(weights, gradient);
    return gradient;
  }
}
