package dev.oikos.job.run;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Address;
import dev.oikos.runtime.cluster.Coordinator;
import dev.oikos.util.io.Bounds;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What all the runs of one {@link Runner} have in common.
 *
 * @param cluster the cluster to form, or null to work in this JVM alone
 * @param onListening told the address at which workers can join, once the coordinator listens
 */
public record RunContext(
    int threads,
    Catalogue catalogue,
    Controls controls,
    Consumer<RunEvent> listener,
    Coordinator.@Nullable ClusterSpec cluster,
    Consumer<Address> onListening) {
  private static final int MOST_THREADS = 1024;

  /** A context without a cluster. */
  public RunContext(
      int threads, Catalogue catalogue, Controls controls, Consumer<RunEvent> listener) {
    this(threads, catalogue, controls, listener, null, address -> {});
  }

  public static int checkedThreads(int count) {
    return Bounds.checkCount("--threads", count, MOST_THREADS);
  }

  void inform(String text) {
    listener.accept(RunEvent.information(text));
  }

  void warn(String text) {
    listener.accept(RunEvent.warning(text));
  }
}
