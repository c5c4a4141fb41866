package dev.oikos.economy.summary;

import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.solving.optimum.Gaps;
import dev.oikos.solving.optimum.Regret;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Figure} is worked out from: the means of some rows of a run's tables, or of an
 * exact solution's.
 *
 * @param run what only a whole run has; null for any other rows
 * @param lifeExpectancy NaN unless households age
 */
record Measurements(
    Map<Table, ColumnMeans> means,
    WelfareEffects welfare,
    @Nullable WholeRun run,
    double lifeExpectancy) {
  record WholeRun(
      Settings.Simulation simulation,
      Gaps gaps,
      Map<Integer, Regret> regrets,
      double resourceResidual,
      double capitalGoneFrom) {}

  /** Starts with no rows. */
  Measurements(WelfareEffects welfare, @Nullable WholeRun run, double lifeExpectancy) {
    this(new LinkedHashMap<>(), welfare, run, lifeExpectancy);
  }

  void add(Row row, double weight) {
    means.computeIfAbsent(row.table().regular(), ColumnMeans::new).add(row, weight);
  }

  private double mean(Table table, String column) {
    ColumnMeans own = means.get(table);
    return own == null ? Double.NaN : own.get(column);
  }

  double aggregate(String column) {
    return mean(Tables.AGGREGATES, column);
  }

  double distribution(String column) {
    return mean(Tables.DISTRIBUTION, column);
  }

  double neighbours(String column) {
    return mean(Tables.NEIGHBOURS, column);
  }

  /** A number that only a whole run has; otherwise NaN. */
  double ofWholeRun(ToDoubleFunction<WholeRun> number) {
    return run == null ? Double.NaN : number.applyAsDouble(run);
  }
}
