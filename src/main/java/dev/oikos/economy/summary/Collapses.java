package dev.oikos.economy.summary;

import dev.oikos.economy.results.Collapse;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.output.results.RunTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the periods of a finished run in which the economy had no capital. */
final class Collapses {
  private final List<String> warnings = new ArrayList<>();
  private double lastingFrom = Double.NaN;

  Collapses(RunTables runTables, Settings settings) {
    runTables.forEach(
        Tables.AGGREGATES,
        row -> {
          Optional<Collapse> collapse = Collapse.of(row, settings.steady());
          if (collapse.isEmpty()) {
            lastingFrom = Double.NaN;
          } else if (Double.isNaN(lastingFrom)) {
            lastingFrom = row.time();
            if (warnings.isEmpty()) {
              warnings.add(collapse.get().message());
            }
          }
        });
  }

  /** The warning of the first such period, if there is one. */
  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The period from which there was no capital until the end; NaN if there was some at the end. */
  double lastingFrom() {
    return lastingFrom;
  }

  /**
   * A warning, if the economy that the events are compared with produced nothing in some period.
   */
  static Optional<String> withoutEvents(RunTables runTables) {
    return MatchingPeriods.find(
            runTables, Tables.EFFECTS, row -> Double.isNaN(row.get("output_pct")))
        .map(
            periods ->
                "Without the events, the economy would have no capital or no labour in period "
                    + periods.first()
                    + ", and produce nothing. Do not rely on the effects that are measured against it.");
  }
}
