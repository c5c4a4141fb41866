package dev.oikos.economy.households;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Column;
import dev.oikos.economy.Columns;
import dev.oikos.model.Kind;
import dev.oikos.model.Rows;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Some {@link Rows} that are households, whose arrays go by their {@link Column}s. A block's state,
 * a batch and a census's sample all have this form, with more columns or fewer.
 */
public final class Households implements Columns {
  private static final List<Column> ALL = List.of(Column.values());
  private static final Map<String, Column> BY_KEY =
      ALL.stream().collect(Collectors.toMap(Column::key, column -> column));

  private final Rows rows;
  private final double[] @Nullable [] byOrdinal = new double[ALL.size()][];

  public Households(Rows rows) {
    this.rows = rows;
    rows.columns()
        .forEach(
            each -> byOrdinal[requireNonNull(BY_KEY.get(each.name())).ordinal()] = each.values());
  }

  /** Some columns as variables of a kind, for households that each remember so many numbers. */
  public static List<Kind.Variable> variables(Collection<Column> columns, int memory) {
    return columns.stream()
        .map(column -> new Kind.Variable(column.key(), column == Column.MEMORY ? memory : 1))
        .toList();
  }

  /** So many households, whose numbers are all zero. */
  public static Households blank(int count, int memory, Collection<Column> columns) {
    return new Households(Rows.blank(count, variables(columns, memory)));
  }

  public Rows rows() {
    return rows;
  }

  /** How many numbers each has in {@link Column#MEMORY}. */
  public int memory() {
    return rows.width(get(Column.MEMORY));
  }

  /** A column's own array; null if these households do not have it. */
  public double @Nullable [] find(Column column) {
    return byOrdinal[column.ordinal()];
  }

  @Override
  public double[] get(Column column) {
    return requireNonNull(find(column));
  }

  /** Copies some rows of each of its columns to households that have those, and maybe more. */
  public void copyTo(int row, Households other, int otherRow, int count) {
    rows.copyTo(row, other.rows, otherRow, count);
  }

  public Households copy() {
    Rows copy = Rows.blank(rows.count(), rows.variables());
    rows.copyTo(0, copy, 0, rows.count());
    return new Households(copy);
  }
}
