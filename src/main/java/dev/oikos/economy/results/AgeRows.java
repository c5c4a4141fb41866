package dev.oikos.economy.results;

import static dev.oikos.output.results.TableColumn.column;

import dev.oikos.economy.Model;
import dev.oikos.economy.observers.Decades;
import dev.oikos.economy.observers.HouseholdStatistics;
import dev.oikos.model.Statistic;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableWriter;
import dev.oikos.output.results.Tabulation;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.NamedSeries;
import dev.oikos.runtime.simulation.Census;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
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
          .statistics(HouseholdStatistics.BY_AGE, (age, each) -> age.value.applyAsDouble(each))
          .show(share -> share.gauged("age.share.ratio"), "share")
          .show(mean -> mean.gauged("age." + mean.name()), "capital", "consumption")
          .show(mean -> mean.drawn(null), "labour", "wealth");

  private final Map<Double, NamedSeries> byAge = new TreeMap<>();
  private final Map<Double, Double> shares = new HashMap<>();

  /** One age at a census, with the value of each statistic. */
  record OfAge(long period, int age, ToDoubleFunction<Statistic> value) {}

  /** A census's rows, one for each age that anybody has. */
  static List<Row> of(long period, Model model, Census census) {
    Statistic.Grouping ages = HouseholdStatistics.ages(model);
    return IntStream.range(ages.first(), ages.first() + ages.count())
        .mapToObj(age -> new OfAge(period, age, each -> census.value(each.groupedBy(ages), 0, age)))
        .map(BY_PERIOD::row)
        .filter(row -> row.get("share") > 0)
        .toList();
  }

  /** Adds one age of a run or of an exact solution, which stands for so many periods. */
  public void add(ToDoubleFunction<String> columns, double periods) {
    double age = columns.applyAsDouble("age");
    double weight = periods * columns.applyAsDouble("share");
    shares.merge(age, weight, Double::sum);
    NamedSeries means = byAge.computeIfAbsent(age, unused -> NamedSeries.ofMeans());
    Tables.AGES.numeric().forEach(name -> means.add(name, columns.applyAsDouble(name), weight));
  }

  /** Writes the means as a table, unless there are none. */
  public void write(RunFolder folder, Table table) {
    double total = byAge.keySet().stream().mapToDouble(shares::get).sum();
    List<Row> rows = new ArrayList<>();
    byAge.forEach(
        (age, means) -> {
          Row row = table.row("", means.figures()::get);
          rows.add(row.with("age", age).with("share", shares.getOrDefault(age, 0.0) / total));
        });
    if (!rows.isEmpty()) {
      TableWriter.replace(folder, rows);
    }
  }
}
