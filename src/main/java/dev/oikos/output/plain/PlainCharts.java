package dev.oikos.output.plain;

import static java.util.Objects.requireNonNull;

import dev.oikos.model.Statistic;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartList;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.charts.KeptRows;
import dev.oikos.output.charts.Periods;
import dev.oikos.output.charts.RowKeeper;
import dev.oikos.output.charts.Series;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A chart of each of a model's variables and statistics, for its live page and its report. */
final class PlainCharts extends KeptRows {
  private static final String MARKET = "Market";
  private static final String EFFECTS = "Effects of the events";

  /** A page with more charts than this in a section would be too slow to draw. */
  private static final int MOST_CHARTS = 60;

  private final PlainResults results;

  /** Reads what has been written of a run's tables. */
  PlainCharts(PlainResults results, RunTables written, boolean live) {
    super(live, 0, List.of());
    this.results = results;
    results.charted().forEach(table -> written.forEach(table, this::add));
  }

  @Override
  public String equations() {
    return results.model.text();
  }

  @Override
  public Drawing draw() {
    ChartList charts = new ChartList();
    Set<String> kinds =
        results.schema.types().stream().map(type -> type.kind().name()).collect(Collectors.toSet());
    Map<String, List<TableColumn>> sections =
        results.aggregates().charted().stream()
            .collect(
                Collectors.groupingBy(
                    column -> {
                      String owner = StringUtils.substringBefore(column.name(), ".");
                      return column.name().contains(".") && kinds.contains(owner)
                          ? "Means of " + owner
                          : MARKET;
                    },
                    LinkedHashMap::new,
                    Collectors.toList()));
    sections.forEach((title, columns) -> section(charts, title, results.aggregates(), columns));
    double news =
        results.model.events().stream()
            .mapToDouble(event -> (double) event.announced())
            .min()
            .orElse(Double.NaN);
    section(charts, EFFECTS, results.effects(), results.effects().charted());
    addDistributions(charts);
    for (Table table : results.statistics()) {
      Table.Groups groups = table.groups();
      section(
          charts,
          groups == null ? "Distribution" : "By " + groups.column(),
          table,
          table.charted());
    }
    results
        .effectsByType()
        .ifPresent(table -> section(charts, "Effects by type", table, table.charted()));
    List<String> everyPeriod =
        Stream.concat(sections.keySet().stream(), Stream.of(EFFECTS)).toList();
    // The charts open where most happens: at the start, or shortly before the first news.
    Periods periods =
        new Periods(Double.isNaN(news) ? 0 : Math.max(0, news - 30), List.of(), "", news);
    return new Drawing(charts.drawn(), periods, everyPeriod, null);
  }

  private void section(ChartList charts, String title, Table table, List<TableColumn> columns) {
    charts.section(title);
    for (TableColumn column : columns.subList(0, Math.min(MOST_CHARTS, columns.size()))) {
      Chart chart =
          table.groups() != null && table.textColumn().isEmpty()
              ? charts.profile(this, table, column, Map.of("Latest period", latest(table)))
              : charts.chart(this, table, column);
      if (table.file().startsWith("effects")) {
        chart.note("With the events, less the same economy with the same draws and no events.");
      }
      if (columns.size() > MOST_CHARTS && column.equals(columns.get(0))) {
        chart.note("Only the first %s are drawn; %s has all.".formatted(MOST_CHARTS, table.file()));
      }
    }
  }

  private void addDistributions(ChartList charts) {
    List<String> names =
        results.spreads.statistics.stream().map(Statistic::name).limit(MOST_CHARTS).toList();
    charts.section("Distributions in the last period");
    Map<String, List<Row>> bars =
        latest(results.spreads.histograms.table()).stream()
            .collect(Collectors.groupingBy(Row::text));
    for (String name : names) {
      charts
          .chart("Distribution of " + name, name, "Agents (share)")
          .add(
              "Agents",
              Series.Style.BARS,
              bars.getOrDefault(name, List.of()),
              bar -> (bar.get("from") + bar.get("to")) / 2,
              bar -> bar.get("share"));
    }
    charts.section("Distributions over time");
    Map<String, RowKeeper> kept =
        names.isEmpty() ? Map.of() : groups(results.spreads.percentiles.table());
    for (String name : names.stream().filter(kept::containsKey).toList()) {
      Chart chart = charts.chart("Percentiles of " + name, "Period", name);
      List<Row> rows = requireNonNull(kept.get(name)).rows();
      List.of(99, 90, 50, 10, 1)
          .forEach(
              percent -> chart.line(percent == 50 ? "Median" : percent + "%", rows, "p" + percent));
    }
  }
}
