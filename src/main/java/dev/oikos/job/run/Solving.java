package dev.oikos.job.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.check.exact.ExactSolution;
import dev.oikos.check.exact.Unsolvable;
import dev.oikos.economy.Event;
import dev.oikos.error.BadInputException;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.output.report.Report;
import dev.oikos.output.results.ExactRows;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Summariser;
import dev.oikos.output.summary.Summary;
import dev.oikos.runtime.catalogue.Catalogue;
import dev.oikos.runtime.simulation.Settings;
import dev.oikos.util.io.Json;
import java.nio.file.Path;

/**
 * Solves a scenario exactly, and writes the answer as a run would: its tables, summary and report.
 */
public final class Solving {
  /**
   * For a scenario whose simulation has no end, the means are over this many periods after its
   * events.
   */
  private static final long USUAL_PERIODS = 5000;

  /** How the refusal of a scenario without a solution ends. */
  public static final String ADVICE = "Simulate it with: oikos run";

  private Solving() {}

  /**
   * Solves a scenario, and writes nothing.
   *
   * @throws Unsolvable if it has no exact solution
   */
  public static Summary summary(Settings settings) {
    return Summariser.ofSolution(
        new ExactRows(settings, new ExactSolution(settings)), periods(settings));
  }

  /**
   * Solves a scenario into a folder that holds nothing. It is left alone if there is no solution.
   */
  public static Summary into(Path out, ResolvedScenario scenario, Catalogue catalogue) {
    Settings settings = scenario.settings();
    RunFolder.checkVacant(out);
    ExactRows rows;
    try {
      rows = new ExactRows(settings, new ExactSolution(settings));
    } catch (Unsolvable e) {
      throw new BadInputException(
          settings.name() + " cannot be solved exactly, because " + e.reason() + ". " + ADVICE);
    }
    try (FolderLock lock = FolderLock.take(out)) {
      RunFolder.checkVacant(lock.folder());
      RunFolder folder = new RunFolder(out);
      Summary summary = Summariser.ofSolution(rows, periods(settings));
      Report.write(rows.write(folder, periods(settings)), summary);
      folder.write(RunFolder.SUMMARY, Json.write(summary).getBytes(UTF_8));
      // The scenario comes last, since a folder that has one and no summary is a run to be resumed.
      new RunInputs(folder, catalogue).write(scenario);
      return summary;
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
