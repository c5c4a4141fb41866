package dev.oikos.economy.experiment;

import dev.oikos.economy.charts.Report;
import dev.oikos.economy.measures.Evaluation;
import dev.oikos.economy.measures.WelfareHorizon;
import dev.oikos.economy.results.PolicyRows;
import dev.oikos.economy.results.RunWarnings;
import dev.oikos.economy.results.SimulationRows;
import dev.oikos.economy.results.WelfareRows;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summariser;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.RunFailedException;
import dev.oikos.experiment.Analysis;
import dev.oikos.experiment.Recorder;
import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Plugins;
import dev.oikos.output.results.Row;
import dev.oikos.output.store.Disk;
import dev.oikos.runtime.actors.Failures;
import dev.oikos.solving.exact.BackgroundSolver;
import dev.oikos.solving.grade.Benchmarks;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Measures one run of the built-in economy, and holds it against the exact solution. */
final class EconomyAnalysis implements Analysis {
  private final Settings settings;
  private final Plugins plugins;
  private final Laboratory lab;
  private final BackgroundSolver solver;
  private final RunWarnings warnings;
  private @Nullable Benchmarks benchmarks;

  EconomyAnalysis(Settings settings, Plugins plugins) {
    this.settings = settings;
    this.plugins = plugins;
    lab = new Laboratory(settings, plugins);
    solver = new BackgroundSolver(settings);
    warnings = new RunWarnings(settings.steady());
  }

  @Override
  public void begin() {
    if (settings.training() != null) {
      // Training leaves part of a core idle, whereas a simulation can use them all.
      solver.begin();
    }
  }

  @Override
  public List<Row> evaluate(long step, Policy policy) {
    return PolicyRows.of(Evaluation.of(step, lab.on(policy)));
  }

  @Override
  public Recorder recorder(@Nullable Policy policy) {
    return new SimulationRows(EconomyPlan.simulation(settings), lab.on(policy));
  }

  @Override
  public Optional<Overtime> overtime(long periods) {
    WelfareHorizon horizon = WelfareHorizon.of(settings.model(), periods);
    if (!horizon.outlastsRun() || !horizon.withinReach()) {
      return Optional.empty();
    }
    WelfareRows rows = new WelfareRows(settings, EconomyPlan.simulation(settings).stage(), horizon);
    return Optional.of(new Overtime(horizon.until(), "Its welfare figures", rows));
  }

  @Override
  public List<Row> closingRows(@Nullable Policy policy) {
    return PolicyRows.of(benchmarks(policy));
  }

  private Benchmarks benchmarks(@Nullable Policy policy) {
    if (benchmarks == null) {
      benchmarks = Benchmarks.of(lab.on(policy));
    }
    return benchmarks;
  }

  @Override
  public List<String> warnings(Row row) {
    return warnings.see(row);
  }

  /** The exact solution may take the memory that the rest needs, and must then give way. */
  @Override
  public Summary summarise(Finished run, Consumer<String> warn) {
    Benchmarks known = benchmarks(run.policy());
    while (true) {
      // An earlier try may have left some of the solution's tables, and this one may have none.
      Disk.discard(run.tables().exact().folder().path());
      try {
        Laboratory fresh = new Laboratory(settings, plugins).on(run.policy());
        Summariser summariser = new Summariser(run, fresh, known);
        List<String> closing = new ArrayList<>();
        Summary summary = summariser.summary(solver, closing);
        Progress.at("the report");
        Report.write(run.tables(), summary);
        closing.forEach(warn);
        return summary;
      } catch (OutOfMemoryError | RunFailedException e) {
        if (!Failures.causedBy(e, OutOfMemoryError.class) || !solver.giveWay()) {
          throw e;
        }
      }
    }
  }

  @Override
  public void close() {
    solver.close();
  }
}
