package dev.oikos.economy.summary;

import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The periods whose rows in a table meet a condition: the first of them, and how many there are.
 */
record MatchingPeriods(long first, long count) {
  /** Empty if there is none. */
  static Optional<MatchingPeriods> find(
      RunTables runTables, Table table, Predicate<Row> condition) {
    LongSummaryStatistics periods = new LongSummaryStatistics();
    runTables.forEach(
        table,
        row -> {
          if (condition.test(row)) {
            periods.accept((long) row.time());
          }
        });
    return periods.getCount() == 0
        ? Optional.empty()
        : Optional.of(new MatchingPeriods(periods.getMin(), periods.getCount()));
  }
}
