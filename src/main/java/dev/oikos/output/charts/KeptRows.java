package dev.oikos.output.charts;

import static java.util.Objects.requireNonNull;

import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What charts need of a run's rows, in bounded memory. A live page keeps only the latest periods,
 * whereas a report covers the whole run by means of {@link RowKeeper#binned}. A model's subclass
 * draws them. It is used by one thread at a time.
 */
public abstract class KeptRows {
  private static final int MOST_POINTS = 1000;
  private static final int MOST_AGENTS = 4000;
  private static final int MOST_PERIODS = 5000;

  private final boolean live;
  private final double opening;
  private final List<String> preferred;
  private final Map<Table, Kept> tables = new HashMap<>();

  /** What is kept of one table. One without groups has a single trace, whose name is empty. */
  private static final class Kept {
    final Map<String, RowKeeper> traces = new LinkedHashMap<>();
    final List<Row> first = new ArrayList<>();
    final List<Row> latest = new ArrayList<>();

    /** Whether any group has been dropped, after which no new one is taken up. */
    boolean thinned;
  }

  /**
   * Starts with no rows.
   *
   * @param opening the period on which the charts open, and from which they show most detail
   * @param preferred the groups to draw, where there are too many; empty for an even spread
   */
  protected KeptRows(boolean live, double opening, List<String> preferred) {
    this.live = live;
    this.opening = opening;
    this.preferred = preferred;
  }

  public abstract Drawing draw();

  private Kept of(Table table) {
    return tables.computeIfAbsent(table, unused -> new Kept());
  }

  public void add(Row row) {
    Table table = row.table();
    Kept kept = of(table);
    if (!kept.latest.isEmpty() && kept.latest.get(0).time() != row.time()) {
      kept.latest.clear();
    }
    kept.latest.add(row);
    boolean first = kept.first.isEmpty() || kept.first.get(0).time() == row.time();
    if (first) {
      kept.first.add(row);
    }
    Table.Groups groups = table.groups();
    // Every group is kept through the first period, after which it is known how many there are.
    if (groups != null && !first && kept.traces.size() > groups.mostLines()) {
      kept.traces.keySet().retainAll(selected(kept.traces.keySet(), groups.mostLines()));
      kept.thinned = true;
    }
    String name = groups == null ? "" : row.group(1);
    if (groups == null
        || first
        || kept.traces.containsKey(name)
        || (!kept.thinned && kept.traces.size() < groups.mostLines())) {
      kept.traces.computeIfAbsent(name, unused -> keeper(table)).add(row);
    }
  }

  private RowKeeper keeper(Table table) {
    boolean overTime = table.numeric().get(0).equals("period");
    if (live) {
      return RowKeeper.latest(overTime ? MOST_POINTS : MOST_AGENTS);
    }
    int width = table.file().equals(Table.AGGREGATES) ? MOST_PERIODS : MOST_POINTS;
    return overTime ? RowKeeper.binned(opening, width) : RowKeeper.sampled(MOST_AGENTS);
  }

  /** Picks the groups that get a line: the preferred ones, or else some that are evenly spaced. */
  private List<String> selected(Set<String> names, int most) {
    List<String> wanted = preferred.stream().filter(names::contains).limit(most).toList();
    return names.size() > most && !wanted.isEmpty()
        ? wanted
        : evenlySpaced(List.copyOf(names), most);
  }

  /** Picks evenly spaced items of a list, which include its first and its last. */
  public static <T> List<T> evenlySpaced(List<T> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get(i * (all.size() - 1) / Math.max(1, count - 1)))
        .toList();
  }

  /** Which groups of a table get a line, in words; empty if all do. */
  String selection(Table table) {
    Table.Groups groups = requireNonNull(table.groups());
    if (latest(table).size() <= groups.mostLines()) {
      return "";
    }
    String which =
        preferred.isEmpty() ? "%s evenly spaced %ss" : "The %s %ss that the events affect most";
    return which.formatted(groups.mostLines(), groups.column()) + "; " + table.file() + " has all.";
  }

  /** The rows of a table without groups. */
  public RowKeeper kept(Table table) {
    return of(table).traces.computeIfAbsent("", unused -> keeper(table));
  }

  public List<Row> rows(Table table) {
    return kept(table).rows();
  }

  /** The rows of those groups of a table that get a line, by name. */
  public Map<String, RowKeeper> groups(Table table) {
    Map<String, RowKeeper> traces = of(table).traces;
    Map<String, RowKeeper> shown = new LinkedHashMap<>();
    selected(traces.keySet(), requireNonNull(table.groups()).mostLines())
        .forEach(name -> shown.put(name, requireNonNull(traces.get(name))));
    return shown;
  }

  /** All the rows of a table's first period or step. */
  public List<Row> first(Table table) {
    return of(table).first;
  }

  /** All the rows of a table's latest period or step. */
  public List<Row> latest(Table table) {
    return of(table).latest;
  }

  /** Whether these are the rows of a run that is still going on. */
  public boolean isLive() {
    return live;
  }

  public double opening() {
    return opening;
  }

  /** The model's equations, for a live page to show; empty if it has none in writing. */
  public String equations() {
    return "";
  }

  /** A column's title or label as the charts show it. A model may word it to suit the rows. */
  public String worded(String title) {
    return title;
  }
}
