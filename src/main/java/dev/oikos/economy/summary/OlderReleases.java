package dev.oikos.economy.summary;

import dev.oikos.economy.Preferences;
import dev.oikos.economy.results.CensusSchedule;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Reads the tables that older releases wrote as if this release had written them. A resumed table
 * keeps the columns that it began with, so such tables also occur in runs that this release
 * finishes.
 *
 * <p>A column that is merely absent needs nothing here, since it is read as missing. This class
 * supplies the values that can be known all the same.
 */
public final class OlderReleases {
  /** Before there was a government, {@code aggregates.csv} lacked these, and all were zero. */
  private static final List<String> GOVERNMENT =
      List.of("labour_tax", "progressivity", "capital_tax", "spending", "labour_tax_revenue");

  private OlderReleases() {}

  /** A table's rows, with all that the charts need. */
  public static Stream<Row> charted(RunTables tables, Table table) {
    if (table.equals(Tables.AGGREGATES) && !tables.has(Tables.EFFECTS)) {
      // At first there was no technology_shift. Only an event makes it differ from 1.
      return tables.rows(table).map(row -> row.orElse("technology_shift", 1));
    }
    return table.equals(Tables.EFFECTS_OVERALL) && !tables.has(table)
        ? overallEffects(tables)
        : tables.rows(table);
  }

  /**
   * Before there was an {@code effects-overall.csv}, every type's rows of {@code effects.csv}
   * repeated a few of its columns. Consumption and welfare there are the type's own.
   */
  private static Stream<Row> overallEffects(RunTables tables) {
    Set<Double> periods = new HashSet<>();
    return tables
        .rows(Tables.EFFECTS)
        .filter(row -> periods.add(row.time()))
        .map(row -> row.in(Tables.EFFECTS_OVERALL))
        .map(row -> row.with("consumption_pct", Double.NaN).with("welfare_pct", Double.NaN));
  }

  /** The rows of {@code aggregates.csv}, with all that the model's equations need. */
  static Stream<Row> periods(RunTables tables) {
    Stream<Row> rows = tables.rows(Tables.AGGREGATES);
    for (String column : GOVERNMENT) {
      rows = rows.map(row -> row.orElse(column, 0));
    }
    return rows;
  }

  /**
   * A table's rows, with all that the means need. A staggered table counts as empty unless it goes
   * back to the start of the run, which it does not if a release without such tables began the run.
   */
  static Stream<Row> forMeans(RunTables tables, Settings settings, Table table) {
    Stream<Row> rows = tables.rows(table);
    if (Tables.isStaggered(table)) {
      int gap = new CensusSchedule(settings).gap();
      DoubleSummaryStatistics periods = new DoubleSummaryStatistics();
      return rows.peek(row -> periods.accept(row.time())).filter(row -> periods.getMin() < gap);
    }
    return table.equals(Tables.TYPES) ? rows.map(withEquivalentConsumption(settings)) : rows;
  }

  /** At first {@code types.csv} had only the utility, from which this column follows. */
  private static UnaryOperator<Row> withEquivalentConsumption(Settings settings) {
    Map<String, Preferences> preferences = new HashMap<>();
    settings.model().types().forEach(type -> preferences.put(type.name(), type.preferences()));
    return row -> {
      Preferences tastes = preferences.get(row.text());
      if (tastes == null || !Double.isNaN(row.get("equivalent_consumption"))) {
        return row;
      }
      double ofConsumption = row.get("utility") - tastes.leisureUtility(settings.steady().labour());
      return row.with("equivalent_consumption", tastes.consumptionGiving(ofConsumption));
    };
  }
}
