package dev.oikos.job.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.check.exact.BackgroundSolver;
import dev.oikos.check.grade.Benchmarks;
import dev.oikos.learning.policy.Policy;
import dev.oikos.output.report.Report;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Summariser;
import dev.oikos.output.summary.Summary;
import dev.oikos.runtime.simulation.Settings;
import dev.oikos.util.io.Json;
import java.util.Objects;

/** The last step of a run whose tables are finished: it writes the summary and the report. */
record RunCompletion(RunContext context) {
  /** Completes a run whose tables an earlier process finished. The tables are left as they are. */
  Summary completeFromTables(Settings settings, RunFolder folder, Provenance record, long periods) {
    context.inform("The tables are finished. Making the summary from them.");
    Policy policy =
        settings.training() == null
            ? settings.policy()
            : PolicyQuery.load(folder.file(RunFolder.POLICY));
    Benchmarks benchmarks =
        Benchmarks.of(settings, policy, settings.workspace(context.catalogue()));
    Summary.Timing timing = Objects.requireNonNullElse(record.timing(), Summary.Timing.UNKNOWN);
    try (BackgroundSolver solver = new BackgroundSolver(settings)) {
      return complete(
          new Run.Finished(new RunTables(folder), periods, policy, benchmarks, timing),
          settings,
          record.scenario(),
          folder,
          solver);
    }
  }

  /** Writes the report and the summary, and then deletes the checkpoints. */
  Summary complete(
      Run.Finished end, Settings settings, String name, RunFolder folder, BackgroundSolver solver) {
    Summariser summariser = new Summariser(end.runTables(), settings, end.periods());
    Summary summary =
        summariser.summary(
            name,
            end.benchmarks(),
            end.policy(),
            settings.workspace(context.catalogue()),
            end.timing(),
            solver);
    summariser.closingWarnings().forEach(context::warn);
    Report.write(end.runTables(), summary);
    folder.write(RunFolder.SUMMARY, Json.write(summary).getBytes(UTF_8));
    Checkpoints.clear(folder);
    return summary;
  }
}
