package dev.oikos.runtime.cluster;

import static java.util.Objects.requireNonNull;

import akka.cluster.typed.Cluster;
import akka.cluster.typed.Leave;
import dev.oikos.error.RunFailedException;
import dev.oikos.model.Plugins;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.RunEvent;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A worker node. If it is cut off it joins again as a new member, as Akka Cluster requires. */
public final class Worker {
  private static final Duration FOR_EVER = Duration.ofDays(36_500);
  private static final Duration LEAVE_TIMEOUT = Duration.ofSeconds(3);

  /**
   * Akka never finishes a join whose link broke halfway. So a join is started again after this
   * long, and the limit doubles each time, up to {@link #LONGEST_TRY}.
   */
  private static final Duration FIRST_TRY = Duration.ofSeconds(15);

  private static final Duration LONGEST_TRY = Duration.ofSeconds(60);

  private Worker() {}

  /** The coordinator that a worker joins, and what the worker has to work with. */
  public record Spec(
      Address coordinator,
      int threads,
      Plugins catalogue,
      RunExecutor runs,
      Consumer<RunEvent> listener) {}

  /**
   * Works until the coordinator ends, or a stop is wanted. A worker that has never been admitted
   * gives up after {@code --wait}. One that has been a member is known to be set up correctly, so
   * it keeps trying to join for as long as the coordinator's port answers.
   */
  public static void serve(Spec spec, ClusterSettings settings, BooleanSupplier stopWanted) {
    boolean joinedBefore = false;
    Duration trying = FIRST_TRY;
    Duration left = settings.waitLimit();
    while (PortCheck.reach(spec.coordinator, settings, joinedBefore, stopWanted)) {
      Duration wait = joinedBefore ? trying : Collections.min(List.of(trying, left));
      WorkerMembership.Admission end = membership(spec, settings, wait, stopWanted);
      spec.runs.abandon();
      if (end instanceof WorkerMembership.Refused refused) {
        throw new RunFailedException("The coordinator refused this worker: " + refused.reason());
      }
      if (end instanceof WorkerMembership.Dismissed || stopWanted.getAsBoolean()) {
        return;
      }
      if (end instanceof WorkerMembership.CutOff) {
        joinedBefore = true;
        trying = FIRST_TRY;
        spec.listener.accept(new RunEvent.Hosting(0));
        spec.listener.accept(
            RunEvent.workerWarning("Cut off from the coordinator. Joining again."));
      } else {
        left = left.minus(wait);
        trying = Collections.min(List.of(trying.multipliedBy(2), LONGEST_TRY));
        if (!joinedBefore && left.toMillis() <= 0) {
          throw notAdmitted(spec.coordinator, settings);
        }
      }
      settings.awaitPortRelease(stopWanted);
    }
  }

  private static RunFailedException notAdmitted(Address coordinator, ClusterSettings settings) {
    return new RunFailedException(
        coordinator
            + " answers, but did not admit this worker within "
            + settings.waitLimit().toSeconds()
            + " s. Spell --join exactly as the coordinator's --listen, use TLS on both or on"
            + " neither, and make sure that the coordinator can reach this worker's --listen. --verbose shows more.");
  }

  private static Address seed(Address coordinator) {
    try {
      return Binding.dialled(coordinator, "--join", InetAddress::getByName);
    } catch (UnknownHostException e) {
      throw new RunFailedException(
          "Cannot reach a coordinator at " + coordinator + " (unknown host).", e);
    }
  }

  private static WorkerMembership.Admission membership(
      Spec spec, ClusterSettings settings, Duration wait, BooleanSupplier stopWanted) {
    Address seed = seed(spec.coordinator);
    AtomicReference<WorkerMembership.Admission> admission =
        new AtomicReference<>(new WorkerMembership.Applying());
    try (Actors actors = settings.start(spec.threads, ClusterSettings.WORKER)) {
      actors.spawn(
          WorkerMembership.create(spec, seed, settings.longestSilence(), admission),
          ClusterSettings.OWN_THREAD);
      Polling.until(
          () ->
              !(admission.get() instanceof WorkerMembership.Applying) || stopWanted.getAsBoolean(),
          wait);
      if (admission.get() instanceof WorkerMembership.Working) {
        String message =
            "Joined "
                + spec.coordinator
                + " as "
                + ClusterSettings.addressOf(actors.system())
                + ".";
        spec.listener.accept(RunEvent.information(message));
        Polling.until(
            () ->
                !(admission.get() instanceof WorkerMembership.Working) || stopWanted.getAsBoolean(),
            FOR_EVER);
      }
      WorkerMembership.Admission end = requireNonNull(admission.get());
      if (end instanceof WorkerMembership.Working || end instanceof WorkerMembership.Refused) {
        // Announce the departure, so that the others need not wait for the failure detector.
        Cluster cluster = Cluster.get(actors.system());
        cluster.manager().tell(Leave.create(cluster.selfMember().address()));
        Polling.until(() -> CoordinatorMembership.isOut(cluster.selfMember()), LEAVE_TIMEOUT);
      }
      return end;
    }
  }
}
