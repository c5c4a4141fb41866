package dev.oikos.job.batch;

import static java.util.Objects.requireNonNull;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.Runner;
import dev.oikos.output.store.RunFolder;
import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Node;
import dev.oikos.runtime.actors.NodeLost;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.PackedRun;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Coordinator;
import dev.oikos.runtime.cluster.MemoryEstimate;
import dev.oikos.util.io.TextFormat;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Gives whole runs to a cluster's workers, and keeps their folders at each checkpoint and at the
 * end. Workers pull the runs: each has as many places as it has threads and memory for, and gets
 * another run when it hands one back. A lost worker's runs go on from their checkpoints on the
 * others. Runs that no worker can do alone come last: the coordinator does them one at a time, with
 * their agents spread over all workers.
 *
 * <p>This is no actor, because nearly all that it does is to read and write files. It takes the
 * workers' answers one at a time on the caller's thread.
 */
final class Dispatcher {
  /** How soon a stop or a new worker is noticed while no answer comes. */
  private static final Duration LONGEST_WAIT = Duration.ofMillis(100);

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
  private final Map<Node, RemoteWorker> workers = new LinkedHashMap<>();
  private final Map<RunFolder, Integer> losses = new HashMap<>();

  /** What is to be done with each answer that has come. */
  private final BlockingQueue<Runnable> answered = new LinkedBlockingQueue<>();

  /** The runs that cannot be sent, or that a worker could not do. */
  private final Set<RunFolder> forCoordinator = new HashSet<>();

  /** Each run that is handed out gets a number. */
  private int handedOut;

  private boolean stopping;

  Dispatcher(Runner runner, Queue<RunRequest> pending) {
    this.runner = runner;
    coordinator = runner.coordinator();
    this.pending = pending;
  }

  /** Does the pending runs. A stop waits for those that are under way to send a checkpoint. */
  void runAll(BooleanSupplier stopWanted) {
    try {
      while (!stopWanted.getAsBoolean() && (!pending.isEmpty() || underWay() > 0)) {
        List<Node> present = coordinator.workers();
        workers.values().removeIf(each -> each.runs.isEmpty() && !present.contains(each.node));
        present.forEach(node -> workers.computeIfAbsent(node, RemoteWorker::new));
        workers.values().forEach(RemoteWorker::pull);
        coordinator.listener().accept(new RunEvent.Dispatched(underWay(), pending.size()));
        if (underWay() == 0
            && workers.values().stream().allMatch(worker -> worker.next().isEmpty())) {
          pending.remove().doWith(runner);
        } else {
          takeAnswer();
        }
      }
      if (underWay() > 0) {
        stopRuns();
      }
    } finally {
      workers.values().forEach(worker -> pending.addAll(worker.releaseAll()));
    }
  }

  private void stopRuns() {
    stopping = true;
    workers.values().forEach(worker -> worker.send(new Order.StopRuns(), done -> {}));
    long began = System.nanoTime();
    while (underWay() > 0 && System.nanoTime() - began < LONGEST_STOP.toNanos()) {
      takeAnswer();
    }
    if (underWay() > 0) {
      warn("Some runs did not stop in time. They will go on from an earlier checkpoint.");
    }
  }

  private void takeAnswer() {
    try {
      Optional.ofNullable(answered.poll(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS))
          .ifPresent(Runnable::run);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("The run's thread was interrupted.", e);
    }
  }

  private int underWay() {
    return workers.values().stream().mapToInt(worker -> worker.runs.size()).sum();
  }

  private void leaveToCoordinator(RunRequest request) {
    forCoordinator.add(request.folder());
    pending.add(request);
  }

  private void warn(String text) {
    coordinator.listener().accept(RunEvent.workerWarning(text));
  }

  /**
   * A worker's runs. At most one piece of a folder is on its way there, and one on its way back.
   */
  private final class RemoteWorker {
    private final Node node;
    private final Map<Integer, RemoteRun> runs = new TreeMap<>();

    /** The number of the run whose folder is on its way, or 0. */
    private int handingOver;

    private boolean collecting;
    private int faults;

    RemoteWorker(Node node) {
      this.node = node;
    }

    /** The first pending run that this worker could do alone. */
    Optional<RunRequest> next() {
      return pending.stream()
          .filter(request -> faults < MOST_FAULTS && !forCoordinator.contains(request.folder()))
          .filter(request -> MemoryEstimate.fits(request.bytes(), node.memory()))
          .findFirst();
    }

