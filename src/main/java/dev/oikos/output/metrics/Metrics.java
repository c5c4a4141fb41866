package dev.oikos.output.metrics;

import dev.oikos.output.FolderEvent;
import dev.oikos.runtime.actors.RunEvent;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a node's meters up to date, and on a coordinator those of its current run. */
public final class Metrics implements Consumer<RunEvent> {
  private static final List<GarbageCollectorMXBean> COLLECTORS =
      ManagementFactory.getGarbageCollectorMXBeans();

  /** How long the phase of a run is kept at the least, once the next has begun. */
  private static final Duration KEPT = Duration.ofMinutes(2);

  private record RunEnding(String run, Meters phases, long at) {}

  private final List<RunEnding> endings = new ArrayList<>();
  private final MeterRegistry registry;
  private final Counter sent;
  private final Counter received;
  private volatile @Nullable RunMetrics run;
  private volatile double hosted;
  private volatile double workers;
  private volatile double periods;

  public Metrics(MeterRegistry registry, boolean coordinator) {
    this.registry = registry;
    Meters meters = new Meters(registry, "role", coordinator ? "coordinator" : "worker");
    Runtime jvm = Runtime.getRuntime();
    meters.gauge(
        "jvm.memory.used.bytes",
        "Heap in use",
        () -> (double) (jvm.totalMemory() - jvm.freeMemory()));
    meters.gauge(
        "jvm.memory.limit.bytes",
        "The most that the heap can grow to",
        () -> (double) jvm.maxMemory());
    meters.total(
        "jvm.gc.seconds",
        "Time spent collecting garbage",
        COLLECTORS,
        all -> all.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum() / 1000.0);
    meters.gauge("node.households", "Households that live on this node", () -> hosted);
    meters.gauge(
        "node.periods", "Periods of the current phase that this node has done", () -> periods);
    sent = meters.counter("network.sent.bytes", "Bytes of orders and answers sent");
    received = meters.counter("network.received.bytes", "Bytes of orders and answers received");
    if (coordinator) {
      meters.gauge(
          "cluster.members", "Nodes in the cluster, the coordinator included", () -> workers + 1);
    }
  }

  @Override
  public void accept(RunEvent event) {
    RunMetrics current = run;
    if (event instanceof RunEvent.Transferred bytes) {
      sent.increment((double) bytes.sent());
      received.increment((double) bytes.received());
    } else if (event instanceof RunEvent.Stepped stepped) {
      periods = (double) stepped.done();
    } else if (event instanceof RunEvent.Hosting hosting) {
      hosted = (double) hosting.households();
    } else if (event instanceof RunEvent.Workers cluster) {
      workers = cluster.count();
    } else if (event instanceof FolderEvent.Opened opened) {
      retire(current, opened);
      run = new RunMetrics(registry, opened);
      return;
    }
    if (current != null) {
      current.accept(event);
    }
  }

  /** Keeps the phase of the run before, so that a scrape can still see how that ended. */
  private void retire(@Nullable RunMetrics before, FolderEvent.Opened next) {
    long now = System.nanoTime();
    if (before != null) {
      endings.add(new RunEnding(before.name(), before.retire(), now));
    }
    for (RunEnding each : List.copyOf(endings)) {
      if (now - each.at > KEPT.toNanos() || each.run.equals(RunMetrics.nameOf(next))) {
        each.phases.remove();
        endings.remove(each);
      }
    }
  }

  /** Reads the meters so that the gauges of all tables describe the same period. */
  <T> T consistently(Supplier<T> reading) {
    RunMetrics current = run;
    return current == null ? reading.get() : current.tables().withSnapshot(reading);
  }
}
