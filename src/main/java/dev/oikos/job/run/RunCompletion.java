package dev.oikos.job.run;

import dev.oikos.economy.charts.Report;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summariser;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.RunFailedException;
import dev.oikos.learning.policy.Policy;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.Timing;
import dev.oikos.runtime.actors.Failures;
import dev.oikos.solving.exact.BackgroundSolver;
import dev.oikos.solving.grade.Benchmarks;
import dev.oikos.util.io.Progress;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The check, which is the last phase of a run. It makes the summary and the report from finished
 * tables, and changes none of those. So a check that is stopped can simply be done again.
 */
record RunCompletion(
    RunContext context, Settings settings, String name, RunFolder folder, BackgroundSolver solver) {
  /** Completes a run whose tables an earlier process finished, unless it is stopped first. */
  Optional<RunSummary> completeFromTables(Provenance record, long periods) {
    context.inform("The tables are finished. Making the summary from them.");
    return complete(() -> stored(record, periods), context.controls().stopWanted());
  }

  private Run.Finished stored(Provenance record, long periods) {
    Policy policy =
        settings.training() == null
            ? settings.policy()
            : PolicyQuery.load(folder.file(RunFolder.POLICY));
    Benchmarks benchmarks =
        Benchmarks.of(settings, policy, settings.workspace(context.catalogue()));
    Timing timing = Objects.requireNonNullElse(record.timing(), Timing.UNKNOWN);
    return new Run.Finished(new RunTables(folder), periods, policy, benchmarks, timing);
  }

  /** Completes a run that has just ended its last period, unless it is stopped first. */
  Optional<RunSummary> complete(Run.Finished end) {
    // An unlimited run has come this far because of a stop, which asks for its results.
    Controls controls = context.controls();
    boolean unlimited = settings.simulation().periods() == Settings.Simulation.UNLIMITED;
    return complete(() -> end, unlimited ? controls.stopWantedAgain() : controls.stopWanted());
  }

  private Optional<RunSummary> complete(Supplier<Run.Finished> end, BooleanSupplier stopWanted) {
    context.listener().accept(new FolderEvent.CheckBegan());
    Optional<RunSummary> summary =
        new Supervisor(context.listener()).run(() -> reportWithinMemory(end), stopWanted);
    if (summary.isPresent()) {
      summary.get().write(folder);
      Checkpoints.clear(folder);
    }
    return summary;
  }

  /** The exact solution may take the memory that the rest needs, and must then give way. */
  private Summary reportWithinMemory(Supplier<Run.Finished> finished) {
    Progress.at("the tables");
    Run.Finished end = finished.get();
    while (true) {
      // An earlier try may have left some of the solution's tables, and this one may have none.
      Disk.discard(end.runTables().exact().folder().path());
      try {
        return report(end);
      } catch (OutOfMemoryError | RunFailedException e) {
        if (!Failures.causedBy(e, OutOfMemoryError.class) || !solver.giveWay()) {
          throw e;
        }
      }
    }
  }

  private Summary report(Run.Finished end) {
    Summariser summariser = new Summariser(end.runTables(), settings, end.periods());
    Summary summary =
        summariser.summary(
            name,
            end.benchmarks(),
            end.policy(),
            settings.workspace(context.catalogue()),
            end.timing(),
            solver);
    Progress.at("the report");
    Report.write(end.runTables(), summary);
    summariser.closingWarnings().forEach(context::warn);
    return summary;
  }
}
