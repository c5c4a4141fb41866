package dev.oikos.runtime.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import com.typesafe.config.ConfigFactory;
import dev.oikos.error.RunFailedException;
import dev.oikos.model.Plugins;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.Compute;
import dev.oikos.runtime.actors.Host;
import dev.oikos.runtime.actors.Node;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.Request;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.util.io.TextFormat;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The node that runs the market and the learner, and the households too while it has no workers.
 */
public final class Coordinator implements AutoCloseable {
  private final Actors actors;

  private final Consumer<RunEvent> listener;
  private final Node self;
  private final LongAdder bytes = new LongAdder();
  private final @Nullable ClusterSpec clusterSpec;
  private final @Nullable ActorRef<CoordinatorMembership.Command> membership;
  private volatile List<Node> workers = List.of();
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
      Plugins plugins,
      @Nullable ClusterSpec clusterSpec,
      Consumer<RunEvent> listener) {

    this.clusterSpec = clusterSpec;
    this.listener = listener;
    actors =
        clusterSpec == null
            ? new Actors(threads, ConfigFactory.empty())
            : clusterSpec.settings.start(threads, ClusterSettings.COORDINATOR);
    ActorRef<Request> host =
        actors.spawn(Host.create(plugins, listener), Compute.DISPATCHER).narrow();
    self = new Node("coordinator", threads, Runtime.getRuntime().maxMemory(), host);
    membership =
        clusterSpec == null
            ? null
            : actors.spawn(
                CoordinatorMembership.create(plugins, now -> workers = now, this::report),
                Props.empty());
  }

  private void report(RunEvent event) {
    if (event instanceof RunEvent.Transferred transferred) {
      bytes.add(transferred.sent() + transferred.received());
    }
    listener.accept(event);
  }

  /** Where workers can join. */
  public Address address() {
    return ClusterSettings.addressOf(actors.system());
  }

  public Actors actors() {
    return actors;
  }

  public Consumer<RunEvent> listener() {
    return listener;
  }

  /** The nodes that should look after the agents now. */
  public List<Node> nodes() {
    List<Node> now = workers;
    if (now.isEmpty()) {
      return List.of(self);
    }
    // The coordinator may have held the agents while it had no workers, so free them.
    self.host().tell(new Request(new Order.Close(), actors.system().ignoreRef(), 0));
    return now;
  }

  public List<Node> workers() {
    return workers;
  }

  /** Whether there is a worker that is not among these. */
  public boolean hasNewWorker(List<Node> nodes) {

    return workers != nodes && !nodes.containsAll(workers);
  }

  /** The bytes of orders and answers, in both directions. */
  public long bytesTransferred() {
    return bytes.sum();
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
    String count = TextFormat.count(wanted, "worker");
    listener.accept(RunEvent.information("Waiting at " + address() + " for " + count + "."));
    Optional.ofNullable(clusterSpec.settings.tls())
        .flatMap(Tls::clockProblem)
        .map(problem -> RunEvent.workerWarning("Workers may be unable to join. " + problem))
        .ifPresent(listener);
    if (!Polling.until(() -> workers.size() >= wanted || stopWanted.getAsBoolean(), wait)) {
      List<String> names = workers.stream().map(Node::name).toList();
      String who = names.isEmpty() ? "" : " (" + TextFormat.list(names) + ")";
      String shortfall =
          "Only %s of %s joined within %s s%s."
              .formatted(names.size(), count, wait.toSeconds(), who);
      if (names.isEmpty() || !clusterSpec.orFewer) {
        throw new RunFailedException(
            "%s Start each with: oikos node --join %s (or allow more time with --wait)."
                .formatted(shortfall, address()));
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
      Polling.until(() -> workers.isEmpty(), Duration.ofSeconds(3));
    }
    actors.close();
  }
}
