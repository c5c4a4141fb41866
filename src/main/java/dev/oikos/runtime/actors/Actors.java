package dev.oikos.runtime.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Props;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.pattern.StatusReply;
import com.typesafe.config.Config;
import dev.oikos.error.RunFailedException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/** An actor system, and the way into it for code that runs outside. */
public final class Actors implements AutoCloseable {
  public static final String SYSTEM = "oikos";
  private static final long POLL_MILLIS = 200;

  /** Closing waits ten seconds for the actors to end, but only two of them for a plug-in. */
  private static final int MOST_POLLS = 50;

  private static final int MOST_BUSY_POLLS = 10;

  private final ActorSystem<Command> system;
  private final Compute compute;
  private final AtomicInteger waiting = new AtomicInteger();

  /** Fails when an actor throws or the system ends, and so ends every wait for an answer. */
  private final CompletableFuture<Void> broken = new CompletableFuture<>();

  private sealed interface Command {}

  private record Spawn<T>(Behavior<T> behavior, Props props, Consumer<ActorRef<T>> then)
      implements Command {
    Behavior<Command> in(ActorContext<Command> context) {
      ActorRef<T> actor = context.spawnAnonymous(behavior, props);
      context.watch(actor);
      then.accept(actor);
      return Behaviors.same();
    }
  }

  private record Stop(ActorRef<?> actor) implements Command {}

  /**
   * Starts a system that does its arithmetic on the given number of threads.
   *
   * @param extra the settings of a cluster, or empty for one JVM
   */
  public Actors(int threads, Config extra) {
    Behavior<Command> guardian = Behaviors.setup(this::guardian);
    system = ActorSystem.create(guardian, SYSTEM, AkkaSettings.of(threads, extra));
    compute = Compute.of(system);
    Throwable ended =
        Failures.outOfMemory("The actor system stopped, as it does when out of memory.");
    system.getWhenTerminated().thenRun(() -> broken.completeExceptionally(ended));
  }

  /** The parent of all actors. It watches each, since one that throws would stop silently. */
  private Behavior<Command> guardian(ActorContext<Command> context) {
    return Behaviors.receive(Command.class)
        .onMessage(Spawn.class, spawn -> ((Spawn<?>) spawn).in(context))
        .onMessage(
            Stop.class,
            stop -> {
              context.stop(stop.actor);
              return Behaviors.same();
            })
        .onSignal(
            ChildFailed.class,
            failed -> {
              broken.completeExceptionally(failed.getCause());
              return Behaviors.same();
            })
        .onSignal(Terminated.class, stopped -> Behaviors.same())
        .build();
  }

  public ActorSystem<?> system() {
    return system;
  }

  public <T> ActorRef<T> spawn(Behavior<T> behavior, Props props) {
    CompletableFuture<ActorRef<T>> actor = new CompletableFuture<>();
    system.tell(new Spawn<>(behavior, props, actor::complete));
    return await(actor);
  }

  /**
   * Sends a message with a {@code replyTo}, and returns the reply, or nothing if the actor stops
   * first. Akka's own ask ends at a time limit instead, and a period has none.
   */
  private <R> CompletableFuture<Optional<R>> reply(ActorRef<?> from, Consumer<ActorRef<R>> send) {
    CompletableFuture<Optional<R>> result = new CompletableFuture<>();
    Function<Optional<R>, Behavior<R>> end =
        reply -> {
          result.complete(reply);
          return Behaviors.stopped();
        };
    Behavior<R> receiver =
        Behaviors.setup(
            context -> {
              context.watch(from);
              return Behaviors.receive(
                  (unused, reply) -> end.apply(Optional.of(reply)),
                  (unused, signal) ->
                      signal instanceof Terminated
                          ? end.apply(Optional.empty())
                          : Behaviors.same());
            });
    system.tell(new Spawn<>(receiver, Props.empty(), send));
    return unlessBroken(result);
  }

  /** Asks an actor, and waits for its result or throws its failure. */
  public <T, R> R ask(ActorRef<T> actor, Function<ActorRef<StatusReply<R>>, T> message) {
    Optional<StatusReply<R>> reply =
        await(reply(actor, replyTo -> actor.tell(message.apply(replyTo))));
    if (reply.isEmpty()) {
      // The actor has thrown or the system is ending, and this says which.
      await(broken);
    }
    if (reply.orElseThrow().isError()) {
      throw failure(reply.orElseThrow().getError());
    }
    return reply.orElseThrow().getValue();
  }

  /** Gives a node an order, and waits for an answer of the expected kind. */
  public <T extends Answer> T ask(Node node, Order order, Class<T> expected) {
    return await(send(node, order)).as(expected);
  }

  /** Gives a node an order. The answer fails with {@link NodeLost} if the node is lost first. */
  public CompletableFuture<Answer> send(Node node, Order order) {
    return this.<Request.Reply>reply(
            node.host(), replyTo -> node.host().tell(new Request(order, replyTo, 0)))
        .thenApply(reply -> reply.orElseThrow(() -> new NodeLost(node)).answer());
  }

  /**
   * Stops an actor, and waits until it has finished its last message, unless this thread has been
   * interrupted.
   */
  void stop(ActorRef<?> actor) {
    try {
      await(reply(actor, unused -> system.tell(new Stop(actor))));
    } catch (RunFailedException deadOrInterrupted) {
      // The next wait for a result will report either.
      return;
    }
  }

  public boolean isAlive() {
    return !broken.isDone();
  }

  /** Whether any thread is waiting for a result from the actors. */
  public boolean isAwaited() {
    return waiting.get() > 0;
  }

  private <T> CompletableFuture<T> unlessBroken(CompletableFuture<T> result) {
    return CompletableFuture.anyOf(broken, result).thenCompose(first -> result);
  }

  /** Waits for a result, unless the actors that would give it have died. */
  public <T> T await(CompletableFuture<T> result) {
    waiting.incrementAndGet();
    try {
      return unlessBroken(result).get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("The run's thread was interrupted.", e);
    } catch (ExecutionException e) {
      throw failure(requireNonNull(e.getCause()));
    } finally {
      waiting.decrementAndGet();
    }
  }

  private static RuntimeException failure(Throwable cause) {
    return cause instanceof NodeLost lost
        ? lost
        : new RunFailedException(Failures.describe(cause), cause);
  }

  /** Stops the actors. A plug-in that is still at work is interrupted, and not long waited for. */
  @Override
  public void close() {
    system.terminate();
    CompletableFuture<akka.Done> ended = system.getWhenTerminated().toCompletableFuture();
    int polls = 0;
    int busyPolls = 0;
    while (polls++ < MOST_POLLS && busyPolls < MOST_BUSY_POLLS && !ended.isDone()) {
      // Actors go on with the messages that they have, so the plug-in may be called again.
      busyPolls += compute.interruptAll() ? 1 : 0;
      ended.copy().completeOnTimeout(akka.Done.done(), POLL_MILLIS, TimeUnit.MILLISECONDS).join();
    }
  }
}
