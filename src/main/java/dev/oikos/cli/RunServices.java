package dev.oikos.cli;

import dev.oikos.cluster.Coordinator;
import dev.oikos.job.Controls;
import dev.oikos.job.Crew;
import dev.oikos.job.Jobs;
import dev.oikos.metrics.Server;
import dev.oikos.network.Engine;
import dev.oikos.plugin.Catalogue;
import dev.oikos.report.Findings;
import dev.oikos.results.RunEvent;
import dev.oikos.results.Summary;
import dev.oikos.store.RunFolder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a coordinating command holds while it runs: its server and its local workers. */
final class RunServices implements AutoCloseable {
  private final Console console;
  private final Catalogue catalogue;
  private final Controls controls;
  private final Coordinator.@Nullable ClusterSpec clusterSpec;
  private final LocalWorkers workers;
  private final @Nullable Server server;

  RunServices(Console console, RunOptions options, Catalogue catalogue) {
    this.console = console;
    this.catalogue = catalogue;
    controls = options.controls(console);
    workers = new LocalWorkers(options.localNodes(), options.node());
    try {
      clusterSpec = options.clusterSpec(workers.keys());
      server = options.node().server(console, true);
    } catch (RuntimeException e) {
      workers.close();
      throw e;
    }
    console.stoppable(true);
    Engine.handicap().ifPresent(notice -> console.say("Warning: " + notice));
  }

  /**
   * Makes the scheduler for the runs of a sweep or a calibration. Runs show their progress only
   * when they go one at a time.
   */
  Crew crew(int threads, Supplier<Consumer<RunEvent>> progress) {
    // The live page and the metrics follow one run at a time, so with --serve the runs take turns.
    Crew.Arrangement arrangement =
        server != null
            ? Crew.Arrangement.IN_TURN
            : clusterSpec != null ? Crew.Arrangement.ON_WORKERS : Crew.Arrangement.SIDE_BY_SIDE;
    return new Crew(
        arrangement,
        threads,
        (count, alone) -> jobs(count, alone ? progress.get() : event -> {}),
        console::stopWanted);
  }

  private Jobs jobs(int threads, Consumer<RunEvent> listener) {
    Consumer<RunEvent> listeners = server == null ? listener : listener.andThen(server);
    return new Jobs(
        new Jobs.Setup(threads, catalogue, controls, listeners, clusterSpec, workers::start));
  }

  /** Does one run, tells the user how it ended, and returns the exit code. */
  int runOne(int threads, Path folder, Function<Jobs, Optional<Summary>> job) {
    try (Jobs jobs = jobs(threads, new ProgressLines(console))) {
      Optional<Summary> summary = job.apply(jobs);
      if (summary.isEmpty()) {
        console.say("Stopped. To go on: oikos resume " + folder);
        return Main.FAILED;
      }
      console.out().println(Findings.closing(summary.get(), new RunFolder(folder)));
      console.out().flush();
      return Main.DONE;
    }
  }

  @Override
  public void close() {
    workers.close();
    if (server != null) {
      server.close();
    }
  }
}
