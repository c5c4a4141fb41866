package dev.oikos.output.plain;

import static dev.oikos.output.results.TableColumn.column;

import dev.oikos.model.Schema;
import dev.oikos.model.Statistic;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.Tabulation;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.util.numeric.Spread;
import java.util.ArrayList;
import java.util.List;

/** The distribution of each variable: its percentiles at every census, and its last histogram. */
final class SpreadRows {
  private static final List<Integer> PERCENTILES = List.of(1, 10, 25, 50, 75, 90, 99);
  private static final int BARS = 40;

  final List<Statistic> statistics;
  final Tabulation<Variable> percentiles;
  final Tabulation<Bar> histograms;

  /** One variable at a census. */
  record Variable(long period, String name, Spread.Sorted spread) {}

  record Bar(Variable of, Spread.Bar bar) {}

  SpreadRows(Schema schema) {
    statistics =
        schema.statistics().stream()
            .filter(each -> each.measure() == Statistic.Measure.SPREAD)
            .toList();
    Table.Groups variables = new Table.Groups("variable", "variable", 1, statistics.size());
    percentiles =
        Tabulation.overTime("percentiles.csv", Variable::period)
            .text("variable", Variable::name)
            .grouped(variables)
            .forEach(
                PERCENTILES,
                (all, percent) ->
                    all.add(
                        column("p" + percent)
                            .gauged(
                                "percentile",
                                "A percentile of an agents' variable, at the latest census",
                                "percentile",
                                percent.toString()),
                        each -> each.spread.quantile(percent / 100.0)));
    histograms =
        Tabulation.<Bar>overTime("histograms.csv", each -> each.of.period)
            .text("variable", each -> each.of.name)
            .add("from", each -> each.bar.from())
            .add("to", each -> each.bar.to())
            .add("share", each -> each.bar.share());
  }

  List<Row> rows(long period, Census census, boolean last) {
    List<Row> rows = new ArrayList<>();
    for (Statistic statistic : statistics) {
      Variable variable = new Variable(period, statistic.name(), census.spread(statistic));
      rows.add(percentiles.row(variable));
      if (last) {
        variable.spread.bars(BARS).forEach(bar -> rows.add(histograms.row(new Bar(variable, bar))));
      }
    }
    return rows;
  }
}
