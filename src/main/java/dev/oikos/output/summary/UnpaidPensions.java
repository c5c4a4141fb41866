package dev.oikos.output.summary;

import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.util.io.TextFormat;
import java.util.LongSummaryStatistics;
import java.util.Optional;

/** Finds the periods of a finished run in which wages could not pay the pension in full. */
final class UnpaidPensions {
  private UnpaidPensions() {}

  static Optional<String> warning(RunTables runTables) {
    LongSummaryStatistics periods = new LongSummaryStatistics();
    runTables.forEach(
        Table.AGGREGATES,
        row -> {
          if (row.get("pension") > 0 && row.get("payroll_tax") >= 1) {
            periods.accept((long) row.time());
          }
        });
    return periods.getCount() == 0
        ? Optional.empty()
        : Optional.of(
            "Wages could not pay the pension in period %d%s. All of them were taken, and the retired got less than the column pension says. Lower the pension."
                .formatted(
                    periods.getMin(),
                    periods.getCount() == 1
                        ? ""
                        : " and " + TextFormat.count(periods.getCount() - 1) + " more"));
  }
}
