package dev.oikos.runtime.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.oikos.error.RunFailedException;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Plugins;
import dev.oikos.runtime.simulation.AgentsReport;
import dev.oikos.runtime.simulation.Block;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.runtime.simulation.Headcount;
import dev.oikos.runtime.simulation.LoadedModel;
import dev.oikos.runtime.simulation.Neighbourhood;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One node's households. It fans each order out to their actors and answers for all of them. */
public final class Host extends AbstractBehavior<Host.Command> {

  public sealed interface Command permits Request, BlockAnswer {}

  /**
   * One block's answer. Orders are numbered by round, so that a late answer to an earlier order can
   * be ignored.
   */
  record BlockAnswer(long round, int block, Answer answer) implements Command {}

  private final Plugins catalogue;
  private final Consumer<RunEvent> listener;
  private final NavigableMap<Integer, ActorRef<HouseholdType.Work>> blocks = new TreeMap<>();

  /** The same blocks, for the neighbourhood to read between periods. */
  private final List<Block> placedBlocks = new ArrayList<>();

  private @Nullable Neighbourhood neighbourhood;
  private final List<BlockAnswer> answers = new ArrayList<>();
  private @Nullable LoadedModel model;
  private @Nullable Replica policy;
  private @Nullable Request current;

  /** Each block's last headcount. The market is told only their sum. */
  private List<Headcount> headcounts = List.of();

  private long households;
  private long round;
  private int awaited;

  private Host(ActorContext<Command> context, Plugins catalogue, Consumer<RunEvent> listener) {
    super(context);
    this.catalogue = catalogue;
    this.listener = listener;
  }

  public static Behavior<Command> create(Plugins catalogue, Consumer<RunEvent> listener) {
    return Behaviors.setup(context -> new Host(context, catalogue, listener));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(BlockAnswer.class, received -> guarded(() -> collect(received)))
        .onMessage(Request.class, request -> guarded(() -> execute(request)))
        .onSignal(Terminated.class, stopped -> guarded(Host::throwBlockStopped))
        .build();
  }

  private static void throwBlockStopped() {
    throw new RunFailedException("A household actor stopped unexpectedly.");
  }

  private Behavior<Command> guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      answers.clear();
      round++;
      requireNonNull(current).answer(Answer.Failed.by(e));
    }
    return this;
  }

  /** A new order takes the place of one that is still being carried out. */
  private void execute(Request request) {
    current = request;
    round++;
    answers.clear();
    Order order = request.order();
    if (order instanceof Order.Open open) {
      clear();
      model = new LoadedModel(open.model(), catalogue);
      request.answer(new Answer.Done());
    } else if (order instanceof Order.Close) {
      clear();
      request.answer(new Answer.Done());
    } else if (order instanceof Order.Place place) {
      place.blocks().forEach(this::place);
      listener.accept(new RunEvent.Hosting(households));
      request.answer(new Answer.Done());
    } else if (order instanceof Order.Link) {
      neighbourhood = new Neighbourhood(requireNonNull(model), List.copyOf(placedBlocks));
      request.answer(new Answer.Wanted(neighbourhood.wanted()));
    } else if (order instanceof Order.Share share) {
      requireNonNull(neighbourhood).share(share.households());
      request.answer(new Answer.Shown(neighbourhood.shown()));
    } else if (order instanceof Order.Save save) {
      fanOut(blocks.subMap(save.from(), save.to()).values(), order);
    } else {
      Order.Step step = (Order.Step) order;
      policy = step.policy() == null ? policy : step.policy();
      if (neighbourhood != null) {
        neighbourhood.refresh(step.seen());
      }
      fanOut(blocks.values(), new Order.Step(step.question().within(headcounts), policy));
    }
  }

  private void clear() {
    for (ActorRef<HouseholdType.Work> block : blocks.values()) {
      getContext().unwatch(block);
      getContext().stop(block);
    }
    blocks.clear();
    placedBlocks.clear();
    neighbourhood = null;
    households = 0;
    policy = null;
    headcounts = List.of();

    listener.accept(new RunEvent.Hosting(0));
  }

  private void place(Order.Placed placed) {
    LoadedModel open = requireNonNull(model);
    int id = placed.spec().id();
    Block block = new Block(open, placed.spec(), placed.state());
    ActorRef<HouseholdType.Work> actor =
        getContext()
            .spawnAnonymous(HouseholdType.create(id, block, getContext().getSelf().narrow()));
    getContext().watch(actor);
    blocks.put(id, actor);
    placedBlocks.add(block);
    households += (long) placed.spec().members() * open.model().economies();
  }

  private void fanOut(Collection<ActorRef<HouseholdType.Work>> actors, Order order) {
    HouseholdType.Work work = new HouseholdType.Work(round, order, policy);
    awaited = actors.size();
    actors.forEach(actor -> actor.tell(work));
  }

  private void collect(BlockAnswer received) {
    if (received.round != round) {
      return;
    }
    answers.add(received);
    if (answers.size() == awaited) {
      requireNonNull(current).answer(combined());
      answers.clear();
    }
  }

  private Answer combined() {
    answers.sort(Comparator.comparingInt(BlockAnswer::block));
    List<AgentsReport> reports = new ArrayList<>(answers.size());
    List<BlockState> states = new ArrayList<>();
    for (BlockAnswer received : answers) {
      if (received.answer instanceof Answer.Reported tallied) {
        reports.add(tallied.report());
      } else if (received.answer instanceof Answer.Saved saved) {
        states.addAll(saved.states());
      } else {
        return received.answer;
      }
    }
    if (reports.isEmpty()) {
      return new Answer.Saved(states);
    }
    AgentsReport merged = AgentsReport.merge(reports);
    // An answer about trial prices has no headcounts, since nobody has moved.
    headcounts = merged.headcounts().isEmpty() ? headcounts : merged.headcounts();
    return new Answer.Reported(
        merged.joined(), neighbourhood == null ? new double[0] : neighbourhood.shown());
  }
}
