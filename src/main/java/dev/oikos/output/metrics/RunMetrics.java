package dev.oikos.output.metrics;

import dev.oikos.learning.algorithms.Algorithm;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.RunPosition;
import dev.oikos.output.store.RunStatus;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.util.io.TextFormat;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;

/**
 * The meters of one run's progress and learning. Progress is kept in gauges, because a counter
 * would count twice the periods that are replayed from a checkpoint.
 */
final class RunMetrics {
  private static final String CHECK = "check";
  private static final List<String> PHASES =
      List.of(
          "starting",
          "training",
          "simulation",
          CHECK,
          RunStatus.COMPLETE.keyword(),
          RunStatus.INTERRUPTED.keyword(),
          RunStatus.FAILED.keyword());

  private final String label;
  private final Meters meters;
  private final Meters phases;
  private final TableMetrics tables;
  private final Timer periodTime;
  private final Counter recoveries;
  private final Map<String, Timer> waits = new ConcurrentHashMap<>();
  private final Map<String, Double> losses = new ConcurrentHashMap<>();
  private final Rate updateRate = new Rate();
  private final Rate throughput = new Rate();
  private final AtomicReference<String> phase = new AtomicReference<>(PHASES.get(0));
  private volatile boolean training;
  private volatile double step;
  private volatile double plannedSteps = Double.NaN;
  private volatile double version;

  private volatile long householdsPerPeriod;
  private volatile long steppedAt = System.nanoTime();
  private volatile long checkpointedAt = System.nanoTime();

  RunMetrics(MeterRegistry registry, FolderEvent.Opened run) {
    label = nameOf(run);
    meters = new Meters(registry, "run", label);
    phases = new Meters(registry, "run", label);
    tables = new TableMetrics(meters, run.results());
    // These gauges outlast the others, and so must not keep the rest of this object in memory.
    AtomicReference<String> current = phase;
    for (String name : PHASES) {
      DoubleSupplier value = () -> name.equals(current.get()) ? 1 : 0;
      phases.gauge("phase", "1 for the phase that the run is in", value, "phase", name);
    }
    meters.gauge("households", "Households in the scenario", run::households);
    meters.gauge(
        "household.steps.per.second", "Households times periods, a second", throughput::get);
    meters.gauge(
        "progress.age.seconds",
        "Time since a period last ended, or a phase or a stage of the check began",
        () -> since(steppedAt));
    meters.gauge(
        "checkpoint.age.seconds",
        "Time since the last checkpoint, or the start",
        () -> since(checkpointedAt));
    periodTime = meters.timer("period.duration", "Time from a period's prices to its last answer");
    recoveries = meters.counter("recoveries", "Replays from a checkpoint after a lost worker");
    meters.gauge("learning.step", "Training periods done", () -> step);
    meters.gauge("learning.planned.steps", "Training periods in all", () -> plannedSteps);
    meters.gauge(
        "learning.policy.version", "The latest published version of the policy", () -> version);
    meters.gauge("learning.updates.per.second", "Gradient updates a second", updateRate::get);
  }

  /** The label of a run's meters. */
  static String nameOf(FolderEvent.Opened run) {
    return String.valueOf(run.folder().path().toAbsolutePath().normalize().getFileName());
  }

  String name() {
    return label;
  }

  private static double since(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  TableMetrics tables() {
    return tables;
  }

  /** Removes all meters but the phase, and returns those of the phase. */
  Meters retire() {
    meters.remove();
    return phases;
  }

  void accept(RunEvent event) {
    if (event instanceof RunEvent.Stepped stepped) {
      steppedAt = System.nanoTime();
      periodTime.record(stepped.nanos(), TimeUnit.NANOSECONDS);
      throughput.reach((double) stepped.done() * householdsPerPeriod);
      step = training ? (double) stepped.done() : step;
    } else if (event instanceof RunEvent.Waited waited) {
      waits
          .computeIfAbsent(
              waited.node(),
              node ->
                  meters.timer("node.wait", "Time that the market waits for a node", "node", node))
          .record(waited.nanos(), TimeUnit.NANOSECONDS);
    } else if (event instanceof RunEvent.Published published) {
      learned(published);
    } else if (event instanceof FolderEvent.Recorded recorded) {
      tables.accept(recorded.rows());
    } else if (event instanceof FolderEvent.Began began) {
      phase.set(TextFormat.keyword(began.phase()));
      steppedAt = System.nanoTime();
      householdsPerPeriod = began.householdsPerPeriod();
      training = began.phase() == RunPosition.Phase.TRAINING;
      plannedSteps = training ? (double) began.until() : plannedSteps;
      throughput.restart();
      updateRate.restart();
    } else if (event instanceof FolderEvent.CheckBegan) {
      phase.set(CHECK);
      steppedAt = System.nanoTime();
    } else if (event instanceof RunEvent.StageReached) {
      steppedAt = System.nanoTime();
    } else if (event instanceof FolderEvent.Checkpointed) {
      checkpointedAt = System.nanoTime();
    } else if (event instanceof RunEvent.Recovered) {
      recoveries.increment();
    } else if (event instanceof FolderEvent.Ended ended) {
      phase.set(ended.status().keyword());
    }
  }

  private void learned(RunEvent.Published published) {
    version = (double) published.version();
    updateRate.reach((double) published.updates());
    for (Algorithm.Loss loss : published.losses()) {
      String name = loss.name();
      if (losses.put(name, loss.value()) == null) {
        DoubleSupplier latest = () -> losses.getOrDefault(name, 0.0);
        meters.gauge(
            "learning.loss", "The learner's latest losses or residuals", latest, "name", name);
      }
    }
  }
}
