package dev.oikos.economy.summary;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Demography;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.measures.Stretch;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes rows of the aggregates, the distribution, the types and the neighbours, and works out every
 * figure of them.
 */
final class Estimator {
  static final List<Table> TABLES =
      List.of(Tables.AGGREGATES, Tables.DISTRIBUTION, Tables.TYPES, Tables.NEIGHBOURS);

  private final Measurements all;
  private final Map<String, TypeMeasurements> types = new LinkedHashMap<>();

  /** For rows that are not a whole run's. */
  Estimator(Settings settings, WelfareEffects welfare) {
    this(settings, welfare, null, Map.of());
  }

  /**
   * Starts with no rows.
   *
   * @param lastOfTypes each type's last row of {@code types.csv}, by its name
   */
  Estimator(
      Settings settings,
      WelfareEffects welfare,
      Measurements.@Nullable WholeRun run,
      Map<String, Row> lastOfTypes) {
    all = new Measurements(welfare, run, Demography.lifeExpectancy(settings.model()));
    for (TypeSpec type : settings.model().types()) {
      Row last = lastOfTypes.get(type.name());
      TypeMeasurements.OfWholeRun whole =
          TypeMeasurements.OfWholeRun.of(
              types.size(),
              welfare,
              last == null ? Double.NaN : last.get("lifetime_consumption_equivalent"),
              run);
      types.put(type.name(), new TypeMeasurements(type.preferences(), settings.steady(), whole));
    }
  }

  void add(Row row, double weight) {
    if (row.table().regular().equals(Tables.TYPES)) {
      requireNonNull(types.get(row.text()), row.text()).add(row, weight);
    } else {
      all.add(row, weight);
    }
  }

  Estimator add(List<Row> rows) {
    rows.forEach(row -> add(row, 1));
    return this;
  }

  /** Adds the rows of some of a run's periods. */
  Estimator add(PastPeriods past, Stretch stretch) {
    TABLES.forEach(table -> past.forEach(table, stretch, row -> add(row, 1)));
    return this;
  }

  Estimates estimates() {
    List<Estimates.TypeEstimates> ofTypes = new ArrayList<>();
    types.forEach(
        (name, own) -> ofTypes.add(new Estimates.TypeEstimates(name, TypeFigure.all(own))));
    return new Estimates(
        Figure.all(all), all.welfare().byFifth(), all.welfare().byAge(), ofTypes, null, null, null);
  }
}
