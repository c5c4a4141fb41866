package dev.oikos.output;

import dev.oikos.output.charts.KeptRows;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import java.util.List;
import java.util.function.Function;

/**
 * What a model's runs put out. The files, the metrics and the live page need to know no more of any
 * model than this.
 *
 * @param tables all that a run may write. Their columns say which of them are gauges too
 * @param gaugedFromStart the tables whose gauges are there from the start. Other gauges come with
 *     their first rows
 * @param liveCharts makes the live page's charts, which begin with the rows written so far
 */
public record Results(
    List<Table> tables, List<Table> gaugedFromStart, Function<RunTables, KeptRows> liveCharts) {}
