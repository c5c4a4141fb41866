package dev.oikos.runtime.cluster;

import akka.actor.typed.Props;
import dev.oikos.error.RunFailedException;
import dev.oikos.model.Plugins;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.WorkerMembership.End;
import dev.oikos.runtime.cluster.WorkerMembership.Serve;
import dev.oikos.util.io.Build;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A worker node. If it is cut off it joins again as a new member, as Akka Cluster requires. */
public final class Worker {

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
      Plugins plugins,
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
      End end = membership(spec, settings, wait, stopWanted);
      if (end == End.DONE || stopWanted.getAsBoolean()) {
        return;
      }
      if (end == End.CUT_OFF) {
        joinedBefore = true;
        trying = FIRST_TRY;
        spec.listener.accept(new RunEvent.Hosting(0));
        spec.listener.accept(
            RunEvent.workerWarning("Cut off from the coordinator. Joining again."));
      } else {
        left = left.minus(wait);
        trying = Collections.min(List.of(trying.multipliedBy(2), LONGEST_TRY));
        if (!joinedBefore && left.toMillis() <= 0) {
          throw new RunFailedException(
              "%s answers, but did not admit this worker within %s s. Spell --join exactly as the coordinator's --listen, use TLS on both or on neither, and make sure that the coordinator can reach this worker's --listen. --verbose shows more."
                  .formatted(spec.coordinator, settings.waitLimit().toSeconds()));
        }
      }
      settings.awaitPortRelease(stopWanted);
    }
  }

  private static Address seed(Address coordinator) {
    try {
      return Binding.dialled(coordinator, "--join", InetAddress::getByName);
    } catch (UnknownHostException e) {
      throw new RunFailedException(
          "Cannot reach a coordinator at " + coordinator + " (unknown host).", e);
    }
  }

  private static End membership(
      Spec spec, ClusterSettings settings, Duration wait, BooleanSupplier stopWanted) {
    Address seed = seed(spec.coordinator);
    String build = Build.name();
    try (Actors actors = settings.start(spec.threads, ClusterSettings.WORKER)) {
      try {
        Duration silence = settings.longestSilence();
        return actors.<WorkerMembership.Command, End>ask(
            actors.spawn(WorkerMembership.create(), Props.empty()),
            replyTo -> new Serve(spec, build, seed, wait, silence, stopWanted, replyTo));
      } catch (RunFailedException e) {
        if (actors.isAlive()) {
          throw e;
        }
        // The actors have died, as for lack of memory. New ones may do better.
        return End.CUT_OFF;
      }
    } finally {
      spec.runs.abandon();
    }
  }
}
