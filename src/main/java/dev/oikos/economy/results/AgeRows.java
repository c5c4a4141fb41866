package dev.oikos.economy.results;

import dev.oikos.economy.Model;
import dev.oikos.economy.measures.AgeMeans;
import dev.oikos.economy.observers.HouseholdStatistics;
import dev.oikos.model.Statistic;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableWriter;
import dev.oikos.output.store.RunFolder;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds up the rows of {@code ages-by-period.csv} over some periods, for a table of means by age.
 */
public final class AgeRows {
  private static final List<String> COLUMNS = Tables.AGES.numeric();

  private final Map<Double, Mean[]> byAge = new TreeMap<>();
  private final Map<Double, Double> shares = new HashMap<>();

  /** A census's rows, one for each age that anybody has. */
  static List<Row> of(long period, Model model, Census census) {
    Statistic.Grouping ages = HouseholdStatistics.ages(model);
    List<Statistic> statistics = HouseholdStatistics.byAge(ages);
    List<Row> rows = new ArrayList<>();
    for (int age = ages.first(); age < ages.first() + ages.count(); age++) {
      Row.Builder row = Tables.AGES_BY_PERIOD.row().set("period", (double) period).set("age", age);
      for (Statistic each : statistics) {
        row.set(each.name(), census.value(each, 0, age));
      }
      rows.add(row.build());
    }
    rows.removeIf(row -> !(row.get("share") > 0));
    return rows;
  }

  /** A period's rows. */
  static List<Row> of(long period, List<AgeMeans> ages) {
    return ages.stream()
        .map(
            each ->
                Tables.AGES_BY_PERIOD
                    .row()
                    .set("period", (double) period)
                    .set("age", each.age())
                    .set("share", each.share())
                    .set("capital", each.capital())
                    .set("consumption", each.consumption())
                    .set("labour", each.labour())
                    .set("wealth", each.wealth())
                    .set("labour_income", each.labourIncome())
                    .set("gini_capital", each.giniCapital())
                    .set("variance_log_consumption", each.varianceOfLogConsumption())
                    .build())
        .toList();
  }

  /** Adds a row that stands for so many periods. */
  public void add(Row row, double periods) {
    double weight = periods * row.get("share");
    shares.merge(row.get("age"), weight, Double::sum);
    Mean[] means =
        byAge.computeIfAbsent(
            row.get("age"),
            age -> Stream.generate(Mean::new).limit(COLUMNS.size()).toArray(Mean[]::new));
    for (int column = 0; column < means.length; column++) {
      means[column].add(row.get(COLUMNS.get(column)), weight);
    }
  }

  /** Writes the means as a table, unless there are none. */
  public void write(RunFolder folder, Table table) {
    double total = byAge.keySet().stream().mapToDouble(shares::get).sum();
    List<Row> rows = new ArrayList<>();
    byAge.forEach(
        (age, means) -> {
          Row.Builder row = table.row();
          IntStream.range(0, means.length)
              .forEach(column -> row.set(COLUMNS.get(column), means[column].get()));
          rows.add(row.set("age", age).set("share", shares.getOrDefault(age, 0.0) / total).build());
        });
    if (!rows.isEmpty()) {
      TableWriter.replace(folder, table, rows);
    }
  }
}
