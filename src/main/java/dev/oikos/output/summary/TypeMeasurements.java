package dev.oikos.output.summary;

import static java.util.Objects.requireNonNull;

import dev.oikos.check.measures.Mean;
import dev.oikos.check.optimum.Gaps;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.Utility;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a {@link TypeFigure} is worked out from: one type's rows over some of a run's periods. */
final class TypeMeasurements {
  private static final Gaps.TypeGaps UNCHECKED =
      new Gaps.TypeGaps(Double.NaN, Double.NaN, Double.NaN);

  private final Utility utility;
  private final double steadyLeisure;
  private final Gaps.TypeGaps gaps;
  private final ColumnMeans means = new ColumnMeans(Table.TYPES);
  private final Mean meanUtility = new Mean();
  private final Map<Table, Row> lastRows = new EnumMap<>(Table.class);

  private TypeMeasurements(Preferences preferences, SteadyState steady, Gaps.TypeGaps gaps) {
    this.gaps = gaps;
    utility = new Utility(preferences, steady.consumption());
    steadyLeisure = preferences.leisureUtility(steady.labour());
  }

  /** Measures all types together, since they share their tables, and keeps the model's order. */
  static List<TypeMeasurements> of(Measurements run) {
    Map<String, TypeMeasurements> types = new LinkedHashMap<>();
    for (TypeSpec type : run.settings().model().types()) {
      Gaps.TypeGaps gaps = run.gaps().types().getOrDefault(types.size(), UNCHECKED);
      types.put(
          type.name(), new TypeMeasurements(type.preferences(), run.settings().steady(), gaps));
    }
    run.past()
        .forEach(
            Table.TYPES,
            run.stretch(),
            row -> requireNonNull(types.get(row.text()), row.text()).add(row));
    for (Table table : List.of(Table.TYPES, Table.EFFECTS)) {
      run.past()
          .lastRows(table, run.stretch(), Row::text)
          .forEach((name, row) -> requireNonNull(types.get(name), name).lastRows.put(table, row));
    }
    return List.copyOf(types.values());
  }

  private void add(Row row) {
    means.add(row, 1);
    Preferences tastes = utility.preferences();
    double consumption = row.get("equivalent_consumption");
    double extraLeisure =
        tastes.leisureWeight() == 0
            ? 0
            : row.get("utility") - tastes.consumptionUtility(consumption) - steadyLeisure;
    meanUtility.add(utility.ofConsumption(consumption) + utility.ofLeisure(extraLeisure));
  }

  /** The means of the type's rows in {@code types.csv}. */
  ColumnMeans means() {
    return means;
  }

  Gaps.TypeGaps gaps() {
    return gaps;
  }

  /** A column's value in the type's last row of {@code types.csv} or {@code effects.csv}. */
  double last(Table table, String column) {
    Row last = lastRows.get(table);
    return last == null ? Double.NaN : last.get(column);
  }

  /** The steady consumption that, at the steady state's hours, gives the type's mean utility. */
  double consumptionEquivalent() {
    return utility.consumptionGiving(meanUtility.get());
  }
}
