package dev.oikos.output;

import dev.oikos.output.charts.KeptRows;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import java.util.List;

/**
 * What a model's runs put out. The files, the metrics and the live page need to know no more of any
 * model than this.
 */
public interface Results {
  /** Every table that a run may write. Their columns say which of them are gauges too. */
  List<Table> tables();

  /** The tables whose gauges are there from the start. Other gauges come with their first rows. */
  List<Table> gaugedFromStart();

  /** The live page's charts, which begin with the rows that have been written so far. */
  KeptRows liveCharts(RunTables written);
}
