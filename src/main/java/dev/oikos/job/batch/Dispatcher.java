package dev.oikos.job.batch;

import static java.util.Objects.requireNonNull;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.Runner;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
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
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives whole runs to a cluster's workers, as many to each as it has threads and memory for, and
 * keeps their folders at each checkpoint and at the end. A lost worker's runs go on from there on
 * the others. Runs that no worker can do alone come last: the coordinator does them one at a time,
 * with their households spread over all workers.
 */
final class Dispatcher {
  private static final Duration POLL = Duration.ofMillis(25);

  /**
   * How long a stop waits for the workers' checkpoints. The command line allows two minutes after a
   * signal, in which a sweep's table must be written too.
   */
  private static final Duration LONGEST_STOP = Duration.ofSeconds(90);

  /** A run fails once more workers than this have been lost on its way from one checkpoint. */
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

  private boolean stopping;

  /** A run whose folder is on its way to a worker, and the threads that it is to get there. */
  private record Handover(int number, RunPacker folder, int threads) {}

  /** A worker's runs, and the answer that it owes. */
  private static final class WorkerState {
    private final Map<Integer, RemoteRun> runs = new TreeMap<>();
    private @Nullable Handover handover;
    private @Nullable CompletableFuture<Request.Reply> reply;
    private int faults;

    /** Takes a run off the worker, and unlocks its folder. */
    RunRequest release(int number) {
      handover = handover != null && handover.number == number ? null : handover;
      try (RemoteRun run = requireNonNull(runs.remove(number))) {
        return run.request();
      }
    }

    List<RunRequest> releaseAll() {
      return List.copyOf(runs.keySet()).stream().map(this::release).toList();
    }
  }

  Dispatcher(Runner runner, Queue<RunRequest> pending) {
    this.runner = runner;
    coordinator = runner.coordinator();
    this.pending = pending;
  }

  /** Does the pending runs. A stop waits for those that are under way to send a checkpoint. */
  void runAll(BooleanSupplier stopWanted) {
    try {
      while (!stopWanted.getAsBoolean() && (!pending.isEmpty() || busy())) {
        exchangeWithAll();
        if (!busy()
            && !pending.isEmpty()
            && states.keySet().stream().allMatch(node -> next(node).isEmpty())) {
          pending.remove().doWith(runner);
        }
        coordinator.listener().accept(new RunEvent.Dispatched(underWay(), pending.size()));
        Polling.until(stopWanted, POLL);
      }
      stopping = true;
      if (busy() && !Polling.until(this::allHaveStopped, LONGEST_STOP)) {
        warn("Some runs did not stop in time. They will go on from an earlier checkpoint.");
      }
    } finally {
      states.values().forEach(state -> pending.addAll(state.releaseAll()));
    }
  }

  private boolean allHaveStopped() {
    exchangeWithAll();
    return !busy();
  }

  private void exchangeWithAll() {
    coordinator.actors().checkAlive();
    Set<Node> workers = new LinkedHashSet<>(coordinator.workers());
    states
        .entrySet()
        .removeIf(each -> each.getValue().runs.isEmpty() && !workers.contains(each.getKey()));
    workers.forEach(node -> states.computeIfAbsent(node, unused -> new WorkerState()));
    List.copyOf(states.keySet()).forEach(this::exchangeWith);
  }

  private boolean busy() {
    return underWay() > 0;
  }

  private int underWay() {
    return states.values().stream().mapToInt(state -> state.runs.size()).sum();
  }

