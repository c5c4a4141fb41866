package dev.oikos.economy.results;

import static dev.oikos.economy.observers.HouseholdStatistics.GOODS;
import static dev.oikos.output.results.TableColumn.column;

import dev.oikos.economy.measures.Evaluation;
import dev.oikos.economy.measures.ImpulseResponse;
import dev.oikos.economy.measures.Response;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import dev.oikos.output.summary.Figures;
import dev.oikos.solving.grade.Benchmarks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The rows of the small economies that try a policy out: in training, and for its impulse response.
 */
public final class PolicyRows {
  static final Table EVALUATIONS =
      Table.of(
          "learning.csv",
          List.of(
              column("step", "Training step", "periods"),
              curve("discounted_return", "Discounted return", "utility")
                  .gauged("learning.discounted.return", "Discounted return at the last evaluation"),
              curve("consumption_fraction", "Consumption fraction", "of resources"),
              curve("labour", "Labour", "hours"),
              curve("consumption", "Consumption", GOODS),
              curve("capital", "Capital", GOODS),
              curve("rental_rate", "Rental rate", "per period"),
              curve("income", "Income", GOODS),
              curve("gini_capital", "Gini of capital", "0 is equality"),
              asEulerError(curve("euler_error", "Euler error", "of consumption"))));

  static final Table PATHS = Table.of("learning-paths.csv", "step", "period", "aggregate_capital");
  static final Table WEALTH =
      Table.of("learning-wealth.csv", "step", "wealth_from", "wealth_to", "share");

  static final Table FIRST_ORDER = Table.of("impulse-first-order.csv", responses("_pct"));
  static final Table IMPULSE = Table.of("impulse.csv", responses("_pct", "_error"));

  private PolicyRows() {}

  /** The period since the shock, and then the columns of a {@link Response} under each suffix. */
  private static List<TableColumn> responses(String... suffixes) {
    List<TableColumn> columns = new ArrayList<>(List.of(TableColumn.PERIOD));
    for (String suffix : suffixes) {
      Stream.of("output", "consumption", "capital", "labour")
          .forEach(name -> columns.add(column(name + suffix)));
    }
    return columns;
  }

  private static TableColumn curve(String name, String title, String unit) {
    return column(name, title, unit).charted();
  }

  /** One gauge shows the error of the evaluations in training, and then that of the simulation. */
  static TableColumn asEulerError(TableColumn column) {
    return column.gauged("learning.euler.error.ratio", "The latest mean absolute Euler error");
  }

  /** The rows of one evaluation in training. */
  public static List<Row> of(Evaluation evaluation) {
    double step = (double) evaluation.step();
    Figures means = evaluation.means().with("step", step);
    List<Row> rows = new ArrayList<>(List.of(EVALUATIONS.row("", means::get)));
    for (int period = 0; period < evaluation.capitalPath().length; period++) {
      rows.add(PATHS.row(step, period, evaluation.capitalPath()[period]));
    }
    evaluation
        .wealth()
        .forEach(bar -> rows.add(WEALTH.row(step, bar.from(), bar.to(), bar.share())));
    return rows;
  }

  /** The rows of the simulated impulse response with its standard errors, and of the linear one. */
  public static List<Row> of(Benchmarks benchmarks) {
    ImpulseResponse impulse = benchmarks.impulse();
    List<Row> rows = new ArrayList<>();
    for (int period = 0; period < impulse.mean().size(); period++) {
      rows.add(row(IMPULSE, period, impulse.mean().get(period), impulse.error().get(period)));
    }
    for (int period = 0; period < benchmarks.firstOrderImpulse().size(); period++) {
      rows.add(row(FIRST_ORDER, period, benchmarks.firstOrderImpulse().get(period)));
    }
    return rows;
  }

  private static Row row(Table table, int period, Response... responses) {
    DoubleStream numbers =
        Stream.of(responses)
            .flatMapToDouble(
                each ->
                    DoubleStream.of(
                        each.output(), each.consumption(), each.capital(), each.labour()));
    return table.row(DoubleStream.concat(DoubleStream.of(period), numbers).toArray());
  }
}
