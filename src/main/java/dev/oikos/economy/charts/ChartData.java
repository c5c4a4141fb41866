package dev.oikos.economy.charts;

import static dev.oikos.economy.summary.EconomyFigures.BY_FIFTH;
import static dev.oikos.economy.summary.EconomyFigures.NEWBORN;
import static java.util.Objects.requireNonNull;

import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.OlderReleases;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.charts.BinnedRows;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.charts.LiveCharts;
import dev.oikos.output.charts.RowKeeper;
import dev.oikos.output.charts.SampledRows;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.Figures;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What the charts need of a run's rows, in bounded memory. */
final class ChartData implements LiveCharts {
  /** At most this many types get a line of their own in a chart. */
  static final int MOST_LINES = 8;

  private static final int MOST_POINTS = 1000;
  private static final int MOST_HOUSEHOLDS = 4000;

  private static final int MOST_PERIODS = 5000;

  /** The charts open this many periods before the first news of an event. */
  private static final int LEAD = 50;

  private final boolean live;
  private final double opening;
  private final List<String> preferred;
  private final boolean isSolution;

  /** The summary's figures; none while the run goes on. */
  private final Figures figures;

  private final Lives lives;
  private OptionalDouble firstNews;
  private final Map<Table, RowKeeper> tables = new LinkedHashMap<>();
  private final Map<Table, Map<String, RowKeeper>> byType = new LinkedHashMap<>();
  private final Map<String, Row> latestOfType = new LinkedHashMap<>();
  private final NavigableMap<Double, List<Row>> paths = new TreeMap<>();
  private final Map<Table, Double> firstTime = new LinkedHashMap<>();
  private final Map<Table, List<Row>> latest = new LinkedHashMap<>();
  private final List<Row> untrainedWealth = new ArrayList<>();

  /**
   * Reads what is in a folder. The data for the live page holds only the latest periods. That for a
   * report covers the whole run, by means of {@link BinnedRows}.
   *
   * @param preferred the types to draw, where there are too many to draw all; empty for an even
   *     spread
   */
  ChartData(RunTables runTables, boolean live, List<String> preferred, long burnIn) {
    this(runTables, live, preferred, burnIn, Figures.NONE, false);
  }

  /** Reads the tables of a finished run. */
  static ChartData ofRun(RunTables tables, List<String> preferred, Summary summary) {
    return new ChartData(tables, false, preferred, summary.burnIn(), summary.figures(), false);
  }

  /** Reads the tables of an exact solution, whose figures are also given. */
  static ChartData ofSolution(RunTables tables, List<String> preferred, Figures solution) {
    return new ChartData(tables, false, preferred, 0, solution, true);
  }

  private ChartData(
      RunTables runTables,
      boolean live,
      List<String> preferred,
      long burnIn,
      Figures figures,
      boolean isSolution) {
    this.isSolution = isSolution;
    this.figures = figures;
    lives = new Lives();
    DoubleSummaryStatistics effects = new DoubleSummaryStatistics();
    // A run's fifths begin at the first news. A solution has none, and no effects before that news.
    runTables.forEach(
        isSolution ? Tables.EFFECTS_OVERALL : Tables.EFFECTS_BY_FIFTH,
        row -> {
          if (!isSolution || hasEffect(row)) {
            effects.accept(row.time());
          }
        });
    firstNews =
        effects.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(effects.getMin());
    opening = firstNews.isPresent() ? Math.max(0, firstNews.getAsDouble() - LEAD) : burnIn;
    this.live = live;
    this.preferred = preferred;
    Tables.ALL.stream()
        .filter(table -> !Tables.isStaggered(table))
        .forEach(table -> OlderReleases.forEachCharted(runTables, table, this::add));
  }

  private static boolean hasEffect(Row row) {
    return row.table().numeric().stream().skip(1).anyMatch(column -> Math.abs(row.get(column)) > 0);
  }

