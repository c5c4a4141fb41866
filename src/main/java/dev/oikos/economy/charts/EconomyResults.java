package dev.oikos.economy.charts;

import dev.oikos.economy.results.Tables;
import dev.oikos.output.Results;
import dev.oikos.output.charts.KeptRows;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import java.util.List;

/** What runs of the built-in economy put out. */
public record EconomyResults() implements Results {
  @Override
  public List<Table> tables() {
    return Tables.ALL;
  }

  @Override
  public List<Table> gaugedFromStart() {
    return List.of(Tables.LEARNING, Tables.AGGREGATES, Tables.DISTRIBUTION);
  }

  @Override
  public KeptRows liveCharts(RunTables written) {
    return ChartData.live(written);
  }
}
