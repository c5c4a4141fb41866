package dev.oikos.report;

import static java.util.Objects.requireNonNull;

import dev.oikos.results.Results;
import dev.oikos.results.Row;
import dev.oikos.results.Summary;
import dev.oikos.results.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the charts need of a run's rows, in bounded memory. */
final class Digest {
  /** Up to so many types get a line of their own. */
  static final int MOST_LINES = 8;

  private static final int MOST_POINTS = 1000;
  private static final int MOST_HOUSEHOLDS = 4000;

  private final boolean live;
  private final List<String> preferred;
  private final Map<Table, Trace> tables = new EnumMap<>(Table.class);
  private final Map<Table, Map<String, Trace>> byType = new EnumMap<>(Table.class);
  private final Map<String, Row> latestOfType = new LinkedHashMap<>();
  private final NavigableMap<Double, List<Row>> paths = new TreeMap<>();
  private final Map<Table, Double> firstTime = new EnumMap<>(Table.class);
  private final List<Row> untrainedWealth = new ArrayList<>();

  /**
   * Reads what is in a folder. A live digest keeps the latest periods, and any other a selection.
   *
   * @param preferred the types to draw, where there are too many to draw all; empty for an even
   *     spread
   */
  Digest(Results results, boolean live, List<String> preferred) {
    this.live = live;
    this.preferred = preferred;
    Stream.of(Table.values())
        .filter(table -> !table.staggered())
        .forEach(table -> results.forEach(table, this::add));
  }

  /** A copy, to read while the original goes on. */
  Digest(Digest other) {
    live = other.live;
    preferred = other.preferred;
    other.tables.forEach((table, trace) -> tables.put(table, trace.copy()));
    other.byType.forEach(
        (table, traces) ->
            traces.forEach(
                (name, trace) ->
                    byType
                        .computeIfAbsent(table, unused -> new LinkedHashMap<>())
                        .put(name, trace.copy())));
    latestOfType.putAll(other.latestOfType);
    paths.putAll(other.paths);
    untrainedWealth.addAll(other.untrainedWealth);
  }

  void add(Row row) {
    switch (row.table()) {
      case LEARNING_PATHS -> paths.computeIfAbsent(row.time(), step -> new ArrayList<>()).add(row);
      case LEARNING_WEALTH -> {
        if (row.time() == 0) {
          untrainedWealth.add(row);
        }
      }
      case TYPES, EFFECTS -> addOfType(row);
      case EFFECTS_BY_FIFTH -> addNamed(Winners.FIFTHS.get((int) row.get("fifth") - 1), row);
      case RECORDED -> addNamed(row.text(), row);
      case HOUSEHOLDS -> trace(row.table(), MOST_HOUSEHOLDS).add(row);
      default -> trace(row.table(), MOST_POINTS).add(row);
    }
  }

  private Trace trace(Table table, int limit) {
    return tables.computeIfAbsent(table, unused -> new Trace(limit, live));
  }

  private void addNamed(String name, Row row) {
    Map<String, Trace> traces =
        byType.computeIfAbsent(row.table(), unused -> new LinkedHashMap<>());
    if (traces.size() < Summary.MOST_RECORDED || traces.containsKey(name)) {
      traces.computeIfAbsent(name, unused -> new Trace(MOST_POINTS, live)).add(row);
    }
  }

  /** The rows of each fifth, or of each name that plug-ins record. */
  Map<String, List<Row>> named(Table table) {
    Map<String, List<Row>> rows = new LinkedHashMap<>();
    byType.getOrDefault(table, Map.of()).forEach((name, trace) -> rows.put(name, trace.rows()));
    return rows;
  }

  private void addOfType(Row row) {
    Map<String, Trace> traces =
        byType.computeIfAbsent(row.table(), unused -> new LinkedHashMap<>());
    // Every type is kept through the first period, after which it is known how many there are.
    if (row.time() == firstTime.computeIfAbsent(row.table(), unused -> row.time())) {
      traces.put(row.text(), new Trace(MOST_POINTS, live));
    } else if (traces.size() > MOST_LINES) {
      traces.keySet().retainAll(spaced(traces.keySet()));
    }
    Optional.ofNullable(traces.get(row.text())).ifPresent(trace -> trace.add(row));
    if (row.table() == Table.TYPES) {
      latestOfType.put(row.text(), row);
    }
  }

  List<Row> rows(Table table) {
    return trace(table, MOST_POINTS).rows();
  }

  long stride(Table table) {
    return trace(table, MOST_POINTS).stride();
  }

  /** Which types get a line, in words. */
  String selection() {
    return preferred.isEmpty()
        ? MOST_LINES + " evenly spaced types"
        : "The " + MOST_LINES + " types that the events affect most";
  }

  /**
   * As many names as get a line: those preferred, or else evenly spaced from the first to the last.
   */
  private List<String> spaced(Set<String> names) {
    if (names.size() > MOST_LINES && !preferred.isEmpty()) {
      return preferred.stream().filter(names::contains).limit(MOST_LINES).toList();
    }
    return evenlySpaced(List.copyOf(names), MOST_LINES);
  }

  /** At most so many of a list, from its first to its last. */
  static <T> List<T> evenlySpaced(List<T> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get(i * (all.size() - 1) / Math.max(1, count - 1)))
        .toList();
  }

  /** The rows of a few types, by name. */
  Map<String, List<Row>> ofTypes(Table table) {
    Map<String, List<Row>> rows = new LinkedHashMap<>();
    Map<String, Trace> traces = byType.getOrDefault(table, Map.of());
    spaced(traces.keySet())
        .forEach(name -> rows.put(name, requireNonNull(traces.get(name)).rows()));
    return rows;
  }

  /** Every type's last row of {@code types.csv}. */
  List<Row> types() {
    return List.copyOf(latestOfType.values());
  }

  /** The evaluations' paths of capital, by step. */
  NavigableMap<Double, List<Row>> paths() {
    return paths;
  }

  List<Row> untrainedWealth() {
    return untrainedWealth;
  }
}
