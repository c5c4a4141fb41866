package dev.oikos.cli;

import dev.oikos.Result;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.RunContext;
import dev.oikos.job.run.Runner;
import dev.oikos.job.run.Solving;
import dev.oikos.learning.neural.Engine;
import dev.oikos.output.metrics.Server;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Coordinator;
import dev.oikos.runtime.cluster.Polling;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a coordinating command holds while it runs: its server and its local workers. */
final class RunServices implements AutoCloseable {
  private static final Duration UNANNOUNCED_WAIT = Duration.ofSeconds(2);

  /** After a stop, only a scrape that comes within this further time is waited for. */
  private static final Duration WAIT_AFTER_STOP = Duration.ofSeconds(15);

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
    // From here on there are things to tidy up, so a signal must wait for that.
    console.stoppable(true);
    workers = new LocalWorkers(Objects.requireNonNullElse(options.localNodes, 0), options.node);
    try {
      clusterSpec = options.clusterSpec(workers.keys());
      server = options.node.server(console, true);
    } catch (RuntimeException e) {
      workers.close();
      throw e;
    }
    Engine.handicap().ifPresent(console::warn);
  }

  /**
   * Makes the scheduler for the runs of a sweep or a calibration. The given progress is that of
   * runs that go one at a time.
   */
  RunScheduler scheduler(int threads, Supplier<Consumer<RunEvent>> progress) {
    // The live page and the metrics follow one run at a time, so with --serve the runs take turns.
    RunScheduler.Mode mode =
        server != null
            ? RunScheduler.Mode.IN_TURN
            : clusterSpec != null ? RunScheduler.Mode.ON_WORKERS : RunScheduler.Mode.SIDE_BY_SIDE;
    SideBySideProgress together = new SideBySideProgress(console);
    return new RunScheduler(
        mode,
        threads,
        (count, alone) -> runner(count, alone ? progress.get() : together.lane()),
        new Solving(console::stopWanted, new ProgressLines(console)));
  }

  private Runner runner(int threads, Consumer<RunEvent> listener) {
    Consumer<RunEvent> listeners = server == null ? listener : listener.andThen(server);
    return new Runner(
        new RunContext(threads, catalogue, controls, listeners, clusterSpec, workers::start));
  }

  /** Does one run, tells the user how it ended, and returns the exit code. */
  int runOne(int threads, Path folder, Function<Runner, Optional<RunSummary>> job) {
    console.worksIn(folder);
    try (Runner runner = runner(threads, new ProgressLines(console))) {
      Optional<RunSummary> summary = job.apply(runner);
      if (summary.isEmpty()) {
        console.say("Stopped. To go on: oikos resume " + folder);
        return Main.FAILED;
      }
      console.out().println(Result.open(folder));
      console.out().flush();
      return Main.DONE;
    }
  }

  @Override
  public void close() {
    workers.close();
    if (server != null) {
      awaitLastScrape(server);
      server.close();
    }
  }

  /** Lets those who scrape the metrics see how the run ended. A further stop ends the wait. */
  private void awaitLastScrape(Server served) {
    int stops = console.stops();
    BooleanSupplier over = () -> !served.owesAScrape() || console.stops() > stops;
    if (!Polling.until(over, UNANNOUNCED_WAIT)) {
      console.say("Waiting for the last scrape of the metrics (Ctrl-C ends the wait).");
      Polling.until(over, stops > 0 ? WAIT_AFTER_STOP : Duration.ofMinutes(2));
    }
  }
}
