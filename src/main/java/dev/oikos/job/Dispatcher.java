package dev.oikos.job;

import static java.util.Objects.requireNonNull;

import dev.oikos.actors.Answer;
import dev.oikos.actors.Node;
import dev.oikos.actors.NodeLost;
import dev.oikos.actors.Order;
import dev.oikos.actors.PackedRun;
import dev.oikos.actors.Request;
import dev.oikos.cluster.Coordinator;
import dev.oikos.cluster.Footprint;
import dev.oikos.cluster.Waiting;
import dev.oikos.io.TextFormat;
import dev.oikos.results.RunEvent;
import dev.oikos.store.RunFolder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives whole runs to a cluster's workers, as many to each as it has threads and memory for, and
 * gathers their folders. A lost worker's runs go to the others.
 */
final class Dispatcher {
  private static final Duration POLL = Duration.ofMillis(50);
  private static final int MOST_LOSSES = 10;

  private final Coordinator coordinator;
  private final Jobs jobs;
  private final Queue<Errand> pending;
  private final long bytesOfARun;
  private final Map<Node, Shift> shifts = new LinkedHashMap<>();
  private final Map<RunFolder, Integer> losses = new HashMap<>();

  /** Each run that is handed out gets a number. */
  private int handedOut;

  /** A worker's runs, and the answer that it owes. */
  private static final class Shift {
    private final Map<Integer, Errand> runs = new TreeMap<>();
    private @Nullable CompletableFuture<Request.Reply> reply;
  }

  Dispatcher(Jobs jobs, Queue<Errand> pending, long bytesOfARun) {
    this.jobs = jobs;
    coordinator = jobs.coordinator();
    this.pending = pending;
    this.bytesOfARun = bytesOfARun;
  }

  /** Whatever it does not finish is pending again. */
  void work(BooleanSupplier stopWanted) {
    while (!stopWanted.getAsBoolean() && (!pending.isEmpty() || busy())) {
      List<Node> able =
          coordinator.workers().stream()
              .filter(node -> Footprint.fits(bytesOfARun, node.memory()))
              .toList();
      able.forEach(node -> shifts.computeIfAbsent(node, unused -> new Shift()));
      List.copyOf(shifts.keySet()).forEach(this::attend);
      if (shifts.isEmpty() && !pending.isEmpty()) {
        // Without a worker that can hold a run alone, it is done here or spread over all.
        pending.remove().doWith(jobs);
      }
      Waiting.until(stopWanted, POLL);
    }
    shifts.values().forEach(shift -> pending.addAll(shift.runs.values()));
  }

  private boolean busy() {
    return shifts.values().stream().anyMatch(shift -> !shift.runs.isEmpty());
  }

  private void attend(Node node) {
    Shift shift = requireNonNull(shifts.get(node));
    if (shift.reply != null) {
      if (!shift.reply.isDone()) {
        return;
      }
      try {
        PackedRun ended = NodeLost.expect(shift.reply.join().answer(), Answer.Ran.class).run();
        if (ended != null) {
          Optional.ofNullable(shift.runs.remove(ended.number()))
              .ifPresent(errand -> errand.receive(ended));
        }
      } catch (NodeLost lost) {
        lose(node, shift);
        return;
      }
    }
    int left = pending.size() + shifts.values().stream().mapToInt(each -> each.runs.size()).sum();
    int allThreads = shifts.keySet().stream().mapToInt(Node::threads).sum();
    int fairShare = (int) Math.ceil((double) left * node.threads() / allThreads);
    int room =
        Footprint.howManyFit(bytesOfARun, Math.min(node.threads(), fairShare), node.memory());
    List<PackedRun> more = new ArrayList<>();
    if (shift.runs.size() < room && !pending.isEmpty()) {
      Errand errand = pending.remove();
      errand.pack(++handedOut, coordinator.catalogue()).ifPresent(more::add);
      more.forEach(run -> shift.runs.put(run.number(), errand));
    }
    shift.reply = coordinator.actors().send(node, new Order.RunWhole(more, node.threads() / room));
  }

  private void lose(Node node, Shift shift) {
    shifts.remove(node);
    coordinator
        .listener()
        .accept(
            new RunEvent.Noted(
                "Lost worker "
                    + node.name()
                    + ", with "
                    + TextFormat.count(shift.runs.size(), "run")
                    + " to do again.",
                true));
    for (Errand errand : shift.runs.values()) {
      if (losses.merge(errand.folder(), 1, Integer::sum) > MOST_LOSSES) {
        errand.fail("Every worker that took it was lost. Look at their output and their memory.");
      } else {
        pending.add(errand);
      }
    }
  }
}
