package dev.oikos.runtime.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.Request;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.simulation.Question;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The actor at a worker's end of a {@link Channel}. It passes orders to the host or the executor of
 * whole runs, and their answers back. It stops when the coordinator has been silent for too long.
 */
final class Gateway {
  sealed interface Command permits Wire, Replied, Tick {}

  private record Replied(Request.Reply reply) implements Command {}

  private record Tick() implements Command {}

  /**
   * Where a gateway sends what arrives.
   *
   * @param membership is told of each {@link Wire.Verdict}
   */
  record Targets(
      ActorRef<Request> host,
      RunExecutor runs,
      ActorRef<Wire> membership,
      Consumer<RunEvent> listener) {}

  /** A period that the host is working on. */
  private record Step(long period, long beganAt) {}

  private final ActorContext<Command> context;
  private final Targets targets;
  private final Link<Answer, Order> link;
  private final ActorRef<Request.Reply> replyTo;
  private final Map<Integer, Step> steps = new HashMap<>();

  /**
   * Silence is counted in ticks and not by the clock. A worker whose process was frozen then reads
   * the heartbeats that came meanwhile, before it decides that it is cut off.
   */
  private final long mostSilentTicks;

  private long silentTicks;

  private Gateway(
      ActorContext<Command> context, Targets targets, Duration silence, String channel) {
    this.context = context;
    this.targets = targets;
    ActorRef<Wire> peer = ActorRefResolver.get(context.getSystem()).resolveActorRef(channel);
    link = new Link<>(Wire.ANSWERS, Wire.ORDERS, peer::tell, targets.listener);
    replyTo = context.messageAdapter(Request.Reply.class, Replied::new);
    mostSilentTicks = silence.dividedBy(Link.BEAT_EVERY);
    context.scheduleOnce(Link.BEAT_EVERY, context.getSelf(), new Tick());
  }

  /** Makes the actor, which waits for a welcome. Frames that overtake that will be sent again. */
  static Behavior<Command> create(Targets targets, Duration silence) {
    return Behaviors.receive(
        (context, command) -> {
          if (command instanceof Wire.Verdict) {
            targets.membership.tell((Wire) command);
          }
          return command instanceof Wire.Welcome welcome
              ? new Gateway(context, targets, silence, welcome.channel()).connected()
              : Behaviors.same();
        });
  }

  private Behavior<Command> connected() {
    return Behaviors.receive(Command.class)
        .onMessage(Wire.class, this::receive)
        .onMessage(Replied.class, replied -> answer(replied.reply))
        .onMessage(Tick.class, tick -> beat())
        .build();
  }

  private Behavior<Command> receive(Wire wire) {
    silentTicks = 0;
    if (wire instanceof Wire.Verdict) {
      targets.membership.tell(wire);
    }
    link.receive(wire, this::execute);
    return Behaviors.same();
  }

  private void execute(Order order, int tag) {
    if (order instanceof Order.Step step && step.question() instanceof Question.Act act) {
      steps.put(tag, new Step(act.period(), System.nanoTime()));
    }
    Request request = new Request(order, replyTo, tag);
    if (order instanceof Order.ForRuns) {
      targets.runs.execute(request);
    } else {
      targets.host.tell(request);
    }
  }

  private Behavior<Command> answer(Request.Reply reply) {
    link.send(reply.answer(), reply.tag());
    Step step = steps.remove(reply.tag());
    if (step != null) {
      targets.listener.accept(
          new RunEvent.Stepped(step.period + 1, System.nanoTime() - step.beganAt));
    }
    return Behaviors.same();
  }

  private Behavior<Command> beat() {
    link.beat();
    // Each tick schedules the next. A repeating timer would pile up ticks during a stall, and they
    // would count as a long silence.
    context.scheduleOnce(Link.BEAT_EVERY, context.getSelf(), new Tick());
    return ++silentTicks > mostSilentTicks ? Behaviors.stopped() : Behaviors.same();
  }
}
