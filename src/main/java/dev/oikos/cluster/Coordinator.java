package dev.oikos.cluster;

import akka.actor.typed.ActorRef;
import com.typesafe.config.ConfigFactory;
import dev.oikos.actors.Actors;
import dev.oikos.actors.Host;
import dev.oikos.actors.Node;
import dev.oikos.actors.Order;
import dev.oikos.actors.Request;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.TextFormat;
import dev.oikos.plugin.Catalogue;
import dev.oikos.results.RunEvent;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The node that runs the market and the learner, and the households too while it has no workers.
 */
public final class Coordinator implements AutoCloseable {
  private final Actors actors;
  private final Catalogue catalogue;
  private final Consumer<RunEvent> listener;
  private final Node self;
  private final Fleet fleet = new Fleet();
  private final @Nullable Gathering gathering;
  private final @Nullable ActorRef<Roster.Command> roster;
  private boolean gathered;

  /**
   * A cluster to form.
   *
   * @param workers how many must join before the first run starts
   */
  public record Gathering(ClusterSettings settings, int workers) {}

  /** Starts in one JVM, or listens for workers. */
  public Coordinator(
      int threads,
      Catalogue catalogue,
      @Nullable Gathering gathering,
      Consumer<RunEvent> listener) {
    this.catalogue = catalogue;
    this.gathering = gathering;
    this.listener = listener;
    actors =
        gathering == null
            ? new Actors(threads, ConfigFactory.empty())
            : gathering.settings.start(threads, ClusterSettings.COORDINATOR);
    ActorRef<Request> host = actors.spawn(Host.create(catalogue, listener)).narrow();
    self = new Node("coordinator", threads, Runtime.getRuntime().maxMemory(), host::tell);
    roster =
        gathering == null
            ? null
            : actors.spawn(Roster.create(fleet, catalogue, listener), ClusterSettings.OWN_THREAD);
  }

  /** Where workers can join. */
  public Address address() {
    return ClusterSettings.addressOf(actors.system());
  }

  public Actors actors() {
    return actors;
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  public Consumer<RunEvent> listener() {
    return listener;
  }

  /** The nodes that should look after the households now. */
  public List<Node> nodes() {
    List<Node> workers = fleet.workers();
    if (workers.isEmpty()) {
      return List.of(self);
    }
    // Frees any households that it took on while it was alone.
    self.host().accept(new Request(new Order.Close(), reply -> {}, 0));
    return workers;
  }

  public List<Node> workers() {
    return fleet.workers();
  }

  /** Whether there is a worker that is not among these. */
  public boolean hasNewWorker(List<Node> nodes) {
    List<Node> workers = fleet.workers();
    return workers != nodes && !nodes.containsAll(workers);
  }

  public long bytesTransferred() {
    return fleet.bytes();
  }

  /** Waits, the first time, for the workers. Returns false if the user stops it first. */
  public boolean awaitWorkers(BooleanSupplier stopWanted) {
    if (gathering == null || gathered) {
      return true;
    }
    int wanted = gathering.workers;
    Duration wait = gathering.settings.patience();
    String news = "Waiting at " + address() + " for " + TextFormat.count(wanted, "worker") + ".";
    listener.accept(RunEvent.information(news));
    gathered =
        Waiting.until(() -> fleet.workers().size() >= wanted || stopWanted.getAsBoolean(), wait);
    if (!gathered) {
      List<String> names = fleet.workers().stream().map(Node::name).toList();
      throw new RunFailedException(
          String.format(
              Locale.ROOT,
              "Only %d of %s joined within %d s%s. Start each with: oikos node --join %s (or allow"
                  + " more time with --wait).",
              names.size(),
              TextFormat.count(wanted, "worker"),
              wait.toSeconds(),
              names.isEmpty() ? "" : " (" + TextFormat.list(names) + ")",
              address()));
    }
    return !stopWanted.getAsBoolean();
  }

  /** Dismisses the workers, and stops. */
  @Override
  public void close() {
    if (roster != null) {
      roster.tell(new Roster.Dismiss());
      Waiting.until(() -> fleet.workers().isEmpty(), Duration.ofSeconds(3));
    }
    actors.close();
  }
}
