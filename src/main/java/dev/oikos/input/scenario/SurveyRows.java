package dev.oikos.input.scenario;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rows of a survey, of which those that cannot be used have lost their weight. */
final class SurveyRows {
  private static final double LARGEST = 1e30;

  /** What becomes of a negative value. */
  enum Negative {
    REFUSE,
    ZERO,
    DROP,
    KEEP
  }

  final String name;
  final boolean rescale;
  final SurveyTable table;
  final List<String> types;
  final Map<SurveyColumn, double[]> columns;
  final double[] weights;
  private final Section section;

  /** Reads a {@code file} section, given its defaults for {@code negative} and {@code rescale}. */
  SurveyRows(Section section, Negative usual, boolean rescales, Supplier<SurveyTable.Keys> keys) {
    this.section = section;
    section.expect("path", "negative", "rescale", "decimal", "columns", "types", "missing");
    section.expectOnly("sheet", "encoding", "literal", "codes");
    Path file = section.file("path");
    name = String.valueOf(file.getFileName());
    Negative negative = section.choice("negative", usual);
    rescale = section.flag("rescale", rescales);
    table = SurveyTable.read(keys.get(), file);
    types = table.types();
    columns = table.numbers();
    weights =
        columns.computeIfAbsent(
            SurveyColumn.WEIGHT,
            unused -> DoubleStream.generate(() -> 1).limit(table.rows()).toArray());
    dropIncomplete();
    screen(negative);
  }

  /**
   * Finds the incomplete rows, which lack a number or a type. It empties them, so that they have no
   * weight, and notes how much of the survey is lost.
   */
  private void dropIncomplete() {
    int count = types.size();
    BitSet incomplete = new BitSet();
    IntStream.range(0, count).filter(row -> types.get(row).isEmpty()).forEach(incomplete::set);
    for (double[] column : columns.values()) {
      IntStream.range(0, count).filter(row -> Double.isNaN(column[row])).forEach(incomplete::set);
    }
    if (incomplete.isEmpty()) {
      return;
    }
    if (incomplete.cardinality() == count) {
      throw section.problem(
          "missing", "would drop every row of " + name + ". Check for a column that is empty");
    }
    double lost = incomplete.stream().mapToDouble(row -> weights[row]).filter(w -> w > 0).sum();
    double all = DoubleStream.of(weights).filter(weight -> weight > 0).sum();
    long unweighted = incomplete.stream().filter(row -> Double.isNaN(weights[row])).count();
    String some =
        TextFormat.count(incomplete.cardinality()) + " of " + TextFormat.count(count, "row");
    String apart = ", not counting " + TextFormat.count(unweighted) + " whose weight is missing";
    section.warn(
        "%s: %s dropped for a missing value, with %s of the weight%s."
            .formatted(name, some, TextFormat.percent(lost / all), unweighted == 0 ? "" : apart));
    columns.values().forEach(column -> incomplete.stream().forEach(row -> column[row] = 0));
  }

  /** Deals with negative values. A row that is to be left out loses its weight. */
  private void screen(Negative negative) {
    BitSet found = new BitSet();
    for (Map.Entry<SurveyColumn, double[]> column : columns.entrySet()) {
      SurveyColumn role = column.getKey();
      double[] values = column.getValue();
      boolean weight = role.equals(SurveyColumn.WEIGHT);
      boolean debts = negative == Negative.KEEP && role.signed();
      // Only the ranks of the shocks matter, so they may be any numbers. Ages are checked later.
      boolean ranked =
          role.equals(SurveyColumn.PRODUCTIVITY_SHOCK) || role.equals(SurveyColumn.AGE);
      for (int row = 0; !ranked && row < values.length; row++) {
        double value = values[row];
        if (value > LARGEST || (debts && value < -LARGEST)) {
          throw new BadInputException(table.place(role, row) + ": the limit is 1e30.");
        }
        if (value < 0 && (weight || negative == Negative.REFUSE)) {
          String such =
              TextFormat.count(Arrays.stream(values).filter(v -> v < 0).count(), "such row");
          String mend =
              weight
                  ? "Weights cannot be."
                  : "Set " + section.name("negative") + " to zero or drop, or to keep for debts.";
          String why = ": %s is negative (%s). ".formatted(TextFormat.exact(value), such);
          throw new BadInputException(table.place(role, row) + why + mend);
        }
        if (value < 0 && !debts) {
          values[row] = 0;
          found.set(row);
        }
      }
    }
    if (negative == Negative.DROP) {
      found.stream().forEach(row -> weights[row] = 0);
    }
    if (!found.isEmpty()) {
      String what = negative == Negative.KEEP ? "productivity" : "value";
      String fate = negative == Negative.DROP ? "dropped" : "changed: it is set to zero";
      section.warn(
          "%s: %s with a negative %s %s."
              .formatted(name, TextFormat.count(found.cardinality(), "row"), what, fate));
    }
  }

  /** The rows of each type that have any weight. */
  Map<String, int[]> byType() {
    Map<String, IntStream.Builder> members = new HashMap<>();
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] > 0) {
        members.computeIfAbsent(types.get(row), unused -> IntStream.builder()).add(row);
      }
    }
    if (members.isEmpty()) {
      throw section.problem("path", "has no row left with a weight above zero");
    }
    Map<String, int[]> rows = new TreeMap<>();
    members.forEach((type, own) -> rows.put(type, own.build().toArray()));
    return rows;
  }
}
