package dev.oikos.economy.summary;

import dev.oikos.economy.Preferences;
import dev.oikos.economy.results.StaggeredPeriods;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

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

  private final RunTables runTables;
  private final double steadyLabour;
  private final int staggerGap;
  private final Map<String, Preferences> preferences = new HashMap<>();

  OlderReleases(RunTables runTables, Settings settings) {
    this.runTables = runTables;
    steadyLabour = settings.steady().labour();
    staggerGap = StaggeredPeriods.of(settings.simulation()).gap();
    settings.model().types().forEach(type -> preferences.put(type.name(), type.preferences()));
  }

  /** Visits a table's rows, with all that the charts need. */
  public static void forEachCharted(RunTables runTables, Table table, Consumer<Row> visitor) {
    if (table.equals(Tables.AGGREGATES) && !runTables.has(Tables.EFFECTS)) {
      // At first there was no technology_shift. Only an event makes it differ from 1.
      String shift = "technology_shift";
      runTables.forEach(
          table, row -> visitor.accept(Double.isNaN(row.get(shift)) ? row.with(shift, 1) : row));
    } else if (table.equals(Tables.EFFECTS_OVERALL) && !runTables.has(table)) {
      forEachOverallEffect(runTables, visitor);
    } else {
      runTables.forEach(table, visitor);
    }
  }

  /**
   * Before there was an {@code effects-overall.csv}, every type's rows of {@code effects.csv}
   * repeated a few of its columns. Consumption and welfare there are the type's own.
   */
  private static void forEachOverallEffect(RunTables runTables, Consumer<Row> visitor) {
    Set<Double> periods = new HashSet<>();
    runTables.forEach(
        Tables.EFFECTS,
        row -> {
          if (periods.add(row.time())) {
            Row overall = row.in(Tables.EFFECTS_OVERALL);
            visitor.accept(
                overall.with("consumption_pct", Double.NaN).with("welfare_pct", Double.NaN));
          }
        });
  }

  /** Visits the rows of {@code aggregates.csv}, with all that the model's equations need. */
  void forEachPeriod(Consumer<Row> visitor) {
    runTables.forEach(
        Tables.AGGREGATES,
        row -> {
          Row upgraded = row;
          for (String column : GOVERNMENT) {
            upgraded = Double.isNaN(row.get(column)) ? upgraded.with(column, 0) : upgraded;
          }
          visitor.accept(upgraded);
        });
  }

  /**
   * Visits the rows of a table within a stretch, and returns whether there were any. A staggered
   * table counts as empty unless it goes back to the start of the run, which it does not if a
   * release without such tables began the run.
   */
  boolean forEach(Table table, Stretch stretch, Consumer<Row> visitor) {
    DoubleSummaryStatistics periods = new DoubleSummaryStatistics();
    boolean[] any = {false};
    runTables.forEach(
        table,
        row -> {
          periods.accept(row.time());
          if (stretch.holds(row.time())
              && (!Tables.isStaggered(table) || periods.getMin() < staggerGap)) {
            any[0] = true;
            visitor.accept(table.equals(Tables.TYPES) ? withEquivalentConsumption(row) : row);
          }
        });
    return any[0];
  }

  /** At first {@code types.csv} had only the utility, from which this column follows. */
  private Row withEquivalentConsumption(Row row) {
    Preferences tastes = preferences.get(row.text());
    if (tastes == null || !Double.isNaN(row.get("equivalent_consumption"))) {
      return row;
    }
    double ofConsumption = row.get("utility") - tastes.leisureUtility(steadyLabour);
    return row.with("equivalent_consumption", tastes.consumptionGiving(ofConsumption));
  }
}
