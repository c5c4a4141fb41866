package dev.oikos.output.plain;

import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartSection;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.charts.KeptRows;
import dev.oikos.output.charts.Periods;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A chart of each of a model's variables and statistics, for its live page and its report. */
final class PlainCharts extends KeptRows {
  private static final String MARKET = "Market";

  private final List<Table> tables;

  /** Reads what has been written of some tables, of which the first is the market's. */
  PlainCharts(List<Table> tables, RunTables written, boolean live, long burnIn) {
    super(live, (double) burnIn, List.of());
    this.tables = tables;
    tables.forEach(table -> written.forEach(table, this::add));
  }

  @Override
  public Drawing draw() {
    List<Chart> charts = new ArrayList<>();
    for (Table table : tables) {
      Table.Groups groups = table.groups();
      String ofAll = table.equals(tables.get(0)) ? MARKET : "Distribution";
      ChartSection section = new ChartSection(groups == null ? ofAll : "By " + groups.column());
      for (TableColumn column : table.charted()) {
        if (groups != null && table.textColumn().isEmpty()) {
          section.profile(this, table, column, Map.of("Latest period", latest(table)));
        } else {
          section.chart(this, table, column);
        }
      }
      charts.addAll(section.charts());
    }
    return new Drawing(charts, Periods.from(opening()), List.of(MARKET), null);
  }
}
