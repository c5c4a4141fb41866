package dev.oikos.output.metrics;

import static java.util.Objects.requireNonNull;

import dev.oikos.output.Results;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import dev.oikos.output.results.TableColumn.Role;
import dev.oikos.util.numeric.Mean;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The gauges that a model's columns declare. They show the very rows that go to the CSV files. */
final class TableMetrics {
  /** The largest groups of a table get series of their own, and the rest share one. */
  static final int MOST_GROUPS = 20;

  private static final String POOLED = "(others)";

  private final Meters meters;

  /** The columns of tables without groups that have their gauges already. */
  private final Set<TableColumn> registered = new HashSet<>();

  /** For each table that has had rows, the groups that have series of their own. */
  private final Map<Table, Set<String>> named = new HashMap<>();

  private final Set<Table> pooled = new HashSet<>();
  private final ThreadLocal<Map<Table, List<Row>>> snapshot = new ThreadLocal<>();
  private volatile Map<Table, List<Row>> latest = Map.of();

  TableMetrics(Meters meters, Results results) {
    this.meters = meters;
    for (Table table : results.gaugedFromStart()) {
      register(table, table.columns().stream().filter(each -> each.role() != Role.OPTIONAL));
    }
  }

  /**
   * Reads the gauges from one snapshot of the rows, so that all describe the same period even if
   * the run moves on meanwhile.
   */
  <T> T withSnapshot(Supplier<T> reading) {
    snapshot.set(latest);
    try {
      return reading.get();
    } finally {
      snapshot.remove();
    }
  }

  /** Takes the rows of one period, or of one evaluation in training. */
  synchronized void accept(List<Row> rows) {
    Map<Table, List<Row>> fresh = rows.stream().collect(Collectors.groupingBy(Row::table));
    fresh
        .keySet()
        .removeIf(table -> table.columns().stream().allMatch(each -> each.gauge() == null));
    Map<Table, List<Row>> all = new HashMap<>(latest);
    all.putAll(fresh);
    latest = all;
    fresh.forEach(
        (table, own) -> {
          boolean first = named.putIfAbsent(table, ConcurrentHashMap.newKeySet()) == null;
          Table.Groups groups = table.groups();
          if (groups != null) {
            registerGroups(table, groups, own);
          } else if (first) {
            register(table, own.get(0).columns());
          }
        });
  }

  /** Where two tables declare the same gauge, the one that is registered later takes it over. */
  private void register(Table table, Stream<TableColumn> columns) {
    columns.filter(registered::add).forEach(column -> gauge(table, column, row -> true));
  }

  private void registerGroups(Table table, Table.Groups groups, List<Row> rows) {
    Set<String> own = requireNonNull(named.get(table));
    Function<Row, String> group = row -> row.group(groups.width());

    List<String> newcomers =
        rows.stream()
            .filter(row -> !own.contains(group.apply(row)))
            .sorted(Comparator.comparingDouble(row -> -row.size()))
            .map(group)
            .distinct()
            .toList();
    for (String name : newcomers) {
      if (own.size() < Math.max(MOST_GROUPS, groups.mostLines()) && !name.equals(POOLED)) {
        own.add(name);
        Predicate<Row> members = row -> group.apply(row).equals(name);
        table.columns().forEach(column -> gauge(table, column, members, groups.label(), name));
      } else if (table.withRole(Role.SIZE).isPresent() && pooled.add(table)) {
        Predicate<Row> others = row -> !own.contains(group.apply(row));
        table.columns().forEach(column -> gauge(table, column, others, groups.label(), POOLED));
      }
    }
  }

  /** Registers a column's gauge, if it declares one, for some of its table's latest rows. */
  private void gauge(Table table, TableColumn column, Predicate<Row> members, String... tags) {
    TableColumn.Gauge gauge = column.gauge();
    if (gauge != null) {
      meters.gauge(
          gauge.name(),
          gauge.help(),
          () -> pooled(column, rows(table).stream().filter(members).toList()),
          Stream.concat(gauge.tags().stream(), Stream.of(tags)).toArray(String[]::new));
    }
  }

  private List<Row> rows(Table table) {
    return Objects.requireNonNullElse(snapshot.get(), latest).getOrDefault(table, List.of());
  }

  /** The sizes of groups add up, and their other numbers are averaged by size. */
  private static double pooled(TableColumn column, List<Row> rows) {
    if (column.role() == Role.SIZE) {
      return rows.stream()
          .mapToDouble(row -> row.get(column.name()))
          .filter(Double::isFinite)
          .sum();
    }
    Mean mean = new Mean();
    for (Row row : rows) {
      mean.add(row.get(column.name()), rows.size() == 1 ? 1 : row.size());
    }
    return mean.get();
  }
}
