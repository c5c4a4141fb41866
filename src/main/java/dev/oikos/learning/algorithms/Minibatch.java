package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import java.util.function.IntUnaryOperator;

/** A copy of some stored transitions, which can be loaded into a network's inputs. */
public final class Minibatch {
  private final ExperienceLayout layout;
  private final int width;
  private float[] values = new float[0];
  private int count;

  public Minibatch(ExperienceLayout layout) {
    this.layout = layout;
    width = layout.width();
  }

  /** Copies the rows at the given positions of a store. */
  public void gather(float[] store, int newCount, IntUnaryOperator position) {
    count = newCount;
    if (values.length < count * width) {
      values = new float[count * width];
    }
    for (int row = 0; row < count; row++) {
      System.arraycopy(store, position.applyAsInt(row) * width, values, row * width, width);
    }
  }

  public int count() {
    return count;
  }

  public float get(int row, int column) {
    return values[row * width + column];
  }

  /** Begins a network's batch with the observations as its first inputs. */
  public Matrix observe(Network network) {
    return feed(network, 0);
  }

  /** Begins a network's batch with the next observations as its first inputs. */
  Matrix observeNext(Network network) {
    return feed(network, layout.next());
  }

  /**
   * Begins a network's batch with the observations that start at column {@code from} of each row.
   */
  public Matrix feed(Network network, int from) {
    return copy(from, layout.observations(), network.inputs(count));
  }

  /** Copies so many columns, from one on, into the first features of a matrix. */
  Matrix copy(int from, int columns, Matrix into) {
    for (int feature = 0; feature < columns; feature++) {
      into.write(feature, values, from + feature, width);
    }
    return into;
  }
}
