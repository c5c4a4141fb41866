package dev.oikos.job.run;

import dev.oikos.economy.charts.Report;
import dev.oikos.economy.results.ExactRows;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summariser;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.model.Event;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.StagedFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.solving.exact.ExactSolution;
import dev.oikos.solving.exact.Unsolvable;
import dev.oikos.util.io.Progress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Solves a scenario exactly, and writes the answer as a run would: its tables, summary and report.
 *
 * @param listener told how the work is going
 */
public record Solving(BooleanSupplier stopWanted, Consumer<RunEvent> listener) {
  /**
   * For a scenario whose simulation has no end, the means are over this many periods after its
   * events.
   */
  private static final long USUAL_PERIODS = 5000;

  /** How the refusal of a scenario without a solution ends. */
  public static final String ADVICE = "Simulate it with: oikos run";

  /**
   * Solves a scenario on this thread, and writes nothing.
   *
   * @throws Unsolvable if it has no exact solution
   */
  public static RunSummary summary(Settings settings) {
    return Summariser.ofSolution(rows(settings, ExactSolution::ofFigures), periods(settings));
  }

  /** Returns the {@link #summary} of a scenario, or nothing if it is stopped first. */
  public Optional<RunSummary> find(Settings settings) {
    return supervised(() -> summary(settings));
  }

  /**
   * Solves a scenario into a folder that holds nothing. If there is no solution, or the work fails
   * or is stopped, the folder is left as it was. Returns nothing if it is stopped.
   */
  public Optional<RunSummary> into(Path out, ResolvedScenario scenario, Catalogue catalogue) {
    try (StagedFolder folder = new StagedFolder(out)) {
      Optional<RunSummary> summary = supervised(() -> write(folder.staging(), scenario, catalogue));
      if (summary.isPresent()) {
        folder.publish();
      }
      return summary;
    } catch (Unsolvable e) {
      throw new BadInputException(
          scenario.settings().name()
              + " cannot be solved exactly, because "
              + e.reason()
              + ". "
              + ADVICE);
    }
  }

  private Optional<RunSummary> supervised(Supplier<RunSummary> work) {
    if (stopWanted.getAsBoolean()) {
      return Optional.empty();
    }
    listener.accept(new FolderEvent.SolveBegan());
    return new Supervisor(listener).run(work, stopWanted);
  }

  private static RunSummary write(
      RunFolder folder, ResolvedScenario scenario, Catalogue catalogue) {
    Settings settings = scenario.settings();
    ExactRows rows = rows(settings, ExactSolution::new);
    Progress.at("the tables and the report");
    Summary summary = Summariser.ofSolution(rows, periods(settings));
    Progress.stopIfInterrupted();
    Report.write(rows.write(folder, periods(settings)), summary);
    summary.write(folder);
    new RunInputs(folder, catalogue).write(scenario);
    return summary;
  }

  private static ExactRows rows(Settings settings, Function<Settings, ExactSolution> solve) {
    Progress.at("the exact solution");
    try {
      return new ExactRows(settings, solve.apply(settings));
    } catch (OutOfMemoryError e) {
      throw Unsolvable.outOfMemory();
    }
  }

  private static long periods(Settings settings) {
    long periods = settings.simulation().periods();
    long last = settings.model().events().stream().flatMapToLong(Event::dates).max().orElse(0);
    return periods == Settings.Simulation.UNLIMITED
        ? Math.max(last, settings.simulation().burnIn()) + USUAL_PERIODS
        : periods;
  }
}
