package dev.oikos.economy.summary;

import dev.oikos.economy.SteadyState;
import dev.oikos.economy.results.Collapse;
import dev.oikos.economy.results.Tables;
import dev.oikos.output.results.RunTables;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the periods of a finished run in which there was no capital, or no money for pensions. */
final class Breakdowns {
  private final LongSummaryStatistics unpaidPensions = new LongSummaryStatistics();
  private final LongSummaryStatistics idleWithoutEvents = new LongSummaryStatistics();
  private @Nullable Collapse first;
  private double capitalGoneFrom = Double.NaN;

  Breakdowns(RunTables runTables, SteadyState steady) {
    runTables.forEach(
        Tables.AGGREGATES,
        row -> {
          Optional<Collapse> collapse = Collapse.of(row, steady);
          if (collapse.isEmpty()) {
            capitalGoneFrom = Double.NaN;
          } else if (Double.isNaN(capitalGoneFrom)) {
            capitalGoneFrom = row.time();
            first = first == null ? collapse.get() : first;
          }
          if (row.get("pension") > 0 && row.get("payroll_tax") >= 1) {
            unpaidPensions.accept((long) row.time());
          }
        });
    runTables.forEach(
        Tables.EFFECTS,
        row -> {
          if (Double.isNaN(row.get("output_pct"))) {
            idleWithoutEvents.accept((long) row.time());
          }
        });
  }

  /** The first period without capital, of which the run has warned already. */
  Optional<Collapse> firstCollapse() {
    return Optional.ofNullable(first);
  }

  /** The period from which there was no capital until the end; NaN if there was some at the end. */
  double capitalGoneFrom() {
    return capitalGoneFrom;
  }

  /** The warnings of the others. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (idleWithoutEvents.getCount() > 0) {
      warnings.add(
          "Without the events, the economy would have no capital or no labour in period %d, and produce nothing. Do not rely on the effects that are measured against it."
              .formatted(idleWithoutEvents.getMin()));
    }
    long more = unpaidPensions.getCount() - 1;
    if (more >= 0) {
      warnings.add(
          "Wages could not pay the pension in period %d%s. All of them were taken, and the retired got less than the column pension says. Lower the pension."
              .formatted(
                  unpaidPensions.getMin(),
                  more == 0 ? "" : " and " + TextFormat.count(more) + " more"));
    }
    return warnings;
  }
}
