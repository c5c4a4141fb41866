package dev.oikos.economy.households;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Column;
import dev.oikos.economy.Columns;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some households, as one array for each of their columns. A block's state, a batch, a census's
 * sample and a checkpoint all keep households in this form, with more columns or fewer.
 *
 * @param memory how many numbers each has in {@link Column#MEMORY}
 */
public record Households(int memory, List<Values> columns) implements Columns {
  /** One column, with its households in order. */
  public record Values(Column column, double[] values) {}

  /** So many households, whose numbers are all zero. */
  public static Households blank(int count, int memory, Collection<Column> columns) {
    List<Values> made = new ArrayList<>(columns.size());
    for (Column column : columns) {
      made.add(new Values(column, new double[count * width(column, memory)]));
    }
    return new Households(memory, made);
  }

  private static int width(Column column, int memory) {
    return column == Column.MEMORY ? memory : 1;
  }

  /** A column's own array; null if these households do not have it. */
  public double @Nullable [] find(Column column) {

    // Batches and samples have every column, in order.
    if (column.ordinal() < columns.size() && columns.get(column.ordinal()).column == column) {
      return columns.get(column.ordinal()).values;
    }
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).column == column) {
        return columns.get(i).values;
      }
    }
    return null;
  }

  @Override
  public double[] get(Column column) {
    return requireNonNull(find(column));
  }

  /** Copies some rows of each of its columns to households that have those, and maybe more. */
  public void copyTo(int row, Households other, int otherRow, int count) {
    for (Values each : columns) {
      int width = width(each.column, memory);
      if (width > 0) {
        System.arraycopy(
            each.values, row * width, other.get(each.column), otherRow * width, count * width);
      }
    }
  }

  /** Takes some rows of other households, who have all its columns, as its own from a row on. */
  public void gather(Households other, int[] otherRows, int row) {
    for (Values each :
        columns) { // A batch has room for any memory, and packs it as its households do.
      int width = width(each.column, Math.min(memory, other.memory));
      double[] source = other.get(each.column);
      for (int slot = 0; slot < width; slot++) {
        for (int i = 0; i < otherRows.length; i++) {
          each.values[(row + i) * width + slot] = source[otherRows[i] * width + slot];
        }
      }
    }
  }

  /** These households, with a column of zeros added for each wanted one that they lack. */
  public Households with(Collection<Column> wanted) {
    List<Values> all = new ArrayList<>(columns);
    all.addAll(
        blank(
                get(Column.CAPITAL).length,
                memory,
                wanted.stream().filter(column -> find(column) == null).toList())
            .columns);
    return new Households(memory, all);
  }

  /** The first so many of these households, in some copies one after another. */
  public Households repeated(int count, int copies) {
    Households all = blank(count * copies, memory, columns.stream().map(Values::column).toList());
    for (int copy = 0; copy < copies; copy++) {
      copyTo(0, all, copy * count, count);
    }
    return all;
  }

  public Households copy() {
    return new Households(
        memory, columns.stream().map(c -> new Values(c.column, c.values.clone())).toList());
  }
}
