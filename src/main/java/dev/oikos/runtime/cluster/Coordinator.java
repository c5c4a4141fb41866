package dev.oikos.runtime.cluster;

import akka.actor.typed.ActorRef;
import com.typesafe.config.ConfigFactory;
import dev.oikos.error.RunFailedException;
import dev.oikos.model.Plugins;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.Host;
import dev.oikos.runtime.actors.Node;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.Request;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.util.io.TextFormat;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The node that runs the market and the learner, and the households too while it has no workers.
 */
public final class Coordinator implements AutoCloseable {
  private final Actors actors;
  private final Plugins catalogue;
  private final Consumer<RunEvent> listener;
  private final Node self;
  private final ConnectedWorkers connected = new ConnectedWorkers();
  private final @Nullable ClusterSpec clusterSpec;
  private final @Nullable ActorRef<CoordinatorMembership.Command> membership;
  private boolean workersJoined;

  /**
   * A cluster to form.
   *
   * @param workers how many to wait for before the first run starts
   * @param orFewer whether to start with those that have joined when the wait is over, if any have
   */
  public record ClusterSpec(ClusterSettings settings, int workers, boolean orFewer) {}

  /**
   * Starts the actors. With a cluster to form it listens for workers, and otherwise it works alone.
   */
  public Coordinator(
      int threads,
      Plugins catalogue,
      @Nullable ClusterSpec clusterSpec,
      Consumer<RunEvent> listener) {
    this.catalogue = catalogue;
    this.clusterSpec = clusterSpec;
    this.listener = listener;
    actors =
        clusterSpec == null
            ? new Actors(threads, ConfigFactory.empty())
            : clusterSpec.settings.start(threads, ClusterSettings.COORDINATOR);
    ActorRef<Request> host = actors.spawn(Host.create(catalogue, listener)).narrow();
    self = new Node("coordinator", threads, Runtime.getRuntime().maxMemory(), host::tell);
    membership =
        clusterSpec == null
            ? null
            : actors.spawn(
                CoordinatorMembership.create(connected, catalogue, listener),
                ClusterSettings.OWN_THREAD);
  }

  /** Where workers can join. */
  public Address address() {
    return ClusterSettings.addressOf(actors.system());
  }

  public Actors actors() {
    return actors;
  }

  public Plugins catalogue() {
    return catalogue;
  }

  public Consumer<RunEvent> listener() {
    return listener;
  }

  /** The nodes that should look after the households now. */
  public List<Node> nodes() {
    List<Node> workers = connected.workers();
    if (workers.isEmpty()) {
      return List.of(self);
    }
    // The coordinator may have held the households while it had no workers, so free them.
    self.host().accept(new Request(new Order.Close(), reply -> {}, 0));
    return workers;
  }

  public List<Node> workers() {
    return connected.workers();
  }

  /** Whether there is a worker that is not among these. */
  public boolean hasNewWorker(List<Node> nodes) {
    List<Node> workers = connected.workers();
    return workers != nodes && !nodes.containsAll(workers);
  }

  public long bytesTransferred() {
    return connected.bytes();
  }

  /**
   * Waits until enough workers have joined. Later calls return at once.
   *
   * @return false if the user asked to stop first
   */
  public boolean awaitWorkers(BooleanSupplier stopWanted) {
    if (clusterSpec == null || workersJoined) {
      return true;
    }
    int wanted = clusterSpec.workers;
    Duration wait = clusterSpec.settings.waitLimit();
    String message = "Waiting at " + address() + " for " + TextFormat.count(wanted, "worker") + ".";
    listener.accept(RunEvent.information(message));
    Optional.ofNullable(clusterSpec.settings.tls())
        .flatMap(Tls::clockProblem)
        .map(problem -> RunEvent.workerWarning("Workers may be unable to join. " + problem))
        .ifPresent(listener);
    if (!Polling.until(
        () -> connected.workers().size() >= wanted || stopWanted.getAsBoolean(), wait)) {
      List<String> names = connected.workers().stream().map(Node::name).toList();
      String shortfall =
          String.format(
              Locale.ROOT,
              "Only %d of %s joined within %d s%s.",
              names.size(),
              TextFormat.count(wanted, "worker"),
              wait.toSeconds(),
              names.isEmpty() ? "" : " (" + TextFormat.list(names) + ")");
      if (names.isEmpty() || !clusterSpec.orFewer) {
        throw new RunFailedException(
            shortfall
                + " Start each with: oikos node --join "
                + address()
                + " (or allow more time with --wait).");
      }
      listener.accept(RunEvent.workerWarning(shortfall + " Going on without the others."));
    }
    workersJoined = true;
    return !stopWanted.getAsBoolean();
  }

  /** Dismisses the workers, and stops. */
  @Override
  public void close() {
    if (membership != null) {
      membership.tell(new CoordinatorMembership.Dismiss());
      Polling.until(() -> connected.workers().isEmpty(), Duration.ofSeconds(3));
    }
    actors.close();
  }
}
