package dev.oikos.economy.summary;

import dev.oikos.economy.results.Tables;
import dev.oikos.output.results.RunTables;
import dev.oikos.util.io.TextFormat;
import java.util.Optional;

/** Finds the periods of a finished run in which wages could not pay the pension in full. */
final class UnpaidPensions {
  private UnpaidPensions() {}

  static Optional<String> warning(RunTables runTables) {
    return MatchingPeriods.find(
            runTables,
            Tables.AGGREGATES,
            row -> row.get("pension") > 0 && row.get("payroll_tax") >= 1)
        .map(
            periods ->
                "Wages could not pay the pension in period %d%s. All of them were taken, and the retired got less than the column pension says. Lower the pension."
                    .formatted(
                        periods.first(),
                        periods.count() == 1
                            ? ""
                            : " and " + TextFormat.count(periods.count() - 1) + " more"));
  }
}
