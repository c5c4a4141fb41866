package dev.oikos.output.metrics;

import dev.oikos.economy.observers.Decades;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.results.Row;
import dev.oikos.util.numeric.Mean;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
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
  private boolean registered;
  private volatile Map<Integer, List<Row>> decades = Map.of();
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
    if (rows.isEmpty() || !rows.get(0).isOf(Tables.AGGREGATES)) {
      return;
    }
    List<Row> recorded = rows.stream().filter(row -> row.isOf(Tables.RECORDED)).toList();
    recorded.forEach(row -> registerRecorded(row.text()));
    if (!registered && !Double.isNaN(rows.get(0).get("pension"))) {
      registered = true;
      registerAgesAndDebt();
    }
    acceptAges(rows.stream().filter(row -> row.isOf(Tables.AGES_BY_PERIOD)).toList());
    if (rows.size() == 1 || !rows.get(1).isOf(Tables.DISTRIBUTION)) {
      latest =
          new LatestRows(
              rows.get(0), latest.distribution, latest.neighbours, latest.types, recorded);
      return;
    }
    List<Row> types = rows.stream().filter(row -> row.isOf(Tables.TYPES)).toList();
    Row neighbours =
        rows.stream().filter(row -> row.isOf(Tables.NEIGHBOURS)).findFirst().orElse(null);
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

  /** Only a scenario with ages or public debt has these. */
  private void registerAgesAndDebt() {
    aggregate(
        "economy.assets", "Households' assets per household, with the public debt", "mean_capital");
    aggregate("economy.retired.ratio", "Share of households who are retired", "retired");
    aggregate("government.pension.ratio", "The pension, as a multiple of the wage", "pension");
    aggregate(
        "government.payroll.tax.ratio", "Tax on wages for benefits and pensions", "payroll_tax");
    aggregate(
        "government.estates", "Estates that fall to the government, per household", "estates");
    aggregate("government.debt", "Public debt per household", "public_debt");
    aggregate("government.interest", "Interest on the public debt, per household", "interest");
    aggregate("government.deficit", "New public borrowing per household", "deficit");
  }

  private void acceptAges(List<Row> ages) {
    if (ages.isEmpty()) {
      return;
    }
    Map<Integer, List<Row>> known = decades;
    Map<Integer, List<Row>> now =
        new TreeMap<>(
            ages.stream()
                .collect(Collectors.groupingBy(row -> Decades.holding((int) row.get("age")))));
    known.keySet().forEach(age -> now.putIfAbsent(age, List.of()));
    decades = now;
    for (int age : now.keySet()) {
      if (known.containsKey(age)) {
        continue;
      }
      Supplier<List<Row>> members = () -> decades.getOrDefault(age, List.of());
      meters.gauge(
          "age.share.ratio",
          "Share of households in a decade of age",
          () -> members.get().stream().mapToDouble(row -> row.get("share")).sum(),
          "decade",
          String.valueOf(age));
      for (String column : List.of("capital", "consumption")) {
        meters.gauge(
            "age." + column,
            "Mean " + column + " in a decade of age",
            () -> mean(members.get(), column, "share"),
            "decade",
            String.valueOf(age));
      }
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
            () -> mean(members.get(), column, "households"),
            "type",
            label);
      }
    }
  }

  private static double mean(List<Row> rows, String column, String weight) {
    Mean mean = new Mean();
    rows.forEach(row -> mean.add(row.get(column), rows.size() == 1 ? 1 : row.get(weight)));
    return mean.get();
  }
}
