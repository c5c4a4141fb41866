package dev.oikos.learning.neural;

import java.util.Optional;

/** The implementations of {@link Network}. */
public enum Engine {
  SIMD,
  DL4J;

  public Network network(Shape shape) {
    return this == SIMD ? new SimdNetwork(shape, Kernels.BEST) : Dl4jNetwork.create(shape);
  }

  /** Why this engine cannot run here, if it cannot. */
  public Optional<String> obstacle() {
    try {
      return this == SIMD ? Optional.empty() : Dl4jNetwork.obstacle();
    } catch (LinkageError e) {
      return Optional.of(e.toString());
    }
  }

  /** Why the kernels are slower here than they could be, if they are. */
  public static Optional<String> handicap() {
    if (!MultiplyAdd.FUSED) {
      return Optional.of(
          "This processor has no fused multiply-add, or the JVM is kept from it. Oikos works it out in software, with the same results but several times more slowly. In a virtual machine, pass on the host's CPU type.");
    }
    return Kernels.BEST instanceof ScalarKernels
        ? Optional.of(
            "Running on scalar code, with the same results but more slowly. Start Java with --add-modules jdk.incubator.vector.")
        : Optional.empty();
  }

  /**
   * Runs the kernels until the JIT compiler has compiled them. Until then they are a hundred times
   * slower.
   */
  public static void warmUp() {
    float[] values = new float[16 * Matrix.PANEL];
    Kernels.View in = new Kernels.View().of(new float[values.length], 0, Matrix.PANEL, 1);
    Kernels.View out = new Kernels.View().of(values, 0, Matrix.PANEL, 1);
    for (int round = 0; round < 300; round++) {
      // Together, these sizes exercise every kind of tile.
      Kernels.BEST.multiply(
          in, in, out, 5, round % 2 == 0 ? Matrix.PANEL : Matrix.LANES, 3, round % 3 == 0);
      Kernels.BEST.log(values, 0, 2 * Matrix.LANES);
      Kernels.BEST.tanh(values, 0, 2 * Matrix.LANES, 1, 0);
      Kernels.BEST.slope(Activation.TANH, values, values, 0, 2 * Matrix.LANES);
    }
  }
}
