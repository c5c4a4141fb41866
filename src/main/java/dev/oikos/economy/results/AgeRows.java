package dev.oikos.economy.results;

import static dev.oikos.output.results.TableColumn.column;
import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Model;
import dev.oikos.economy.observers.Decades;
import dev.oikos.economy.observers.HouseholdStatistics;
import dev.oikos.model.Statistic;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableWriter;
import dev.oikos.output.results.Tabulation;
import dev.oikos.output.store.RunFolder;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The statistics of each age. An instance adds up their rows over some periods, for a table of
 * means.
 */
public final class AgeRows {
  static final Tabulation<OfAge> BY_PERIOD =
      Tabulation.overTime("ages-by-period.csv", OfAge::period)
          .add(column("age", "Age", ""), OfAge::age)
          .grouped(new Table.Groups("age", "decade", Decades.LENGTH, Table.Groups.MOST_LINES))
          // The columns are the same whatever the ages are.
          .statistics(
              HouseholdStatistics.byAge(new Statistic.Grouping("age", 0, 1)),
              (age, each) -> age.value.applyAsDouble(each.name()))
          .show(share -> share.gauged("age.share.ratio"), "share")
          .show(mean -> mean.gauged("age." + mean.name()), "capital", "consumption")
          .show(mean -> mean.drawn(null), "labour", "wealth");

  private final Map<Double, Map<String, Mean>> byAge = new TreeMap<>();
  private final Map<Double, Double> shares = new HashMap<>();

  /** One age of a run or of an exact solution, with the value of each statistic by its name. */
  record OfAge(long period, int age, ToDoubleFunction<String> value) {}

  /** A census's rows, one for each age that anybody has. */
  static List<Row> of(long period, Model model, Census census) {
    Statistic.Grouping ages = HouseholdStatistics.ages(model);
    Map<String, Statistic> statistics =
        HouseholdStatistics.byAge(ages).stream()
            .collect(Collectors.toMap(Statistic::name, each -> each));
    List<Row> rows = new ArrayList<>();
    for (int age : IntStream.range(ages.first(), ages.first() + ages.count()).toArray()) {
      ToDoubleFunction<String> value =
          name -> census.value(requireNonNull(statistics.get(name)), 0, age);
      rows.add(BY_PERIOD.row(new OfAge(period, age, value)));
    }
    return rows.stream().filter(row -> row.get("share") > 0).toList();
  }

  /** Adds a row that stands for so many periods. */
  public void add(Row row, double periods) {
    double weight = periods * row.get("share");
    shares.merge(row.get("age"), weight, Double::sum);
    Map<String, Mean> means = byAge.computeIfAbsent(row.get("age"), age -> new HashMap<>());
    for (String column : Tables.AGES.numeric()) {
      means.computeIfAbsent(column, unused -> new Mean()).add(row.get(column), weight);
    }
  }

  /** Writes the means as a table, unless there are none. */
  public void write(RunFolder folder, Table table) {
    double total = byAge.keySet().stream().mapToDouble(shares::get).sum();
    List<Row> rows = new ArrayList<>();
    byAge.forEach(
        (age, means) -> {
          Row row = table.row("", column -> requireNonNull(means.get(column)).get());
          rows.add(row.with("age", age).with("share", shares.getOrDefault(age, 0.0) / total));
        });
    if (!rows.isEmpty()) {
      TableWriter.replace(folder, rows);
    }
  }
}
