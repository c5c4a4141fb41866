package dev.oikos.output.plain;

import dev.oikos.output.charts.ChartList;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.charts.KeptRows;
import dev.oikos.output.charts.Periods;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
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
    ChartList charts = new ChartList();
    for (Table table : tables) {
      Table.Groups groups = table.groups();
      String ofAll = table.equals(tables.get(0)) ? MARKET : "Distribution";
      charts.section(groups == null ? ofAll : "By " + groups.column());
      for (TableColumn column : table.charted()) {
        if (groups != null && table.textColumn().isEmpty()) {
          charts.profile(this, table, column, Map.of("Latest period", latest(table)));
        } else {
          charts.chart(this, table, column);
        }
      }
    }
    return new Drawing(charts.drawn(), Periods.from(opening()), List.of(MARKET), null);
  }
}
