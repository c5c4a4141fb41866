package dev.oikos.learning.neural;

import dev.oikos.util.numeric.Orthogonal;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Rotates one layer's gradient into a basis in which its components are nearly uncorrelated, as in
 * SOAP (Vyas et al., 2024). Adam scales each weight separately, which helps little in a small tanh
 * network, whose units are nearly collinear. In this basis, Adam needs far fewer steps.
 *
 * <p>For a gradient matrix G, the bases on its two sides are the eigenvectors of the moving
 * averages of G Gᵀ and of Gᵀ G. An occasional step of orthogonal iteration keeps them up to date.
 */
public final class GradientBasis {
  /** The widest layer for which the cubic cost is worth it. */
  public static final int MOST_UNITS = 256;

  private static final float DECAY = 0.98f;
  private static final double RIDGE = 1e-6;

  private final int offset;
  private final Padded gradient;
  private final Padded transposed;
  private final Padded half;
  private final Side inputs;
  private final Side outputs;

  /** A matrix whose rows are padded to whole vectors. */
  private record Padded(int rows, int columns, int stride, float[] data) {
    Padded(int rows, int columns) {
      this(rows, columns, Matrix.padded(columns), new float[rows * Matrix.padded(columns)]);
    }

    Kernels.View view() {
      return new Kernels.View().of(data, 0, stride, 1);
    }

    void transposeInto(Padded other) {
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          other.data[j * other.stride + i] = data[i * stride + j];
        }
      }
    }
  }

  /** A basis, with its vectors as columns and as rows, and the moments that it diagonalises. */
  private record Side(Padded moments, Padded byColumn, Padded byRow, Padded spare) {
    Side(int size) {
      this(new Padded(size, size), identity(size), identity(size), new Padded(size, size));
    }

    private static Padded identity(int size) {
      Padded identity = new Padded(size, size);
      IntStream.range(0, size).forEach(i -> identity.data[i * identity.stride + i] = 1);
      return identity;
    }
  }

  public GradientBasis(Shape shape, int layer) {
    int rows = shape.inputsOf(layer) + 1;
    int columns = shape.outputsOf(layer);
    offset = shape.offset(layer);
    gradient = new Padded(rows, columns);
    transposed = new Padded(columns, rows);
    half = new Padded(rows, columns);
    inputs = new Side(rows);
    outputs = new Side(columns);
  }

  /** Hands over the arrays that make up its state, each under a name that has the prefix. */
  public void keep(String prefix, BiConsumer<String, float[]> state) {
    for (Side side : List.of(inputs, outputs)) {
      String name = prefix + (side == inputs ? ".inputs" : ".outputs");
      state.accept(name + ".by_column", side.byColumn.data);
      state.accept(name + ".by_row", side.byRow.data);
      state.accept(name + ".moments", side.moments.data);
    }
  }

  /** Takes the layer's part of a gradient into the moving averages. */
  public void observe(float[] values) {
    load(values);
    gradient.transposeInto(transposed);
    average(inputs, gradient, transposed);
    average(outputs, transposed, gradient);
  }

  private void average(Side side, Padded a, Padded b) {
    multiply(a, b, side.spare);
    float[] moments = side.moments.data;
    float[] latest = side.spare.data;
    for (int i = 0; i < moments.length; i++) {
      moments[i] = DECAY * moments[i] + latest[i];
    }
  }

  /** Rotates the layer's part of an array into the basis, in place. */
  public void into(float[] values) {
    rotate(values, inputs.byRow, outputs.byColumn);
  }

  /** Undoes {@link #into}. */
  public void back(float[] values) {
    rotate(values, inputs.byColumn, outputs.byRow);
  }

  private void rotate(float[] values, Padded before, Padded after) {
    load(values);
    multiply(before, gradient, half);
    multiply(half, after, gradient);
    for (int i = 0, at = offset; i < gradient.rows; i++, at += gradient.columns) {
      System.arraycopy(gradient.data, i * gradient.stride, values, at, gradient.columns);
    }
  }

  private void load(float[] values) {
    for (int i = 0, at = offset; i < gradient.rows; i++, at += gradient.columns) {
      System.arraycopy(values, at, gradient.data, i * gradient.stride, gradient.columns);
    }
  }

  private static void multiply(Padded a, Padded b, Padded c) {
    Kernels.BEST.multiply(a.view(), b.view(), c.view(), a.rows, b.stride, a.columns, false);
  }

  /** Moves both bases one step towards the eigenvectors. */
  public void refresh() {
    refresh(inputs);
    refresh(outputs);
  }

  private void refresh(Side side) {
    Padded moments = side.moments;
    int size = moments.rows;
    double trace = 0;
    for (int i = 0; i < size; i++) {
      trace += moments.data[i * moments.stride + i];
    }
    if (!(trace > 1e-30 && trace < 1e30)) {
      return;
    }
    multiply(side.byRow, moments, side.spare);
    double[][] vectors = new double[size][size];
    for (int v = 0; v < size; v++) {
      for (int i = 0, at = v * moments.stride; i < size; i++, at++) {
        // The ridge keeps directions that carry no gradient from collapsing into the others.
        vectors[v][i] = side.spare.data[at] / trace + RIDGE * side.byRow.data[at];
      }
    }
    Orthogonal.make(vectors);
    for (int v = 0; v < size; v++) {
      for (int i = 0; i < size; i++) {
        side.byRow.data[v * moments.stride + i] = (float) vectors[v][i];
      }
    }
    side.byRow.transposeInto(side.byColumn);
  }
}
