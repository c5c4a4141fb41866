package dev.oikos.learning.neural;

import java.util.Arrays;

/**
 * A batch of rows, in panels of 64. Within a panel each feature's values lie together, so that
 * vectors run across the rows, and a whole panel of a small network fits in the first-level cache.
 */
public final class Matrix {
  /** The widest vector, in floats. Kernels work on multiples of it. */
  static final int LANES = 16;

  /** The rows in a panel. */
  static final int PANEL = 64;

  private final int features;
  private final int panelSize;
  private float[] data = new float[0];
  private int rows;

  public Matrix(int features) {
    this.features = features;
    panelSize = (features + 1) * PANEL;
  }

  static int padded(int count) {
    return (count + LANES - 1) / LANES * LANES;
  }

  /** Sets the number of rows. The contents are kept unless the matrix has to grow. */
  public Matrix resize(int newRows) {
    rows = newRows;
    if (panels() * panelSize > data.length) {
      data = new float[panels() * panelSize];
      // A last feature of ones makes the biases part of the matrix product.
      for (int panel = 0; panel < panels(); panel++) {
        Arrays.fill(data, start(panel, features), start(panel + 1, 0), 1);
      }
    }
    return this;
  }

  public int features() {
    return features;
  }

  public int rows() {
    return rows;
  }

  public float get(int feature, int row) {
    return data[start(row >> 6, feature) + (row & PANEL - 1)];
  }

  public void set(int feature, int row, double value) {
    data[start(row >> 6, feature) + (row & PANEL - 1)] = (float) value;
  }

  /** Copies one feature out. */
  public void read(int feature, double[] into) {
    for (int row = 0; row < rows; row++) {
      into[row] = get(feature, row);
    }
  }

  /** Copies one row out, to an array from a place on. */
  public void readRow(int row, float[] into, int first) {
    for (int feature = 0; feature < features; feature++) {
      into[first + feature] = get(feature, row);
    }
  }

  /** Copies one feature in, from every {@code step}-th element of an array. */
  public void write(int feature, float[] source, int first, int step) {
    for (int row = 0; row < rows; row++) {
      set(feature, row, source[first + row * step]);
    }
  }

  float[] data() {
    return data;
  }

  int panels() {
    return (rows + PANEL - 1) / PANEL;
  }

  int rowsIn(int panel) {
    return Math.min(PANEL, rows - panel * PANEL);
  }

  /** Where a feature begins in a panel. */
  int start(int panel, int feature) {
    return panel * panelSize + feature * PANEL;
  }
}
