package dev.oikos.output.metrics;

import dev.oikos.check.measures.Mean;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.Summary;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The economy's gauges, which show the very rows that go to the CSV files. */
final class EconomyMetrics {
  /** The largest types get series of their own, and the rest share one. */
  static final int MOST_TYPES = 20;

  static final String POOLED = "(others)";

  private final Meters meters;
  private final Set<String> labels = new HashSet<>();
  private final Set<String> recordedNames = new HashSet<>();
  private final ThreadLocal<LatestRows> snapshot = new ThreadLocal<>();
  private volatile LatestRows latest = new LatestRows(null, null, null, List.of(), List.of());

  /** The latest row of each table. */
  private record LatestRows(
      @Nullable Row aggregates,
      @Nullable Row distribution,
      @Nullable Row neighbours,
      List<Row> types,
      List<Row> recorded) {}

  EconomyMetrics(Meters meters) {
    this.meters = meters;
    aggregate("period", "The period that the economy's gauges describe", "period");
    aggregate("economy.output", "Output per household", "output");
    aggregate("economy.capital", "Effective capital K per household", "aggregate_capital");
    aggregate("economy.labour", "Effective labour L per household", "aggregate_labour");
    aggregate("economy.consumption", "Consumption per household", "consumption");
    aggregate("economy.technology", "Technology A", "technology");
    aggregate("economy.rental.rate", "Rental rate of capital, before depreciation", "rental_rate");
    aggregate("economy.wage", "Wage per unit of effective labour", "wage");
    aggregate("economy.unemployment.ratio", "Share of households without work", "unemployment");
    aggregate("government.labour.tax.ratio", "Rate of the labour tax", "labour_tax");
    aggregate("government.capital.tax.ratio", "Rate of the capital tax", "capital_tax");
    aggregate("government.spending", "Public spending per household", "spending");
    aggregate("government.transfer", "Transfer per household", "transfer");
    for (String tax : List.of("labour", "capital")) {
      meters.gauge(
          "government.revenue",
          "A tax's revenue per household",
          () -> value(view().aggregates, tax + "_tax_revenue"),
          "tax",
          tax);
    }
    meters.gauge(
        "distribution.period",
        "The period that Gini, top shares and types describe",
        () -> distribution("period"));
    meters.gauge(
        "economy.in.debt.ratio",
        "Share of households whose capital is below zero",
        () -> distribution("in_debt"));
    for (String of : List.of("capital", "wealth")) {
      meters.gauge("economy.gini", "Gini coefficient", () -> distribution("gini_" + of), "of", of);
      for (String top : List.of("1", "10")) {
        meters.gauge(
            "economy.top.share.ratio",
            "Share held by the top 1 or 10 per cent",
            () -> distribution("top" + top + "_" + of),
            "of",
            of,
            "top",
            top);
      }
    }
  }

  private LatestRows view() {
    LatestRows view = snapshot.get();
    return view == null ? latest : view;
  }

  /**
   * Reads the gauges from one snapshot of the rows, so that all describe the same period even if
   * the run moves on meanwhile.
   */
  <T> T withSnapshot(Supplier<T> reading) {
    snapshot.set(latest);
    try {
      return reading.get();
    } finally {
      snapshot.remove();
    }
  }

  private void aggregate(String name, String help, String column) {
    meters.gauge(name, help, () -> value(view().aggregates, column));
  }

  private double distribution(String column) {
    return value(view().distribution, column);
  }

  private static double value(@Nullable Row row, String column) {
    return row == null ? Double.NaN : row.get(column);
  }

  void accept(List<Row> rows) {
    if (rows.isEmpty() || rows.get(0).table() != Table.AGGREGATES) {
      return;
    }
    List<Row> recorded = rows.stream().filter(row -> row.table() == Table.RECORDED).toList();
    recorded.forEach(row -> registerRecorded(row.text()));
    if (rows.size() == 1 || rows.get(1).table() != Table.DISTRIBUTION) {
      latest =
          new LatestRows(
              rows.get(0), latest.distribution, latest.neighbours, latest.types, recorded);
      return;
    }
    List<Row> types = rows.stream().filter(row -> row.table() == Table.TYPES).toList();
    Row neighbours =
        rows.stream().filter(row -> row.table() == Table.NEIGHBOURS).findFirst().orElse(null);
    latest = new LatestRows(rows.get(0), rows.get(1), neighbours, types, recorded);
    if (labels.isEmpty()) {
      if (neighbours != null) {
        meters.gauge(
            "economy.neighbour.correlation",
            "Correlation between a household's rank by wealth and a neighbour's",
            () -> value(view().neighbours, "wealth_correlation"));
      }
      register(types);
    }
  }

  private void registerRecorded(String name) {
    if (recordedNames.size() < Summary.MOST_RECORDED && recordedNames.add(name)) {
      meters.gauge(
          "recorded",
          "The mean of a number that a plug-in records",
          () ->
              value(
                  view().recorded.stream()
                      .filter(row -> row.text().equals(name))
                      .findFirst()
                      .orElse(null),
                  "mean"),
          "name",
          name);
    }
  }

  private void register(List<Row> types) {
    Set<String> own =
        types.stream()
            .sorted(Comparator.comparingDouble(row -> -row.get("households")))
            .map(Row::text)
            .filter(name -> !name.equals(POOLED))
            .limit(MOST_TYPES)
            .collect(Collectors.toUnmodifiableSet());
    labels.addAll(own);
    if (own.size() < types.size()) {
      labels.add(POOLED);
    }
    for (String label : labels) {
      Supplier<List<Row>> members =
          () ->
              view().types.stream()
                  .filter(
                      row ->
                          own.contains(label)
                              ? row.text().equals(label)
                              : !own.contains(row.text()))
                  .toList();
      meters.gauge(
          "type.households",
          "Households of a type",
          () -> members.get().stream().mapToDouble(row -> row.get("households")).sum(),
          "type",
          label);
      for (String column : List.of("capital", "wealth", "consumption", "labour")) {
        meters.gauge(
            "type." + column,
            "A type's mean " + column,
            () -> mean(members.get(), column),
            "type",
            label);
      }
    }
  }

  private static double mean(List<Row> types, String column) {
    Mean mean = new Mean();
    types.forEach(row -> mean.add(row.get(column), types.size() == 1 ? 1 : row.get("households")));
    return mean.get();
  }
}
