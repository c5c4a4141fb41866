package dev.oikos.input.python;

import dev.oikos.behaviour.Household;
import dev.oikos.economy.households.Cursor;
import dev.oikos.economy.households.HouseholdRows;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads one thing that {@link Household} shows of many households, as a column for Python. */
public final class HouseholdColumn {
  /** The most numbers in a column that has one for each neighbour. */
  private static final int MOST_CELLS = 100_000_000;

  private static final Map<String, Getter> GETTERS = Getter.of(Household.class);

  private final Getter getter;
  private final int index;
  private final Map<String, Integer> labels = new LinkedHashMap<>();
  private double[] values = new double[0];
  private int filled;

  /** Some columns, and their numbers. */
  public record Gathered(List<ToPython.Sent> columns, List<double[]> numbers) {}

  /**
   * Prepares to read one column, again and again.
   *
   * @param index a slot of memory, or the place of a random number among those of the period
   */
  public HouseholdColumn(String name, int index) {
    Getter found = GETTERS.get(name);
    if (found == null) {
      String hint = TextFormat.suggestion(name, GETTERS.keySet());
      String all = String.join(", ", GETTERS.keySet());
      throw new IllegalArgumentException(
          "households have no " + name + "." + hint + " They have: " + all);
    }
    getter = found;
    this.index = index;
  }

  /** Whether households have a column of this name. */
  public static boolean exists(String name) {
    return GETTERS.containsKey(name);
  }

  /** Reads some columns in one walk. The numbers are valid until one of these is read again. */
  public static Gathered gather(List<HouseholdColumn> columns, HouseholdRows households) {
    boolean ofNeighbours = columns.stream().anyMatch(column -> column.getter.ofEachNeighbour());
    int links = ofNeighbours ? links(households) : 0;
    columns.forEach(
        column -> column.clear(column.getter.ofEachNeighbour() ? links : households.count()));
    if (!columns.isEmpty()) {
      households.visit(
          (cursor, from, to, offset) ->
              columns.forEach(each -> each.read(cursor, from, to, offset)));
    }
    Gathered gathered = new Gathered(new ArrayList<>(), new ArrayList<>());
    columns.forEach(column -> column.addTo(gathered));
    return gathered;
  }

  private void addTo(Gathered gathered) {
    boolean each = getter.ofEachNeighbour();
    boolean same = !each && Arrays.equals(values, 1, values.length, values, 0, values.length - 1);
    double[] sent = same ? new double[] {values[0]} : values;
    List<String> words = List.copyOf(labels.keySet());
    gathered.numbers.add(sent);
    gathered.columns.add(
        new ToPython.Sent(getter.name(), index, getter.kind(), sent.length, each, words));
  }

  /** How many neighbours some households have in all. */
  private static int links(HouseholdRows households) {
    long[] links = {0};
    households.visit(
        (cursor, from, to, offset) -> {
          for (int row = from; row < to; row++) {
            cursor.moveTo(row);
            links[0] += cursor.neighbours().count();
          }
        });
    if (links[0] > MOST_CELLS) {
      throw new IllegalArgumentException(
          "the households of one block have %s neighbours, which is too many to list. Ask for their mean"
              .formatted(TextFormat.count(links[0])));
    }
    return (int) links[0];
  }

  private void clear(int length) {
    values = values.length == length ? values : new double[length];
    filled = 0;
  }

  private void read(Cursor cursor, int from, int to, int offset) {
    for (int row = from; row < to; row++) {
      cursor.moveTo(row);
      cursor.skipTo(index);
      if (getter.ofEachNeighbour()) {
        readEach(cursor);
      } else {
        values[offset + row] = getter.number(cursor, 0, index);
      }
    }
  }

  private void readEach(Cursor cursor) {
    boolean text = getter.kind().equals("text");
    for (int i = 0, count = cursor.neighbours().count(); i < count; i++) {
      values[filled++] =
          text
              ? labels.computeIfAbsent(getter.text(cursor, i, index), unused -> labels.size())
              : getter.number(cursor, i, index);
    }
  }
}
