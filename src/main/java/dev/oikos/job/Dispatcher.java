package dev.oikos.job;

import static java.util.Objects.requireNonNull;

import dev.oikos.actors.Answer;
import dev.oikos.actors.Node;
import dev.oikos.actors.NodeLost;
import dev.oikos.actors.Order;
import dev.oikos.actors.PackedRun;
import dev.oikos.actors.Request;
import dev.oikos.cluster.Coordinator;
import dev.oikos.cluster.MemoryEstimate;
import dev.oikos.cluster.Polling;
import dev.oikos.io.TextFormat;
import dev.oikos.results.RunEvent;
import dev.oikos.store.RunFolder;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
 * gathers their folders. A lost worker's runs go to the others. Those that no worker can do alone
 * come last, and are spread over all.
 */
final class Dispatcher {
  private static final Duration POLL = Duration.ofMillis(25);
  private static final int MOST_LOSSES = 10;

  /** A worker that fails so many runs in a row gets no more. */
  private static final int MOST_FAULTS = 2;

  private final Coordinator coordinator;
  private final Jobs jobs;
  private final Queue<Errand> pending;

  private final Map<Node, Shift> shifts = new LinkedHashMap<>();
  private final Map<RunFolder, Integer> losses = new HashMap<>();

  /** The runs that are not to be handed out. */
  private final Set<RunFolder> kept = new HashSet<>();

  /** Each run that is handed out gets a number. */
  private int handedOut;

  /** A worker's runs, and the answer that it owes. */
  private static final class Shift {
    private final Map<Integer, Errand> runs = new TreeMap<>();
    private @Nullable CompletableFuture<Request.Reply> reply;
    private int faults;
  }

  Dispatcher(Jobs jobs, Queue<Errand> pending) {
    this.jobs = jobs;
    coordinator = jobs.coordinator();
    this.pending = pending;
  }

  /** Whatever it does not finish is pending again. */
  void work(BooleanSupplier stopWanted) {
    while (!stopWanted.getAsBoolean() && (!pending.isEmpty() || busy())) {
      coordinator.actors().checkAlive();
      List<Node> workers = coordinator.workers();
      shifts
          .entrySet()
          .removeIf(each -> each.getValue().runs.isEmpty() && !workers.contains(each.getKey()));
      workers.forEach(node -> shifts.computeIfAbsent(node, unused -> new Shift()));
      List.copyOf(shifts.keySet()).forEach(this::attend);
      if (!busy()
          && !pending.isEmpty()
          && shifts.keySet().stream().allMatch(node -> next(node).isEmpty())) {
        pending.remove().doWith(jobs);
      }
      Polling.until(stopWanted, POLL);
    }
    shifts.values().forEach(shift -> pending.addAll(shift.runs.values()));
  }

  private boolean busy() {
    return shifts.values().stream().anyMatch(shift -> !shift.runs.isEmpty());
  }

  /** The first pending run that a worker could do alone. */
  private Optional<Errand> next(Node node) {
    return requireNonNull(shifts.get(node)).faults >= MOST_FAULTS
        ? Optional.empty()
        : pending.stream()
            .filter(
                errand ->
                    !kept.contains(errand.folder())
                        && MemoryEstimate.fits(errand.bytes(), node.memory()))
            .findFirst();
  }

  private void attend(Node node) {
    Shift shift = requireNonNull(shifts.get(node));
    if (shift.reply != null) {
      if (!shift.reply.isDone()) {
        return;
      }
      try {
        PackedRun ended = NodeLost.expect(shift.reply.join().answer(), Answer.RunEnded.class).run();
        if (ended != null) {
          Optional.ofNullable(shift.runs.remove(ended.number()))
              .ifPresent(errand -> takeBack(errand, ended, node, shift));
        }
      } catch (NodeLost lost) {
        lose(node, shift);
        return;
      }
    }
    Order.RunRemotely order =
        next(node)
            .flatMap(errand -> handOut(errand, node, shift))
            .orElse(new Order.RunRemotely(List.of(), 1));
    // An idle worker owes no answer, so that a run that is spread over all can use its channel.
    shift.reply = shift.runs.isEmpty() ? null : coordinator.actors().send(node, order);
  }

  /** Gives a worker one more run, if it has room. */
  private Optional<Order.RunRemotely> handOut(Errand errand, Node node, Shift shift) {
    int left = pending.size() + shifts.values().stream().mapToInt(each -> each.runs.size()).sum();
    int allThreads = shifts.keySet().stream().mapToInt(Node::threads).sum();
    int fairShare = (int) Math.ceil((double) left * node.threads() / allThreads);
    long bytes =
        shift.runs.values().stream().mapToLong(Errand::bytes).reduce(errand.bytes(), Math::max);
    int room = MemoryEstimate.howManyFit(bytes, Math.min(node.threads(), fairShare), node.memory());
    if (shift.runs.size() >= room) {
      return Optional.empty();
    }
    Optional<PackedRun> packed = errand.pack(++handedOut, coordinator.catalogue());
    if (packed.isPresent()) {
      pending.remove(errand);
      shift.runs.put(handedOut, errand);
    } else {
      kept.add(errand.folder());
    }
    return packed.map(run -> new Order.RunRemotely(List.of(run), node.threads() / room));
  }

  private void takeBack(Errand errand, PackedRun run, Node node, Shift shift) {
    if (!run.files().isEmpty()) {
      shift.faults = 0;
      errand.receive(run);
      return;
    }
    shift.faults++;
    kept.add(errand.folder());
    pending.add(errand);
    warn(
        "Worker "
            + node.name()
            + " could not do "
            + errand.folder().path().getFileName()
            + ", which is left to the coordinator. "
            + run.problem().lines().findFirst().orElse(""));
  }

  private void warn(String text) {
    coordinator.listener().accept(RunEvent.workerWarning(text));
  }

  private void lose(Node node, Shift shift) {
    shifts.remove(node);
    warn(
        "Lost worker "
            + node.name()
            + ", with "
            + TextFormat.count(shift.runs.size(), "run")
            + " to do again.");
    for (Errand errand : shift.runs.values()) {
      if (losses.merge(errand.folder(), 1, Integer::sum) > MOST_LOSSES) {
        errand.fail("Every worker that took it was lost. Look at their output and their memory.");
      } else {
        pending.add(errand);
      }
    }
  }
}
