package dev.oikos.output.plain;

import static dev.oikos.output.results.TableColumn.PERIOD;
import static dev.oikos.output.results.TableColumn.column;

import dev.oikos.model.Market;
import dev.oikos.model.Schema;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import dev.oikos.output.results.Tabulation;
import dev.oikos.output.summary.Figure;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.util.io.Digits;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The tables with a row for every period: the market's variables and sums and, with events, how far
 * each is from its value in the economy without them.
 */
final class MarketRows {
  final Tabulation<Period> aggregates;
  final Tabulation<Period> effects;
  private final Market market;

  /** Some numbers of one period, by name. */
  record Period(long period, ToDoubleFunction<String> numbers) {}

  MarketRows(Schema schema, Market market) {
    this.market = market;
    TableColumn period = PERIOD.gauged("period", "The period that the market's gauges describe");
    List<String> names =
        Stream.concat(schema.variables().stream(), schema.sums().stream()).distinct().toList();
    aggregates =
        tabulate(
            Table.AGGREGATES,
            period,
            names,
            "market",
            "One of the market's variables, or the mean of an agents' variable");
    effects =
        tabulate(
            "effects.csv",
            PERIOD,
            names,
            "effect",
            "How far a variable is from its value without the events");
  }

  private static Tabulation<Period> tabulate(
      String file, TableColumn period, List<String> names, String gauge, String help) {
    return Tabulation.of(file, period, Period::period)
        .forEach(
            names,
            (all, name) ->
                all.add(
                    column(name)
                        .summarised(Figure.Shown.ALWAYS, Digits.PRECISE)
                        .gauged(gauge, help, "name", name)
                        .charted(),
                    now -> now.numbers.applyAsDouble(name)));
  }

  List<Row> rows(MarketClearing.Closed closed) {
    ToDoubleFunction<String> own = numbers(closed, 0);
    Row row = aggregates.row(new Period(closed.period(), own));
    if (closed.start().economies().size() == 1) {
      return List.of(row);
    }
    ToDoubleFunction<String> without = numbers(closed, 1);
    return List.of(
        row,
        effects.row(
            new Period(
                closed.period(), name -> own.applyAsDouble(name) - without.applyAsDouble(name))));
  }

  private ToDoubleFunction<String> numbers(MarketClearing.Closed closed, int economy) {
    Map<String, Double> reported = closed.reported(market, economy);
    return name -> reported.getOrDefault(name, Double.NaN);
  }
}
