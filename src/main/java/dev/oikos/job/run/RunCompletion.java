package dev.oikos.job.run;

import dev.oikos.experiment.Analysis;
import dev.oikos.experiment.Experiment;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.Timing;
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
    RunContext context, Experiment experiment, String name, RunFolder folder, Analysis analysis) {
  /** Completes a run whose tables an earlier process finished, unless it is stopped first. */
  Optional<RunSummary> completeFromTables(Provenance record, long periods) {
    context.inform("The tables are finished. Making the summary from them.");
    Timing timing = Objects.requireNonNullElse(record.timing(), Timing.UNKNOWN);
    StoredWork work = new StoredWork(folder, experiment);
    return complete(
        () -> new Analysis.Finished(name, new RunTables(folder), periods, work.policy(), timing),
        context.controls().stopWanted());
  }

  /** Completes a run that has just ended its last period, unless it is stopped first. */
  Optional<RunSummary> complete(Analysis.Finished end) {
    // An unlimited run has come this far because of a stop, which asks for its results.
    Controls controls = context.controls();
    boolean unlimited = experiment.periods() == Experiment.UNLIMITED;
    return complete(() -> end, unlimited ? controls.stopWantedAgain() : controls.stopWanted());
  }

  private Optional<RunSummary> complete(
      Supplier<Analysis.Finished> end, BooleanSupplier stopWanted) {
    context.listener().accept(new FolderEvent.CheckBegan());
    Optional<RunSummary> summary =
        new Supervisor(context.listener()).run(() -> summarise(end), stopWanted);
    if (summary.isPresent()) {
      summary.get().write(folder);
      Checkpoints.clear(folder);
    }
    return summary;
  }

  private RunSummary summarise(Supplier<Analysis.Finished> end) {
    Progress.at("the tables");
    return analysis.summarise(end.get(), context::warn);
  }
}
