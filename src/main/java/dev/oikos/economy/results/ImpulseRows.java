package dev.oikos.economy.results;

import dev.oikos.economy.measures.ImpulseResponse;
import dev.oikos.economy.measures.Response;
import dev.oikos.output.results.Row;
import dev.oikos.solving.grade.Benchmarks;
import java.util.ArrayList;
import java.util.List;

/** Turns a run's impulse responses into the rows of their tables. */
public final class ImpulseRows {
  private ImpulseRows() {}

  public static List<Row> of(Benchmarks benchmarks) {
    List<Row> rows = new ArrayList<>();
    ImpulseResponse impulse = benchmarks.impulse();
    for (int period = 0; period < impulse.mean().size(); period++) {
      Row.Builder row = Tables.IMPULSE.row().set("period", period);
      set(row, "_pct", impulse.mean().get(period));
      rows.add(set(row, "_error", impulse.error().get(period)).build());
    }
    List<Response> linear = benchmarks.firstOrderImpulse();
    for (int period = 0; period < linear.size(); period++) {
      rows.add(
          set(Tables.IMPULSE_FIRST_ORDER.row().set("period", period), "_pct", linear.get(period))
              .build());
    }
    return rows;
  }

  private static Row.Builder set(Row.Builder row, String suffix, Response response) {
    return row.set("output" + suffix, response.output())
        .set("consumption" + suffix, response.consumption())
        .set("capital" + suffix, response.capital())
        .set("labour" + suffix, response.labour());
  }
}
