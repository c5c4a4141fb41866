package dev.oikos.job.run;

import dev.oikos.error.BadInputException;
import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.StagedFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.actors.RunEvent;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Solves a scenario exactly, and writes the answer as a run would: its tables, summary and report.
 *
 * @param listener told how the work is going
 */
public record Solving(BooleanSupplier stopWanted, Consumer<RunEvent> listener) {
  /** How the refusal of a scenario without a solution ends. */
  public static final String ADVICE = "Simulate it with: oikos run";

  /** Returns the figures of an exact solution, or nothing if it is stopped first. */
  public Optional<RunSummary> find(Experiment experiment) {
    return supervised(experiment::solve);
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
          "%s cannot be solved exactly, because %s. %s"
              .formatted(scenario.experiment().name(), e.reason(), ADVICE));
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
    RunSummary summary = scenario.experiment().solveInto(folder);
    summary.write(folder);
    new RunInputs(folder, catalogue).write(scenario);
    return summary;
  }
}
