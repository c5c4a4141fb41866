package dev.oikos.runtime.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Host;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.Request;
import dev.oikos.runtime.actors.RunEvent;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The actor that stands in on the coordinator for one worker's host: it carries requests over a
 * {@link Link}, and their answers back. It fails at an answer that it cannot read, and the worker
 * then counts as lost.
 */
final class Channel {
  private record Tick() implements Host.Command {}

  private final Link<Order, Answer> link;

  /** The requests that await an answer, by the tags under which they were sent. */
  private final Map<Integer, Request> open = new HashMap<>();

  private int lastTag;

  private Channel(ActorRef<Wire> gateway, Consumer<RunEvent> listener) {
    link = new Link<>(Wire.ORDERS, Wire.ANSWERS, gateway::tell, listener);
  }

  static Behavior<Host.Command> create(ActorRef<Wire> gateway, Consumer<RunEvent> listener) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(new Tick(), Link.BEAT_EVERY);
          return new Channel(gateway, listener).connected();
        });
  }

  private Behavior<Host.Command> connected() {
    return Behaviors.receive(Host.Command.class)
        .onMessage(Request.class, this::send)
        .onMessage(Wire.class, this::receive)
        .onMessage(
            Tick.class,
            tick -> {
              link.beat();
              return Behaviors.same();
            })
        .build();
  }

  private Behavior<Host.Command> send(Request request) {
    try {
      link.send(request.order(), ++lastTag);
      open.put(lastTag, request);
    } catch (RuntimeException | OutOfMemoryError e) {
      request.answer(Answer.Failed.by(e));
    }
    return Behaviors.same();
  }

  private Behavior<Host.Command> receive(Wire wire) {
    try {
      link.receive(
          wire,
          (answer, tag) ->
              Optional.ofNullable(open.remove(tag)).ifPresent(request -> request.answer(answer)));
    } catch (OutOfMemoryError e) {
      open.values().forEach(request -> request.answer(Answer.Failed.by(e)));
      open.clear();
    }
    return Behaviors.same();
  }
}
