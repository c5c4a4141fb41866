package dev.oikos.economy.results;

import dev.oikos.economy.measures.ImpulseResponse;
import dev.oikos.economy.measures.Response;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Tabulation;
import dev.oikos.solving.grade.Benchmarks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Turns a run's impulse responses into the rows of their tables. */
public final class ImpulseRows {

  static final Tabulation<Point> SIMULATED =
      withResponses(
          withResponses(Tabulation.overTime("impulse.csv", Point::period), "_pct", Point::mean),
          "_error",
          Point::error);
  static final Tabulation<Point> FIRST_ORDER =
      withResponses(
          Tabulation.overTime("impulse-first-order.csv", Point::period), "_pct", Point::mean);

  /** The response so many periods after the shock, and its standard error. */
  record Point(int period, Response mean, Response error) {}

  private ImpulseRows() {}

  private static Tabulation<Point> withResponses(
      Tabulation<Point> table, String suffix, Function<Point, Response> response) {
    return table
        .add("output" + suffix, point -> response.apply(point).output())
        .add("consumption" + suffix, point -> response.apply(point).consumption())
        .add("capital" + suffix, point -> response.apply(point).capital())
        .add("labour" + suffix, point -> response.apply(point).labour());
  }

  public static List<Row> of(Benchmarks benchmarks) {
    List<Row> rows = new ArrayList<>();
    ImpulseResponse impulse = benchmarks.impulse();
    for (int period = 0; period < impulse.mean().size(); period++) {
      rows.add(
          SIMULATED.row(
              new Point(period, impulse.mean().get(period), impulse.error().get(period))));
    }
    List<Response> linear = benchmarks.firstOrderImpulse();
    for (int period = 0; period < linear.size(); period++) {
      rows.add(FIRST_ORDER.row(new Point(period, linear.get(period), new Response(0, 0, 0, 0))));
    }
    return rows;
  }
}
