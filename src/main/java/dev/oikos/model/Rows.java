package dev.oikos.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Some agents, as a named array for each of their variables. Where a variable has several numbers
 * for each agent, those stand together.
 *
 * @param count how many agents there are
 */
public record Rows(int count, List<Column> columns) implements Variables {
  /** One variable, with its agents in order. */
  public record Column(String name, double[] values) {}

  /** So many agents, whose numbers are all zero. */
  public static Rows blank(int count, List<Kind.Variable> variables) {
    List<Column> columns = new ArrayList<>(variables.size());
    variables.forEach(
        each -> columns.add(new Column(each.name(), new double[count * each.width()])));
    return new Rows(count, columns);
  }

  /** A variable's own array; null if these agents do not have it. */
  public double @Nullable [] find(String name) {
    for (Column column : columns) {
      if (column.name.equals(name)) {
        return column.values;
      }
    }
    return null;
  }

  @Override
  public double[] get(String name) {
    return requireNonNull(find(name), name);
  }

  /** Sets a variable of which each agent has one number. */
  public void set(String name, IntToDoubleFunction ofRow) {
    Arrays.setAll(get(name), ofRow);
  }

  /** How many numbers each agent has in one of its arrays. */
  public int width(double[] column) {
    return count == 0 ? 0 : column.length / count;
  }

  public List<Kind.Variable> variables() {
    return columns.stream().map(each -> new Kind.Variable(each.name, width(each.values))).toList();
  }

  /** Copies some consecutive rows to agents who have the same variables, and maybe more. */
  public void copyTo(int row, Variables other, int otherRow, int length) {
    for (Column each : columns) {
      int width = width(each.values);
      System.arraycopy(
          each.values, row * width, other.get(each.name), otherRow * width, length * width);
    }
  }

  /** Takes some rows of other agents, who have all its variables, as its own from a row on. */
  public void gather(Variables other, int[] otherRows, int row) {
    for (Column each : columns) {
      pick(other.get(each.name), otherRows, width(each.values), each.values, row);
    }
  }

  /**
   * Copies some of its rows to the first rows of agents who have the same variables, and maybe
   * more.
   */
  public void pickInto(int[] rows, Variables other) {
    for (Column each : columns) {
      pick(each.values, rows, width(each.values), other.get(each.name), 0);
    }
  }

  private static void pick(double[] source, int[] rows, int width, double[] target, int first) {
    for (int slot = 0; slot < width; slot++) {
      for (int i = 0; i < rows.length; i++) {
        target[(first + i) * width + slot] = source[rows[i] * width + slot];
      }
    }
  }
}
