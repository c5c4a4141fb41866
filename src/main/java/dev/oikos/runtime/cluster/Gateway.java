package dev.oikos.runtime.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.Request;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.simulation.Question;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A worker's end of a {@link Channel}. It passes each order to the host once, however often it
 * arrives, and keeps the last answer in case that is lost.
 */
final class Gateway extends AbstractBehavior<Gateway.Command> {

  sealed interface Command permits Wire, Replied {}

  private record Replied(Request.Reply reply) implements Command {}

  private final ActorRef<Request> host;
  private final RunExecutor runs;
  private final Consumer<Wire> membership;
  private final Consumer<RunEvent> listener;
  private final Frames incoming = new Frames();
  private List<Wire.Frame> outgoing = List.of();
  private @Nullable ActorRef<Wire> channel;
  private int number;
  private long sentAt;
  private long stepBeganAt;
  private long period = -1;

  private Gateway(
      ActorContext<Command> context,
      ActorRef<Request> host,
      RunExecutor runs,
      Consumer<Wire> membership,
      Consumer<RunEvent> listener) {
    super(context);
    this.host = host;
    this.runs = runs;
    this.membership = membership;
    this.listener = listener;
  }

  /**
   * Makes the actor.
   *
   * @param membership receives the messages about membership: a welcome, a heartbeat, a refusal or
   *     a dismissal
   */
  static Behavior<Command> create(
      ActorRef<Request> host,
      RunExecutor runs,
      Consumer<Wire> membership,
      Consumer<RunEvent> listener) {
    return Behaviors.setup(context -> new Gateway(context, host, runs, membership, listener));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::handle).build();
  }

  private Behavior<Command> handle(Command command) {
    if (command instanceof Wire.Frame frame) {
      listener.accept(new RunEvent.Transferred(0, frame.bytes().length));
      if (frame.count() > 1) {
        // Heartbeats queue behind the frames of a long order, so each such frame counts as a
        // heartbeat.
        membership.accept(new Wire.Heartbeat());
      }
      if (frame.number() > number) {
        incoming.add(frame).ifPresent(bytes -> execute(frame.number(), Wire.ORDERS.decode(bytes)));
      }
    } else if (command instanceof Replied replied) {
      answer(replied.reply);
    } else if (command instanceof Wire.Reminder reminder) {
      remind(reminder.number());
    } else if (command instanceof Wire message) {
      if (message instanceof Wire.Welcome welcome) {
        channel = ActorRefResolver.get(getContext().getSystem()).resolveActorRef(welcome.channel());
      }
      membership.accept(message);
    }
    return this;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A run that fails is an answer like any other.
  private void execute(int newNumber, Order order) {
    number = newNumber;
    outgoing = List.of();
    stepBeganAt = System.nanoTime();
    period =
        order instanceof Order.Step step && step.question() instanceof Question.Act act
            ? act.period()
            : -1;
    ActorRef<Command> self = getContext().getSelf();
    Request request = new Request(order, reply -> self.tell(new Replied(reply)), number);
    if (order instanceof Order.RunRemotely whole) {
      runs.exchange(whole).thenAccept(request::answer);
    } else {
      host.tell(request);
    }
  }

  private void answer(Request.Reply reply) {
    if (reply.tag() == number) {
      outgoing = Frames.cut(number, Wire.ANSWERS.encode(reply.answer()));
      send();
      if (period >= 0) {
        listener.accept(new RunEvent.Stepped(period + 1, System.nanoTime() - stepBeganAt));
      }
    }
  }

  private void remind(int asked) {
    // Several reminders may have piled up during a stall. Send the answer again only once for all
    // of them.
    boolean justSent = System.nanoTime() - sentAt < Channel.REMIND_EVERY.toNanos() / 2;
    if (asked > number && channel != null) {
      channel.tell(new Wire.Missing(asked));
    } else if (asked == number && !justSent) {
      send();
    }
  }

  private void send() {
    sentAt = System.nanoTime();
    for (int i = 0; channel != null && i < outgoing.size(); i++) {
      channel.tell(outgoing.get(i));
      listener.accept(new RunEvent.Transferred(outgoing.get(i).bytes().length, 0));
    }
  }
}