  /** Makes a copy, which can be read while another thread adds rows to the original. */
  ChartData(ChartData other) {
    live = other.live;
    opening = other.opening;
    firstNews = other.firstNews;
    preferred = other.preferred;
    isSolution = other.isSolution;
    figures = other.figures;
    lives = new Lives(other.lives);
    other.tables.forEach(
        (table, trace) -> tables.put(table, SampledRows.copyOf(trace, MOST_HOUSEHOLDS)));
    other.byType.forEach(
        (table, traces) ->
            traces.forEach(
                (name, trace) ->
                    byType
                        .computeIfAbsent(table, unused -> new LinkedHashMap<>())
                        .put(name, SampledRows.copyOf(trace, MOST_HOUSEHOLDS))));
    latestOfType.putAll(other.latestOfType);
    paths.putAll(other.paths);
    other.latest.forEach((table, rows) -> latest.put(table, List.copyOf(rows)));
    untrainedWealth.addAll(other.untrainedWealth);
  }

  @Override
  public LiveCharts copy() {
    return new ChartData(this);
  }

  @Override
  public Drawing draw() {
    return Charts.drawing(Charts.of(this), Charts.periods(this));
  }

  @Override
  public void add(Row row) {
    lives.add(row);
    if (row.isOf(Tables.EFFECTS_BY_FIFTH) && firstNews.isEmpty()) {
      firstNews = OptionalDouble.of(row.time());
    }
    if (row.isOf(Tables.LEARNING_PATHS)) {
      paths.computeIfAbsent(row.time(), step -> new ArrayList<>()).add(row);
    } else if (row.isOf(Tables.LEARNING_WEALTH)) {
      if (row.time() == 0) {
        untrainedWealth.add(row);
      }
    } else if (row.isOf(Tables.TYPES) || row.isOf(Tables.EFFECTS)) {
      addOfType(row);
    } else if (row.isOf(Tables.EFFECTS_BY_FIFTH)) {
      addNamed(Winners.FIFTHS.get((int) row.get("fifth") - 1), row);
    } else if (row.isOf(Tables.AGES_BY_PERIOD) || row.isOf(Tables.EFFECTS_BY_AGE)) {
      addLatest(row);
    } else if (row.isOf(Tables.RECORDED)) {
      addNamed(row.text(), row);
    } else {
      kept(row.table()).add(row);
    }
  }

  private void addLatest(Row row) {
    List<Row> rows = latest.computeIfAbsent(row.table(), unused -> new ArrayList<>());
    if (!rows.isEmpty() && rows.get(0).time() != row.time()) {
      rows.clear();
    }
    rows.add(row);
  }

  /** The latest period's rows of a table that has one for each age. */
  List<Row> latest(Table table) {
    return latest.getOrDefault(table, List.of());
  }

  /** Whether households' assets differ from the firm's capital by a public debt. */
  boolean hasPublicDebt() {
    return rows(Tables.AGGREGATES).stream().anyMatch(row -> Math.abs(row.get("public_debt")) > 0);
  }

  /** The word for what households hold. */
  String holdings() {
    return hasPublicDebt() ? "Assets" : "Capital";
  }

  /** Whether these are the rows of a run that is still going on. */
  boolean isLive() {
    return live;
  }

  Lives lives() {
    return lives;
  }

  /**
   * The welfare effects over the rest of life by each decade's first age, in per cent. The table
   * adds them up as time passes, and on the way they can have the other sign. So until there is a
   * summary, only the decades whose lives are over have one.
   */
  SortedMap<Integer, Double> welfareByAge() {
    SortedMap<Integer, Double> byAge = new TreeMap<>();
    Summary.byAge(figures).forEach((age, effect) -> byAge.put(age, 100 * effect));
    latest(Tables.EFFECTS_BY_AGE).stream()
        .filter(
            row -> live && lives.areOver(row.get("age"), firstNews.orElse(row.time()), row.time()))
        .forEach(row -> byAge.put((int) row.get("age"), row.get("welfare_pct")));
    return byAge;
  }

  /**
   * The welfare effect on the newborn in the long run, in per cent; NaN until the run has a
   * summary.
   */
  double welfareOfNewborn() {
    return 100 * figures.get(NEWBORN);
  }

