package dev.oikos.cluster;

import static java.util.Objects.requireNonNull;

import akka.cluster.typed.Cluster;
import akka.cluster.typed.Leave;
import dev.oikos.actors.Actors;
import dev.oikos.error.RunFailedException;
import dev.oikos.plugin.Catalogue;
import dev.oikos.results.RunEvent;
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
  private static final Duration LEAVING = Duration.ofSeconds(3);

  /**
   * A join that was cut half way never ends, so it is begun afresh after this long, and then after
   * twice that.
   */
  private static final Duration FIRST_TRY = Duration.ofSeconds(15);

  private static final Duration LONGEST_TRY = Duration.ofSeconds(60);

  private Worker() {}

  /** What a worker brings, and to whom. */
  public record Offer(
      Address coordinator,
      int threads,
      Catalogue catalogue,
      WholeRuns runs,
      Consumer<RunEvent> listener) {}

  /**
   * Works until the coordinator ends, or a stop is wanted. One that has been a member is set up
   * rightly, so it keeps trying for as long as the coordinator's port answers.
   */
  public static void serve(Offer offer, ClusterSettings settings, BooleanSupplier stopWanted) {
    boolean known = false;
    Duration trying = FIRST_TRY;
    Duration left = settings.patience();
    while (PortCheck.reach(offer.coordinator, settings, known, stopWanted)) {
      Duration wait = known ? trying : Collections.min(List.of(trying, left));
      WorkerMembership.Admission end = membership(offer, settings, wait, stopWanted);
      offer.runs.abandon();
      if (end instanceof WorkerMembership.Refused refused) {
        throw new RunFailedException("The coordinator refused this worker: " + refused.reason());
      }
      if (end instanceof WorkerMembership.Dismissed || stopWanted.getAsBoolean()) {
        return;
      }
      if (end instanceof WorkerMembership.CutOff) {
        known = true;
        trying = FIRST_TRY;
        offer.listener.accept(new RunEvent.Hosting(0));
        offer.listener.accept(
            RunEvent.workerWarning("Cut off from the coordinator. Joining again."));
      } else {
        left = left.minus(wait);
        trying = Collections.min(List.of(trying.multipliedBy(2), LONGEST_TRY));
        if (!known && left.toMillis() <= 0) {
          throw notAdmitted(offer.coordinator, settings);
        }
      }
    }
  }

  private static RunFailedException notAdmitted(Address coordinator, ClusterSettings settings) {
    return new RunFailedException(
        coordinator
            + " answers, but did not admit this worker within "
            + settings.patience().toSeconds()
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
      Offer offer, ClusterSettings settings, Duration wait, BooleanSupplier stopWanted) {
    Address seed = seed(offer.coordinator);
    AtomicReference<WorkerMembership.Admission> standing =
        new AtomicReference<>(new WorkerMembership.Applying());
    try (Actors actors = settings.start(offer.threads, ClusterSettings.WORKER)) {
      actors.spawn(
          WorkerMembership.create(offer, seed, settings.longestSilence(), standing),
          ClusterSettings.OWN_THREAD);
      Waiting.until(
          () -> !(standing.get() instanceof WorkerMembership.Applying) || stopWanted.getAsBoolean(),
          wait);
      if (standing.get() instanceof WorkerMembership.Working) {
        String news =
            "Joined "
                + offer.coordinator
                + " as "
                + ClusterSettings.addressOf(actors.system())
                + ".";
        offer.listener.accept(RunEvent.information(news));
        Waiting.until(
            () ->
                !(standing.get() instanceof WorkerMembership.Working) || stopWanted.getAsBoolean(),
            FOR_EVER);
      }
      WorkerMembership.Admission end = requireNonNull(standing.get());
      if (end instanceof WorkerMembership.Working || end instanceof WorkerMembership.Refused) {
        // Leaving in order spares the others the wait for a failure to be detected.
        Cluster cluster = Cluster.get(actors.system());
        cluster.manager().tell(Leave.create(cluster.selfMember().address()));
        Waiting.until(() -> Roster.isOut(cluster.selfMember()), LEAVING);
      }
      return end;
    }
  }
}
