package dev.oikos.output.summary;

import dev.oikos.check.measures.Stretch;
import dev.oikos.check.optimum.Gaps;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.runtime.simulation.Settings;
import java.util.EnumMap;
import java.util.Map;

/** What a {@link Figure} is worked out from: a run's tables over some of its periods. */
record Measurements(
    Settings settings, PastPeriods past, Stretch stretch, Gaps gaps, Map<Table, ColumnMeans> read) {
  Measurements(Settings settings, PastPeriods past, Stretch stretch, Gaps gaps) {
    this(settings, past, stretch, gaps, new EnumMap<>(Table.class));
  }

  /** The mean of a column over the stretch. Each table is read once, when it is first needed. */
  double mean(Table table, String column) {
    return read.computeIfAbsent(table, unused -> past.means(table, stretch)).get(column);
  }

  double aggregate(String column) {
    return mean(Table.AGGREGATES, column);
  }

  double distribution(String column) {
    return mean(Table.DISTRIBUTION, column);
  }

  /** A column's value at the end of the stretch; NaN if the table has no rows. */
  double last(Table table, String column) {
    Row last = past.lastRows(table, stretch, row -> table).get(table);
    return last == null ? Double.NaN : last.get(column);
  }
}