  /** The first pending run that a worker could do alone. */
  private Optional<RunRequest> next(Node node) {
    return stopping || requireNonNull(states.get(node)).faults >= MOST_FAULTS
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
        PackedRun piece =
            NodeLost.expect(state.reply.join().answer(), Answer.Returned.class).piece();
        if (piece != null && state.runs.containsKey(piece.number())) {
          receive(piece, node, state);
        }
      } catch (NodeLost lost) {
        requeueRunsOf(node, state);
        return;
      }
    }
    if (state.handover == null) {
      next(node).ifPresent(request -> handOut(request, node, state));
    }
    Order order = nextOrder(state);
    // An idle worker is sent nothing. Its channel carries one order at a time, and must stay free
    // for a run that is spread over all workers.
    state.reply = state.runs.isEmpty() ? null : coordinator.actors().send(node, order);
  }

  /** Begins to give a worker one more run, if it has room. */
  private void handOut(RunRequest request, Node node, WorkerState state) {
    int left = pending.size() + underWay();
    int allThreads = states.keySet().stream().mapToInt(Node::threads).sum();
    int fairShare = (int) Math.ceil((double) left * node.threads() / allThreads);
    long bytes =
        state.runs.values().stream()
            .mapToLong(run -> run.request().bytes())
            .reduce(request.bytes(), Math::max);
    int room = MemoryEstimate.howManyFit(bytes, Math.min(node.threads(), fairShare), node.memory());
    if (state.runs.size() >= room) {
      return;
    }
    int number = ++handedOut;
    try {
      state.runs.put(number, new RemoteRun(request));
      request.begin(runner.catalogue());
      RunPacker folder =
          new RunPacker(number, request.folder().path(), PackedRun.Standing.UNDER_WAY, "");
      state.handover = new Handover(number, folder, node.threads() / room);
      pending.remove(request);
    } catch (BadInputException | RunFailedException e) {
      // When the coordinator does the run itself, that either works or reports the reason.
      forCoordinator.add(request.folder());
      if (state.runs.containsKey(number)) {
        state.release(number);
      }
    }
  }

  /** The order with the next piece of a handover, or else one that only asks for an answer. */
  private Order nextOrder(WorkerState state) {
    Handover handover = state.handover;
    PackedRun piece = null;
    if (handover != null && stopping) {
      pending.add(state.release(handover.number));
    } else if (handover != null) {
      try {
        piece = handover.folder.next();
        state.handover = handover.folder.done() ? null : handover;
      } catch (RunFailedException e) {
        leaveToCoordinator(state.release(handover.number));
      }
    }
    Controls controls = runner.controls();
    return new Order.RunRemotely(
        piece,
        handover == null ? 1 : handover.threads,
        controls.pace(),
        Objects.requireNonNullElse(controls.checkpointSeconds(), 0.0),
        stopping);
  }

  private void leaveToCoordinator(RunRequest request) {
    forCoordinator.add(request.folder());
    pending.add(request);
  }

  private void receive(PackedRun piece, Node node, WorkerState state) {
    RemoteRun run = requireNonNull(state.runs.get(piece.number()));
    RunFolder folder = run.request().folder();
    switch (piece.standing()) {
      case INCOMPLETE -> run.receive(piece);
      case UNDER_WAY -> {
        try {
          run.receive(piece);
          losses.remove(folder);
        } catch (RunFailedException e) {
          warn("A checkpoint of " + folder.path().getFileName() + " is lost. " + e.getMessage());
        }
      }
      case STOPPED, ENDED -> {
        state.faults = 0;
        end(run, piece, state);
      }
      case GIVEN_UP -> {
        state.faults++;
        leaveToCoordinator(state.release(piece.number()));
        warn(
            "Worker "
                + node.name()
                + " could not do "
                + folder.path().getFileName()
                + ", which is left to the coordinator. "
                + piece.problem().lines().findFirst().orElse(""));
      }
    }
  }

  /** Stores the last piece that a worker sends of a run, and reports how the run ended. */
  private static void end(RemoteRun run, PackedRun piece, WorkerState state) {
    RunRequest request = run.request();
    try {
      run.receive(piece);
      if (piece.standing() == PackedRun.Standing.STOPPED) {
        request.fail(RunRequest.INTERRUPTED);
      } else if (piece.problem().isEmpty()) {
        request.onEnd().accept(RunSummary.read(request.folder()), "");
      } else {
        request.fail(piece.problem());
      }
    } catch (BadInputException | RunFailedException e) {
      request.fail(e.getMessage());
    } finally {
      state.release(piece.number());
    }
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
            + " to replay from the last checkpoint.");
    for (RunRequest request : state.releaseAll()) {
      if (losses.merge(request.folder(), 1, Integer::sum) > MOST_LOSSES) {
        request.fail("Every worker that took it was lost. Look at their output and their memory.");
      } else {
        pending.add(request);
      }
    }
  }
}