  RowKeeper kept(Table table) {
    return tables.computeIfAbsent(table, this::keeper);
  }

  private RowKeeper keeper(Table table) {
    if (table.equals(Tables.HOUSEHOLDS) || table.equals(Tables.NETWORK)) {
      return new SampledRows(MOST_HOUSEHOLDS, live);
    }
    if (live || !table.numeric().get(0).equals("period")) {
      return new SampledRows(MOST_POINTS, live);
    }
    return new BinnedRows(opening, table.equals(Tables.AGGREGATES) ? MOST_PERIODS : MOST_POINTS);
  }

  /**
   * The period on which the charts open: just before the first news of an event, or else after the
   * burn-in.
   */
  double opening() {
    return opening;
  }

  /** When the first event became known. */
  OptionalDouble firstNews() {
    return firstNews;
  }

  /** Whether these are the rows of an exact solution, and not of a run. */
  boolean isSolution() {
    return isSolution;
  }

  /**
   * The welfare effect on a fifth, counted from 0, in per cent; NaN if it has no households, and
   * until the run has a summary.
   */
  double welfareOfFifth(int fifth) {
    return 100 * figures.get(BY_FIFTH, Integer.toString(fifth));
  }

  private void addNamed(String name, Row row) {
    Map<String, RowKeeper> traces =
        byType.computeIfAbsent(row.table(), unused -> new LinkedHashMap<>());
    if (traces.size() < Summary.MOST_RECORDED || traces.containsKey(name)) {
      traces.computeIfAbsent(name, unused -> keeper(row.table())).add(row);
    }
  }

  /** The rows of each fifth, or of each name that plug-ins record. */
  Map<String, RowKeeper> named(Table table) {
    return byType.getOrDefault(table, Map.of());
  }

  private void addOfType(Row row) {
    Map<String, RowKeeper> traces =
        byType.computeIfAbsent(row.table(), unused -> new LinkedHashMap<>());
    // Every type is kept through the first period, after which it is known how many there are.
    if (row.time() == firstTime.computeIfAbsent(row.table(), unused -> row.time())) {
      traces.put(row.text(), keeper(row.table()));
    } else if (traces.size() > MOST_LINES) {
      traces.keySet().retainAll(spaced(traces.keySet()));
    }
    Optional.ofNullable(traces.get(row.text())).ifPresent(trace -> trace.add(row));
    if (row.isOf(Tables.TYPES)) {
      latestOfType.put(row.text(), row);
    }
  }

  List<Row> rows(Table table) {
    return kept(table).rows();
  }

  /** Which types get a line, in words. */
  String selection() {
    return preferred.isEmpty()
        ? MOST_LINES + " evenly spaced types"
        : "The " + MOST_LINES + " types that the events affect most";
  }

  /** Picks the types that get a line: the preferred ones, or else some that are evenly spaced. */
  private List<String> spaced(Set<String> names) {
    if (names.size() > MOST_LINES && !preferred.isEmpty()) {
      return preferred.stream().filter(names::contains).limit(MOST_LINES).toList();
    }
    return evenlySpaced(List.copyOf(names), MOST_LINES);
  }

  /** Picks evenly spaced items of a list, which include its first and its last. */
  static <T> List<T> evenlySpaced(List<T> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get(i * (all.size() - 1) / Math.max(1, count - 1)))
        .toList();
  }

  /** The rows of a few types, by name. */
  Map<String, List<Row>> ofTypes(Table table) {
    Map<String, List<Row>> rows = new LinkedHashMap<>();
    Map<String, RowKeeper> traces = byType.getOrDefault(table, Map.of());
    spaced(traces.keySet())
        .forEach(name -> rows.put(name, requireNonNull(traces.get(name)).rows()));
    return rows;
  }

  /** Whether the economy has only one household, and so no distribution. */
  boolean isAlone() {
    return types().stream().mapToDouble(row -> row.get("households")).sum() <= 1;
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
