package dev.oikos.output.results;

import dev.oikos.check.grade.Benchmarks;
import dev.oikos.check.measures.Response;
import java.util.ArrayList;
import java.util.List;

/** Turns a run's impulse responses into the rows of their tables. */
public final class ImpulseRows {
  private ImpulseRows() {}

  public static List<Row> of(Benchmarks benchmarks) {
    List<Row> rows = new ArrayList<>();
    add(rows, Table.IMPULSE, benchmarks.impulse());
    add(rows, Table.IMPULSE_FIRST_ORDER, benchmarks.firstOrderImpulse());
    return rows;
  }

  private static void add(List<Row> rows, Table table, List<Response> responses) {
    for (int period = 0; period < responses.size(); period++) {
      Response response = responses.get(period);
      rows.add(
          table
              .row()
              .set("period", period)
              .set("output_pct", response.output())
              .set("consumption_pct", response.consumption())
              .set("capital_pct", response.capital())
              .set("labour_pct", response.labour())
              .build());
    }
  }
}
