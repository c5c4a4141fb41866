package dev.oikos.economy.charts;

import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.OlderReleases;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.charts.KeptRows;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.summary.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The rows from which the built-in economy's charts are drawn, and what they tell of it. */
final class ChartData extends KeptRows {

  /** The charts open this many periods before the first news of an event. */
  private static final int LEAD = 50;

  private final boolean isSolution;
  private final Figures figures;
  private final NavigableMap<Double, List<Row>> paths = new TreeMap<>();
  private Lives lives = Lives.UNKNOWN;
  private OptionalDouble firstNews;
  private boolean hasPublicDebt;

  /** Reads what a run has written so far. */
  static ChartData live(RunTables tables) {
    return new ChartData(true, List.of(), 0, OptionalDouble.empty(), Figures.NONE, false, tables);
  }

  /**
   * Reads the tables of a finished run. Where there are many types, the preferred ones are drawn.
   */
  static ChartData ofRun(RunTables tables, List<String> preferred, Summary summary) {
    OptionalDouble news = tables.rows(Tables.EFFECTS_BY_FIFTH).mapToDouble(Row::time).min();
    return new ChartData(
        false, preferred, summary.burnIn(), news, summary.figures(), false, tables);
  }

  /** Reads the tables of an exact solution, whose figures are also given. */
  static ChartData ofSolution(RunTables tables, List<String> preferred, Figures solution) {
    // A run's fifths begin at the first news. A solution has none, and no effects before that news.
    Stream<Row> effects = tables.rows(Tables.EFFECTS_OVERALL).filter(ChartData::hasEffect);
    OptionalDouble news = effects.mapToDouble(Row::time).min();
    return new ChartData(false, preferred, 0, news, solution, true, tables);
  }

  private ChartData(
      boolean live,
      List<String> preferred,
      long burnIn,
      OptionalDouble firstNews,
      Figures figures,
      boolean isSolution,
      RunTables tables) {
    super(
        live,
        firstNews.isPresent() ? Math.max(0, firstNews.getAsDouble() - LEAD) : burnIn,
        preferred);
    this.firstNews = firstNews;
    this.figures = figures;
    this.isSolution = isSolution;
    Tables.ALL.stream()
        .filter(table -> table.regular().equals(table) && !table.equals(Tables.PANEL))
        .flatMap(table -> OlderReleases.charted(tables, table))
        .forEach(this::add);
  }

  private static boolean hasEffect(Row row) {
    return row.table().numeric().stream().skip(1).anyMatch(column -> Math.abs(row.get(column)) > 0);
  }

  @Override
  public void add(Row row) {
    // No chart shows the panel, whose rows can outnumber all the others many times over.
    if (row.isOf(Tables.PANEL)) {
      return;
    }
    super.add(row);
    lives = lives.after(row);
    if (row.isOf(Tables.AGGREGATES)) {
      hasPublicDebt |= Math.abs(row.get("public_debt")) > 0;
    } else if (row.isOf(Tables.LEARNING_PATHS)) {
      paths.computeIfAbsent(row.time(), step -> new ArrayList<>()).add(row);
    } else if (row.isOf(Tables.EFFECTS_BY_FIFTH) && firstNews.isEmpty()) {
      firstNews = OptionalDouble.of(row.time());
    }
  }

  @Override
  public Drawing draw() {
    return Charts.drawing(this, Charts.of(this), false);
  }

  /** Whether households' assets differ from the firm's capital by a public debt. */
  boolean hasPublicDebt() {
    return hasPublicDebt;
  }

  /**
   * With a public debt, a title says whether it is of the firm's capital or of households' assets.
   */
  @Override
  public String worded(String title) {
    if (!hasPublicDebt) {
      return title;
    }
    return switch (title) {
      case "Capital K" -> Charts.FIRMS_CAPITAL;
      case "Capital" -> "Assets";
      default -> title.replace("of capital", "of assets");
    };
  }

  /** The word for what households hold. */
  String holdings() {
    return worded("Capital");
  }

  /** The summary's figures; none while the run goes on. */
  Figures figures() {
    return figures;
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
    for (Row row : latest(Tables.EFFECTS_BY_AGE)) {
      if (isLive() && lives.areOver(row.get("age"), firstNews.orElse(row.time()), row.time())) {
        byAge.put((int) row.get("age"), row.get("welfare_pct"));
      }
    }
    return byAge;
  }

  /** When the first event became known. */
  OptionalDouble firstNews() {
    return firstNews;
  }

  /** Whether these are the rows of an exact solution, and not of a run. */
  boolean isSolution() {
    return isSolution;
  }

  /** Whether the economy has only one household, and so no distribution. */
  boolean isAlone() {
    return households() <= 1;
  }

  long households() {
    return (long) types().stream().mapToDouble(row -> row.get("households")).sum();
  }

  /** Every type's last row of {@code types.csv}. */
  List<Row> types() {
    return latest(Tables.TYPES);
  }

  /** The evaluations' paths of capital, by step. */
  NavigableMap<Double, List<Row>> paths() {
    return paths;
  }
}
