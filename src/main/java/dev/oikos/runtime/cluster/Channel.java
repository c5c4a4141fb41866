package dev.oikos.runtime.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Request;
import dev.oikos.runtime.actors.RunEvent;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stands in on the coordinator for one worker's host. Akka delivers a message at most once, so this
 * numbers each order and asks again until it is answered or the worker is lost.
 */
final class Channel extends AbstractBehavior<Channel.Command> {
  static final Duration REMIND_EVERY = Duration.ofMillis(500);

  sealed interface Command permits Forward, Wire, Lose, Tick {}

  /** Carry a request to the worker, and its answer back. */
  record Forward(Request request) implements Command {}

  /** The worker has left the cluster. The open order is answered with that, and the actor stops. */
  record Lose() implements Command {}

  private record Tick() implements Command {}

  /**
   * The way into a channel, for any thread. A run may still give orders to a worker that is lost,
   * and this answers them once the actor is no longer there to do it.
   */
  static final class Entrance implements Consumer<Request> {
    private final String name;
    private final ActorRef<Command> channel;
    private boolean lost;

    Entrance(String name, ActorRef<Command> channel) {
      this.name = name;
      this.channel = channel;
    }

    /** The lock puts every order that is forwarded ahead of the loss in the actor's mailbox. */
    @Override
    public synchronized void accept(Request request) {
      if (lost) {
        request.answer(new Answer.Lost(name));
      } else {
        channel.tell(new Forward(request));
      }
    }

    synchronized void lose() {
      lost = true;
      channel.tell(new Lose());
    }

    ActorRef<Command> channel() {
      return channel;
    }
  }

  private final String name;
  private final ActorRef<Wire> gateway;
  private final Consumer<RunEvent.Transferred> traffic;
  private final Runnable onUnreadableAnswer;
  private final Frames incoming = new Frames();
  private List<Wire.Frame> outgoing = List.of();
  private @Nullable Request open;
  private int number;

  /** Whether nothing has been sent or received for the open order since the last tick. */
  private boolean quiet;

  private Channel(
      ActorContext<Command> context,
      String name,
      ActorRef<Wire> gateway,
      Consumer<RunEvent.Transferred> traffic,
      Runnable onUnreadableAnswer) {
    super(context);
    this.name = name;
    this.gateway = gateway;
    this.traffic = traffic;
    this.onUnreadableAnswer = onUnreadableAnswer;
  }

  /**
   * Makes the actor.
   *
   * @param onUnreadableAnswer called if an answer cannot be decoded, so that the worker is removed
   *     from the cluster
   */
  static Behavior<Command> create(
      String name,
      ActorRef<Wire> gateway,
      Consumer<RunEvent.Transferred> traffic,
      Runnable onUnreadableAnswer) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(new Tick(), REMIND_EVERY);
          return Behaviors.setup(
              context -> new Channel(context, name, gateway, traffic, onUnreadableAnswer));
        });
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::guarded).build();
  }

  /**
   * Handles a message without ever throwing. If this actor stopped, the order that it holds would
   * never be answered.
   */
  private Behavior<Command> guarded(Command command) {
    try {
      return handle(command);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (command instanceof Wire && e instanceof RuntimeException) {
        onUnreadableAnswer.run();
      } else if (open != null) {
        answer(Answer.Failed.by(e));
      }
      return this;
    }
  }

  private Behavior<Command> handle(Command command) {
    if (command instanceof Forward forward) {
      open = forward.request;
      outgoing = Frames.cut(++number, Wire.ORDERS.encode(forward.request.order()));
      send();
    } else if (command instanceof Lose) {
      if (open != null) {
        answer(new Answer.Lost(name));
      }
      return Behaviors.stopped();
    } else if (command instanceof Wire.Frame frame && frame.number() == number && open != null) {
      quiet = false;
      traffic.accept(new RunEvent.Transferred(0, frame.bytes().length));
      incoming.add(frame).map(Wire.ANSWERS::decode).ifPresent(this::answer);
    } else if (command instanceof Wire.Missing missing && missing.number() == number && quiet) {
      send();
    } else if (command instanceof Tick && open != null) {
      if (quiet) {
        gateway.tell(new Wire.Reminder(number));
      }
      quiet = true;
    }
    return this;
  }

  private void send() {
    quiet = false;
    for (Wire.Frame frame : outgoing) {
      gateway.tell(frame);
      traffic.accept(new RunEvent.Transferred(frame.bytes().length, 0));
    }
  }

  private void answer(Answer answer) {
    requireNonNull(open).answer(answer);
    open = null;
    outgoing = List.of();
  }
}
