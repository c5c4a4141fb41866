package dev.oikos.job.sweep;

import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.OlderSummaries;
import dev.oikos.output.summary.Outline;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.Verdict;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a sweep.
 *
 * @param values of the varied keys, in their order
 * @param outcome {@link Outcome#NONE} unless the run is complete
 * @param problem why it is not
 */
public record SweepRun(
    RunFolder folder,
    List<String> values,
    long seed,
    boolean isComplete,
    Outcome outcome,
    String problem) {
  /**
   * What a sweep keeps of a run's summary. Thousands of whole ones would fill the memory.
   *
   * @param numbers by their columns
   * @param periods those behind the means on each side of the events, if the run has any events
   * @param warnings the run's own, and why it lacks any means
   * @param fault why the run cannot be relied on; empty if it can
   */
  public record Outcome(
      String grade,
      Map<String, Double> numbers,
      Map<EventSide, String> periods,
      List<String> warnings,
      List<String> unchecked,
      String fault) {
    /** That of a run that is not complete. */
    static final Outcome NONE = new Outcome("", Map.of(), Map.of(), List.of(), List.of(), "");

    /**
     * Picks some columns from a run's figures. With events, it has its means only on each side.
     *
     * @param breakdown why the figures describe no economy, if that is so
     */
    static Outcome of(
        RunSummary summary, Figures figures, List<Column> columns, Optional<String> breakdown) {
      Map<String, Double> numbers = new HashMap<>();
      for (Column column : columns) {
        boolean mixed = summary.hasEvents() && column.figure.kind() == Figure.Kind.MEAN;
        double number =
            column.side != null
                ? column.figure.in(column.side.of(figures))
                : mixed ? Double.NaN : column.figure.in(figures);
        if (Double.isFinite(number)) {
          numbers.put(column.name().intern(), number);
        }
      }
      Map<EventSide, String> periods = new EnumMap<>(EventSide.class);
      List<String> warnings = new ArrayList<>(summary.warnings());
      if (summary.hasEvents()) {
        Stream.of(EventSide.values()).forEach(side -> periods.put(side, side.periods(figures)));
        warnings.addAll(EventSide.missingFrom(figures));
      }
      String fault = breakdown.orElseGet(() -> fault(summary));
      return new Outcome(summary.grade(), numbers, periods, warnings, summary.unchecked(), fault);
    }

    private static String fault(RunSummary summary) {
      Verdict accuracy = summary.accuracy();
      String poor =
          accuracy != null && accuracy.grade().equals(Verdict.POOR)
              ? ("The accuracy is poor. " + accuracy.advice()).strip()
              : "";
      return OlderSummaries.fault(summary)
          .map(fault -> fault + " To run it again, move its folder away and repeat the command.")
          .orElse(poor);
    }
  }

  /**
   * A figure as a sweep gives it for each run.
   *
   * @param side null unless it is a mean on one side of the events
   */
  record Column(Figure figure, @Nullable EventSide side) {
    /** A column for each figure that sweeps show, and for a mean also one for each side. */
    static List<Column> of(Outline outline) {
      List<Column> columns = new ArrayList<>();
      for (Figure figure : outline.figures().stream().filter(Figure::isInSweeps).toList()) {
        columns.add(new Column(figure, null));
        if (figure.kind() == Figure.Kind.MEAN) {
          Stream.of(EventSide.values()).forEach(side -> columns.add(new Column(figure, side)));
        }
      }
      return columns;
    }

    String name() {
      return side == null ? figure.key() : side.key() + "." + figure.key();
    }

    /** Some words, followed by its side if it has one. */
    String label(String words) {
      return side == null ? words : words + ", " + side.key();
    }

    boolean isDiagnostic() {
      return figure.kind() == Figure.Kind.DIAGNOSTIC;
    }

    /** Whether any of some runs gives it, and held it against no right answer. */
    boolean isUncheckedIn(List<SweepRun> runs) {
      return outcomes(runs)
          .anyMatch(run -> run.numbers.containsKey(name()) && run.unchecked.contains(figure.key()));
    }
  }

  /** Those of the complete runs. */
  static Stream<Outcome> outcomes(List<SweepRun> runs) {
    return runs.stream().filter(SweepRun::isComplete).map(SweepRun::outcome);
  }

  String name() {
    return folder.name();
  }

  /** Whether it is complete, and cannot be relied on. */
  boolean isUnreliable() {
    return !outcome.fault.isEmpty();
  }

  /** Its number in a column; NaN if it has none. */
  double get(Column column) {
    return outcome.numbers.getOrDefault(column.name(), Double.NaN);
  }
}
