package dev.oikos.job.calibration;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A search for the values of some keys: those that meet targets, or those that make a figure best.
 */
public sealed interface Search permits Calibration, Optimisation {
  /** Checks the scenario at the start and at each bound, and the folder. */
  static Search of(
      CalibrationPlan plan, Path folder, Catalogue catalogue, Consumer<String> messages) {
    return plan.goal() == null
        ? new Calibration(plan, folder, catalogue, messages)
        : new Optimisation(new TrialRuns(plan, folder, catalogue, messages), plan.goal());
  }

  /**
   * Searches, and writes the answer or the nearest to it. Returns nothing if it is stopped first.
   */
  Optional<CalibrationRecord> run(RunScheduler scheduler);
}
