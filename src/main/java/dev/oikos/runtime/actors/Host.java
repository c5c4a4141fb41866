package dev.oikos.runtime.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.StashBuffer;
import dev.oikos.model.Plugins;
import dev.oikos.runtime.simulation.Block;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The actor of one node's agents. It carries out orders one at a time: it passes each on to the
 * blocks, and answers for all of them.
 */
public final class Host {
  /** Orders wait only behind one that a failed attempt has left, so few ever do. */
  private static final int MOST_WAITING = 1000;

  /** Not sealed, because a channel that stands in for a distant host adds messages of its own. */
  public interface Command {}

  private final ActorContext<Command> context;
  private final StashBuffer<Command> waiting;
  private final Compute compute;
  private final Plugins plugins;
  private final Consumer<RunEvent> listener;
  private final NavigableMap<Integer, ActorRef<Request>> blocks = new TreeMap<>();

  private Host(
      ActorContext<Command> context,
      StashBuffer<Command> waiting,
      Plugins plugins,
      Consumer<RunEvent> listener) {
    this.context = context;
    this.waiting = waiting;
    compute = Compute.of(context.getSystem());
    this.plugins = plugins;
    this.listener = listener;
  }

  /** Makes the actor, which belongs on {@link Compute#DISPATCHER}. Its blocks run where it does. */
  public static Behavior<Command> create(Plugins plugins, Consumer<RunEvent> listener) {
    return Behaviors.setup(
        context ->
            Behaviors.withStash(
                MOST_WAITING, waiting -> new Host(context, waiting, plugins, listener).vacant()));
  }

  private Behavior<Command> vacant() {
    return taking(this::replace);
  }

  private Behavior<Command> ready(HostedAgents agents) {
    return taking(request -> execute(request, agents));
  }

  /** Waits for the blocks' answers, each of which has its place in the array as its tag. */
  private Behavior<Command> collecting(
      Request request, HostedAgents agents, Answer[] answers, int awaited) {
    if (awaited == 0) {
      request.answer(compute.attempt(() -> agents.combine(List.of(answers)), Answer.Failed::by));
      return waiting.unstashAll(ready(agents));
    }
    return Behaviors.receiveMessage(
        message -> {
          if (message instanceof Request.Reply reply) {
            answers[reply.tag()] = reply.answer();
            return collecting(request, agents, answers, awaited - 1);
          }
          waiting.stash(message);
          return Behaviors.same();
        });
  }

  /** Takes the next request, and answers with the failure if the work on it fails. */
  private Behavior<Command> taking(Function<Request, Behavior<Command>> work) {
    return Behaviors.receive(Command.class)
        .onMessage(
            Request.class,
            request ->
                compute.attempt(
                    () -> work.apply(request), e -> answer(request, Answer.Failed.by(e))))
        .build();
  }

  private static <T> Behavior<T> answer(Request request, Answer answer) {
    request.answer(answer);
    return Behaviors.same();
  }

  /** Drops the agents, and prepares for others if the order is to open. */
  private Behavior<Command> replace(Request request) {
    blocks.values().forEach(context::stop);
    blocks.clear();
    listener.accept(new RunEvent.Hosting(0));
    Behavior<Command> next =
        request.order() instanceof Order.Open open
            ? ready(new HostedAgents(open.model(), plugins))
            : vacant();
    request.answer(new Answer.Done());
    return next;
  }

  private Behavior<Command> execute(Request request, HostedAgents agents) {
    Order order = request.order();
    if (order instanceof Order.Step step) {
      return fanOut(agents.prepare(step), blocks, request, agents);

    } else if (order instanceof Order.Save save) {
      return fanOut(order, blocks.subMap(save.from(), save.to()), request, agents);
    } else if (order instanceof Order.Place place) {
      for (Order.Placed placed : place.blocks()) {
        Behavior<Request> block = block(agents.place(placed));
        blocks.put(
            placed.spec().id(), context.spawnAnonymous(block, DispatcherSelector.sameAsParent()));
      }
      listener.accept(new RunEvent.Hosting(agents.count()));
      return answer(request, new Answer.Done());
    } else if (order instanceof Order.Link) {
      return answer(request, agents.link());
    } else if (order instanceof Order.Share share) {
      return answer(request, agents.share(share));
    }
    return replace(request);
  }

  private Behavior<Command> fanOut(
      Order order, Map<Integer, ActorRef<Request>> to, Request request, HostedAgents agents) {
    int asked = 0;
    for (ActorRef<Request> block : to.values()) {
      block.tell(new Request(order, context.getSelf().narrow(), asked++));
    }
    return collecting(request, agents, new Answer[asked], asked);
  }

  /** The actor of one type of agent, or of one block of a large type, in every economy at once. */
  private Behavior<Request> block(Block block) {
    return Behaviors.receiveMessage(request -> answer(request, perform(request.order(), block)));
  }

  private Answer perform(Order order, Block block) {
    Supplier<Answer> work =
        order instanceof Order.Step step
            ? () -> new Answer.Reported(block.answer(step.question(), step.policy()), new double[0])
            : () -> new Answer.Saved(List.of(block.save()));
    return compute.attempt(work, Answer.Failed::by);
  }
}
