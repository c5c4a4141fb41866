package dev.oikos.job.batch;

import static java.util.Objects.requireNonNull;

import dev.oikos.job.run.Runner;
import dev.oikos.output.store.RunFolder;
import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Node;
import dev.oikos.runtime.actors.NodeLost;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.PackedRun;
import dev.oikos.runtime.actors.Request;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Coordinator;
import dev.oikos.runtime.cluster.MemoryEstimate;
import dev.oikos.runtime.cluster.Polling;
import dev.oikos.util.io.TextFormat;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives whole runs to a cluster's workers, as many to each as it has threads and memory for, and
 * gathers their folders. A lost worker's runs go to the others. Runs that no worker can do alone
 * come last: the coordinator does them one at a time, with their households spread over all
 * workers.
 */
final class Dispatcher {
  private static final Duration POLL = Duration.ofMillis(25);
  private static final Order.RunRemotely ASK_FOR_ENDED_RUN = new Order.RunRemotely(List.of(), 1);

  /** A run fails once more workers than this have been lost while they held it. */
  private static final int MOST_LOSSES = 10;

  /** A worker gets no more runs after this many in a row have failed through a fault of its own. */
  private static final int MOST_FAULTS = 2;

  private final Coordinator coordinator;
  private final Runner runner;
  private final Queue<RunRequest> pending;

  private final Map<Node, WorkerState> states = new LinkedHashMap<>();
  private final Map<RunFolder, Integer> losses = new HashMap<>();

  /**
   * The runs that the coordinator must do, because they cannot be sent or a worker could not do
   * them.
   */
  private final Set<RunFolder> forCoordinator = new HashSet<>();

  /** Each run that is handed out gets a number. */
  private int handedOut;

  /** A worker's runs, and the answer that it owes. */
  private static final class WorkerState {
    private final Map<Integer, RunRequest> runs = new TreeMap<>();
    private @Nullable CompletableFuture<Request.Reply> reply;
    private int faults;
  }

  Dispatcher(Runner runner, Queue<RunRequest> pending) {
    this.runner = runner;
    coordinator = runner.coordinator();
    this.pending = pending;
  }

  /**
   * Does the pending runs. After a stop, those that workers have not finished go back into the
   * queue.
   */
  void runAll(BooleanSupplier stopWanted) {
    while (!stopWanted.getAsBoolean() && (!pending.isEmpty() || busy())) {
      coordinator.actors().checkAlive();
      Set<Node> workers = new LinkedHashSet<>(coordinator.workers());
      states
          .entrySet()
          .removeIf(each -> each.getValue().runs.isEmpty() && !workers.contains(each.getKey()));
      workers.forEach(node -> states.computeIfAbsent(node, unused -> new WorkerState()));
      List.copyOf(states.keySet()).forEach(this::exchangeWith);
      if (!busy()
          && !pending.isEmpty()
          && states.keySet().stream().allMatch(node -> next(node).isEmpty())) {
        pending.remove().doWith(runner);
      }
      Polling.until(stopWanted, POLL);
    }
    states.values().forEach(state -> pending.addAll(state.runs.values()));
  }

  private boolean busy() {
    return states.values().stream().anyMatch(state -> !state.runs.isEmpty());
  }

  /** The first pending run that a worker could do alone. */
  private Optional<RunRequest> next(Node node) {
    return requireNonNull(states.get(node)).faults >= MOST_FAULTS
        ? Optional.empty()
        : pending.stream()
            .filter(
                request ->
                    !forCoordinator.contains(request.folder())
                        && MemoryEstimate.fits(request.bytes(), node.memory()))
            .findFirst();
  }

  /** Takes in a worker's answer if it has come, and sends the worker its next order. */
  private void exchangeWith(Node node) {
    WorkerState state = requireNonNull(states.get(node));
    if (state.reply != null) {
      if (!state.reply.isDone()) {
        return;
      }
      try {
        PackedRun ended = NodeLost.expect(state.reply.join().answer(), Answer.RunEnded.class).run();
        if (ended != null) {
          Optional.ofNullable(state.runs.remove(ended.number()))
              .ifPresent(request -> receive(request, ended, node, state));
        }
      } catch (NodeLost lost) {
        requeueRunsOf(node, state);
        return;
      }
    }
    Optional<Order.RunRemotely> order =
        next(node).flatMap(request -> handOut(request, node, state));
    // An idle worker is sent nothing. Its channel carries one order at a time, and must stay free
    // for a run that is spread over all workers.
    state.reply =
        state.runs.isEmpty()
            ? null
            : coordinator.actors().send(node, order.orElse(ASK_FOR_ENDED_RUN));
  }

  /** Gives a worker one more run, if it has room. */
  private Optional<Order.RunRemotely> handOut(RunRequest request, Node node, WorkerState state) {
    int left = pending.size() + states.values().stream().mapToInt(each -> each.runs.size()).sum();
    int allThreads = states.keySet().stream().mapToInt(Node::threads).sum();
    int fairShare = (int) Math.ceil((double) left * node.threads() / allThreads);
    long bytes =
        state.runs.values().stream()
            .mapToLong(RunRequest::bytes)
            .reduce(request.bytes(), Math::max);
    int room = MemoryEstimate.howManyFit(bytes, Math.min(node.threads(), fairShare), node.memory());
    if (state.runs.size() >= room) {
      return Optional.empty();
    }
    Optional<PackedRun> packed = request.pack(++handedOut, coordinator.catalogue());
    if (packed.isPresent()) {
      pending.remove(request);
      state.runs.put(handedOut, request);
    } else {
      forCoordinator.add(request.folder());
    }
    return packed.map(run -> new Order.RunRemotely(List.of(run), node.threads() / room));
  }

  private void receive(RunRequest request, PackedRun run, Node node, WorkerState state) {
    if (!run.files().isEmpty()) {
      state.faults = 0;
      request.receive(run);
      return;
    }
    state.faults++;
    forCoordinator.add(request.folder());
    pending.add(request);
    warn(
        "Worker "
            + node.name()
            + " could not do "
            + request.folder().path().getFileName()
            + ", which is left to the coordinator. "
            + run.problem().lines().findFirst().orElse(""));
  }

  private void warn(String text) {
    coordinator.listener().accept(RunEvent.workerWarning(text));
  }

  private void requeueRunsOf(Node node, WorkerState state) {
    states.remove(node);
    warn(
        "Lost worker "
            + node.name()
            + ", with "
            + TextFormat.count(state.runs.size(), "run")
            + " to do again.");
    for (RunRequest request : state.runs.values()) {
      if (losses.merge(request.folder(), 1, Integer::sum) > MOST_LOSSES) {
        request.fail("Every worker that took it was lost. Look at their output and their memory.");
      } else {
        pending.add(request);
      }
    }
  }
}
