package dev.oikos.network;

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

  /** Whether the JVM was started with the vector module. */
  public static boolean vectorised() {
    return !(Kernels.BEST instanceof ScalarKernels);
  }
}
