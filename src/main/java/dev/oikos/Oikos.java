package dev.oikos;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Chooser;
import dev.oikos.behaviour.Firm;
import dev.oikos.behaviour.Government;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.PluginLoader;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.RunContext;
import dev.oikos.job.run.Runner;
import dev.oikos.job.run.Solving;
import dev.oikos.learning.neural.Engine;
import dev.oikos.output.metrics.Metrics;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.actors.RunEvent;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs scenarios from Java, in this JVM.
 *
 * <pre>{@code
 * Result result = new Oikos().run(Scenario.of("ks").with("seed", 2), Path.of("runs/ks-2"));
 * System.out.println(result.meanAggregateCapital());
 * }</pre>
 *
 * <p>An instance never changes, and can run several scenarios at once. Runs throw {@link
 * dev.oikos.error.BadInputException} before any work, or {@link dev.oikos.error.RunFailedException}
 * after some. Start the JVM with {@code --add-modules jdk.incubator.vector} for full speed.
 */
public final class Oikos {
  private final int threads;
  private final Catalogue catalogue;
  private final @Nullable MeterRegistry registry;

  /** With a thread for each core, and the built-in behaviours. */
  public Oikos() {
    this(Runtime.getRuntime().availableProcessors(), Catalogue.builtIn(), null);
  }

  private Oikos(int threads, Catalogue catalogue, @Nullable MeterRegistry registry) {
    this.threads = threads;
    this.catalogue = catalogue;
    this.registry = registry;
  }

  /** The number of threads changes how long a run takes, and never its results. */
  public Oikos withThreads(int count) {
    return new Oikos(RunContext.checkedThreads(count), catalogue, registry);
  }

  /** Adds a behaviour under its name. The supplier must make a new instance each time. */
  public Oikos withBehaviour(Supplier<? extends Behaviour> maker) {
    return new Oikos(threads, catalogue.with(maker, ""), registry);
  }

  /** Adds a firm under its name, for {@code economy.firm.kind}. */
  public Oikos withFirm(Supplier<? extends Firm> maker) {
    return new Oikos(threads, catalogue.with(Firm.class, maker, ""), registry);
  }

  /** Adds a government under its name, for {@code government.kind}. */
  public Oikos withGovernment(Supplier<? extends Government> maker) {
    return new Oikos(threads, catalogue.with(Government.class, maker, ""), registry);
  }

  /** Adds a chooser under its name, for {@code agents.KIND.behaviour.kind} in a written model. */
  public Oikos withChooser(Supplier<? extends Chooser> maker) {
    return new Oikos(threads, catalogue.with(Chooser.class, maker, ""), registry);
  }

  /** Adds the plug-ins of a jar, or of a source file in Java or Python. */
  public Oikos withPlugin(Path file) {
    return new Oikos(threads, PluginLoader.load(catalogue, List.of(file)), registry);
  }

  /** Keeps each run's meters, whose names begin with {@code oikos.}, in this registry. */
  public Oikos withMeterRegistry(MeterRegistry meters) {
    return new Oikos(threads, catalogue, meters);
  }

  /** Runs a scenario in a new folder under {@code runs}. */
  public Result run(Scenario scenario) {
    ResolvedScenario resolved = scenario.read(catalogue);
    Path folder = Runner.freshFolder(resolved.experiment().name());
    return complete(folder, runner -> runner.start(resolved, folder));
  }

  /** Trains if any household learns, simulates, and reports, in a folder that holds nothing. */
  public Result run(Scenario scenario, Path folder) {
    ResolvedScenario resolved = scenario.read(catalogue);
    return complete(folder, runner -> runner.start(resolved, folder));
  }

  /**
   * Solves a scenario exactly, with no training and no sampling, in a folder that holds nothing. A
   * scenario that has no such solution, as with aggregate shocks, is refused with the reason.
   * Interrupting the thread that called this stops it, and leaves the folder as it was.
   */
  public Result solve(Scenario scenario, Path folder) {
    ResolvedScenario resolved = scenario.read(catalogue);
    return result(
        folder,
        controls ->
            new Solving(controls.stopWanted(), event -> {}).into(folder, resolved, catalogue),
        "The solution for " + folder + " was interrupted, and nothing was written.");
  }

  /**
   * Goes on from a run's last checkpoint. Interrupting the thread that called {@code run} or {@code
   * resume} makes the run write a checkpoint and stop. An unlimited run is completed instead,
   * unless it is interrupted again.
   */
  public Result resume(Path folder) {
    return complete(folder, runner -> runner.resume(folder));
  }

  private Result complete(Path folder, Function<Runner, Optional<RunSummary>> job) {
    Logger log = LoggerFactory.getLogger(Oikos.class);
    Engine.handicap().ifPresent(log::warn);
    Consumer<RunEvent> listener =
        event -> {
          if (event instanceof RunEvent.Noted noted && noted.warning()) {
            log.warn(noted.message());
          }
        };
    Consumer<RunEvent> listeners =
        registry == null ? listener : listener.andThen(new Metrics(registry, true));
    return result(
        folder,
        controls -> {
          try (Runner runner =
              new Runner(new RunContext(threads, catalogue, controls, listeners))) {
            return job.apply(runner);
          }
        },
        "The run in " + folder + " was interrupted, and can be resumed.");
  }

  /** Does a job whose controls ask it to stop when this thread is interrupted. */
  private static Result result(
      Path folder, Function<Controls, Optional<RunSummary>> job, String ifStopped) {
    AtomicInteger interrupts = new AtomicInteger();
    Controls controls =
        new Controls(
            Double.POSITIVE_INFINITY, null, () -> interrupts.get() > 0, () -> interrupts.get() > 1);
    // On a thread of its own, because an interrupt would close the files that a checkpoint needs.
    FutureTask<Optional<RunSummary>> task = new FutureTask<>(() -> job.apply(controls));
    new Thread(task, "oikos-run").start();
    if (await(task, interrupts).isEmpty()) {
      throw new RunFailedException(ifStopped);
    }
    return Result.open(folder);
  }

  private static <T> T await(Future<T> task, AtomicInteger interrupts) {
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupts.incrementAndGet();
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new RunFailedException(String.valueOf(e.getCause()), e);
    } finally {
      if (interrupts.get() > 0) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
