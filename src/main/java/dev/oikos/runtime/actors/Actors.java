package dev.oikos.runtime.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import dev.oikos.error.RunFailedException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/** An actor system, and the way into it for code that runs outside. */
public final class Actors implements AutoCloseable {
  public static final String SYSTEM = "oikos";

  private static final long POLL_MILLIS = 200;

  /** Closing waits ten seconds for the actors to end, but only two of them for a plug-in. */
  private static final int MOST_POLLS = 50;

  private static final int MOST_BUSY_POLLS = 10;

  private final ActorSystem<Command> system;
  private final CompletableFuture<Void> broken = new CompletableFuture<>();

  private final BusyThreads busy;
  private final AtomicInteger waiting = new AtomicInteger();

  private sealed interface Command {}

  private record Spawn<T>(Behavior<T> behavior, Props props, CompletableFuture<ActorRef<T>> result)
      implements Command {
    void in(ActorContext<Command> context) {
      ActorRef<T> actor = context.spawnAnonymous(behavior, props);
      context.watch(actor);
      result.complete(actor);
    }
  }

  private record Stop(ActorRef<?> actor, CompletableFuture<Void> result) implements Command {}

  private record Stopped(CompletableFuture<Void> result) implements Command {}

  /**
   * Starts a system whose actors share the given number of threads.
   *
   * @param extra the settings of a cluster, or empty for one JVM
   */
  public Actors(int threads, Config extra) {

    system =
        ActorSystem.create(
            Behaviors.setup(this::guardian), SYSTEM, AkkaSettings.of(threads, extra));
    busy = BusyThreads.of(system);
    system.getWhenTerminated().thenRun(() -> broken.complete(null));
  }

  /**
   * The parent of all actors. An actor that throws would stop silently, so the parent watches each
   * one, and passes its failure to every caller of {@link #await}.
   */
  private Behavior<Command> guardian(ActorContext<Command> context) {
    return Behaviors.receive(Command.class)
        .onAnyMessage(
            command -> {
              if (command instanceof Spawn<?> spawn) {
                spawn.in(context);
              } else if (command instanceof Stop stop) {
                context.unwatch(stop.actor);
                context.watchWith(stop.actor, new Stopped(stop.result));
                context.stop(stop.actor);
              } else if (command instanceof Stopped stopped) {
                stopped.result.complete(null);
              }
              return Behaviors.same();
            })
        .onSignal(
            akka.actor.typed.ChildFailed.class,
            failed -> {
              broken.completeExceptionally(failed.getCause());
              return Behaviors.same();
            })
        .build();
  }

  public ActorSystem<?> system() {
    return system;
  }

  public <T> ActorRef<T> spawn(Behavior<T> behavior) {
    return spawn(behavior, Props.empty());
  }

  public <T> ActorRef<T> spawn(Behavior<T> behavior, Props props) {
    CompletableFuture<ActorRef<T>> result = new CompletableFuture<>();
    system.tell(new Spawn<>(behavior, props, result));
    return await(result);
  }

  /**
   * Stops an actor, and waits until it has finished its last message, unless this thread has been
   * interrupted.
   */
  void stop(ActorRef<?> actor) {
    CompletableFuture<Void> result = new CompletableFuture<>();
    system.tell(new Stop(actor, result));
    try {
      CompletableFuture.anyOf(result, broken).get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException dead) {
      // An actor has failed, which the next wait for a result will report.
      return;
    }
  }

  /** Gives a node an order, and waits for an answer of the expected kind. */
  public <T extends Answer> T ask(Node node, Order order, Class<T> expected) {
    return NodeLost.expect(await(send(node, order)).answer(), expected);
  }

  public CompletableFuture<Request.Reply> send(Node node, Order order) {
    CompletableFuture<Request.Reply> reply = new CompletableFuture<>();
    node.host().accept(new Request(order, reply::complete, 0));
    return reply;
  }

  public boolean isAlive() {
    return !broken.isDone();
  }

  /** Whether any thread is waiting for a result from the actors. */
  public boolean isAwaited() {
    return waiting.get() > 0;
  }

  /** Fails if the actors have died. */
  public void checkAlive() {
    if (broken.isDone()) {
      await(new CompletableFuture<Void>());
    }
  }

  /** Waits for a result, unless the actors that would give it have died. */
  public <T> T await(CompletableFuture<T> result) {
    waiting.incrementAndGet();
    try {
      while (true) {
        try {
          return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          if (broken.isDone()) {
            broken.get();
            throw Failures.outOfMemory("The actor system stopped, as it does when out of memory.");
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("The run's thread was interrupted.", e);
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      if (cause instanceof NodeLost lost) {
        throw lost;
      }
      throw new RunFailedException(Failures.describe(cause), cause);
    } finally {
      waiting.decrementAndGet();
    }
  }

  /** Stops the actors. A plug-in that is still at work is interrupted, and not long waited for. */
  @Override
  public void close() {
    system.terminate();
    CompletableFuture<akka.Done> ended = system.getWhenTerminated().toCompletableFuture();
    int busyPolls = 0;
    for (int poll = 0;
        poll < MOST_POLLS && busyPolls < MOST_BUSY_POLLS && !ended.isDone();
        poll++) {
      // Actors go on with the messages that they have, so the plug-in may be called again.
      busyPolls += busy.interruptAll() ? 1 : 0;
      ended.copy().completeOnTimeout(akka.Done.done(), POLL_MILLIS, TimeUnit.MILLISECONDS).join();
    }
  }
}