    /** Takes the next run, if it has a free place and is not taking one in already. */
    void pull() {
      RunRequest request = handingOver == 0 ? next().orElse(null) : null;
      if (request == null) {
        return;
      }
      int allThreads = workers.keySet().stream().mapToInt(Node::threads).sum();
      int fairShare =
          (int) Math.ceil((double) (pending.size() + underWay()) * node.threads() / allThreads);
      long bytes =
          runs.values().stream()
              .mapToLong(run -> run.request().bytes())
              .reduce(request.bytes(), Math::max);
      int room =
          MemoryEstimate.howManyFit(bytes, Math.min(node.threads(), fairShare), node.memory());
      if (runs.size() >= room) {
        return;
      }
      pending.remove(request);
      handingOver = ++handedOut;
      try {
        runs.put(handingOver, new RemoteRun(request));
        request.begin(runner.context().catalogue());
        handOver(
            new RunPacker(handingOver, request.folder().path(), PackedRun.Standing.UNDER_WAY, ""),
            node.threads() / room);
      } catch (BadInputException | RunFailedException e) {
        // When the coordinator does the run itself, that either works or reports the reason.
        Optional.ofNullable(runs.remove(handingOver)).ifPresent(RemoteRun::close);
        handingOver = 0;
        leaveToCoordinator(request);
      }
    }

    /** Sends a folder's next piece, and the one after it when the worker has taken that in. */
    private void handOver(RunPacker folder, int threads) {
      Controls controls = runner.context().controls();
      double seconds = Objects.requireNonNullElse(controls.checkpointSeconds(), 0.0);
      send(
          new Order.HandOver(folder.next(), threads, controls.pace(), seconds),
          answer -> {
            if (answer instanceof Answer.Returned givenUp) {
              receive(givenUp.piece());
            } else if (!folder.done() && stopping) {
              pending.add(release(handingOver));
            } else if (!folder.done()) {
              try {
                handOver(folder, threads);
                return;
              } catch (RunFailedException unreadable) {
                leaveToCoordinator(release(handingOver));
              }
            }
            handingOver = 0;
            collect();
          });
    }

    /**
     * Asks for the next piece that comes back. It asks only while a run is sure to send one, since
     * a request that was left over would take a piece that a later dispatcher waits for.
     */
    private void collect() {
      if (!collecting && runs.keySet().stream().anyMatch(number -> number != handingOver)) {
        collecting = true;
        send(
            new Order.Collect(),
            answer -> {
              collecting = false;
              receive(answer.as(Answer.Returned.class).piece());
              collect();
            });
      }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failure is thrown when its answer is taken.
    void send(Order order, Consumer<Answer> then) {
      CompletableFuture<Answer> answer = coordinator.actors().send(node, order);
      answer.whenComplete((value, failure) -> answered.add(() -> take(answer, then)));
    }

    private void take(CompletableFuture<Answer> answer, Consumer<Answer> then) {
      try {
        // An answer may be taken after the loss of the worker that gave it.
        if (workers.containsValue(this)) {
          then.accept(coordinator.actors().await(answer).as(Answer.class));
        }
      } catch (NodeLost lost) {
        lose();
      }
    }

    private void receive(PackedRun piece) {
      RemoteRun run = runs.get(piece.number());
      if (run == null) {
        return;
      }
      RunFolder folder = run.request().folder();
      switch (piece.standing()) {
        case INCOMPLETE -> run.receive(piece);
        case UNDER_WAY -> {
          try {
            run.receive(piece);
            losses.remove(folder);
          } catch (RunFailedException e) {
            warn("A checkpoint of " + folder.name() + " is lost. " + e.getMessage());
          }
        }
        case STOPPED, ENDED -> {
          faults = 0;
          runs.remove(piece.number());
          try (run) {
            run.end(piece);
          }
        }
        case GIVEN_UP -> {
          faults++;
          leaveToCoordinator(release(piece.number()));
          String why = piece.problem().lines().findFirst().orElse("");
          warn(
              "Worker %s could not do %s, which is left to the coordinator. %s"
                  .formatted(node.name(), folder.name(), why));
        }
      }
    }

    private void lose() {
      workers.remove(node);
      String count = TextFormat.count(runs.size(), "run");
      warn(
          "Lost worker %s, with %s to replay from the last checkpoint."
              .formatted(node.name(), count));
      for (RunRequest request : releaseAll()) {
        if (losses.merge(request.folder(), 1, Integer::sum) > MOST_LOSSES) {
          request.fail(
              "Every worker that took it was lost. Look at their output and their memory.");
        } else {
          pending.add(request);
        }
      }
    }

    /** Takes a run off the worker, and unlocks its folder. */
    private RunRequest release(int number) {
      try (RemoteRun run = requireNonNull(runs.remove(number))) {
        return run.request();
      }
    }

    List<RunRequest> releaseAll() {
      return List.copyOf(runs.keySet()).stream().map(this::release).toList();
    }
  }
}
