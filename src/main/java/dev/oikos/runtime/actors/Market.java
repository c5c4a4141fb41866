package dev.oikos.runtime.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.BehaviorBuilder;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.pattern.StatusReply;
import dev.oikos.learning.policy.Replica;
import dev.oikos.runtime.simulation.AgentsReport;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.MarketClearing.OpenPeriod;
import dev.oikos.runtime.simulation.MarketClearing.Round;
import dev.oikos.runtime.simulation.MarketClearing.Search;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The actor that runs the periods: it sends prices and shocks to every node, adds up their answers,
 * and passes experience to the learner and its versions of the policy back.
 *
 * <pre>
 * paused → opening → searching → stepping → pausing → paused
 *             ▲   (0 or more times)  │
 *             └──────────────────────┘
 * </pre>
 */
public final class Market {
  /** Period t acts on version t − LAG, so that the learner and the agents work at once. */
  public static final int LAG = 2;

  private static final long LONGEST_TIMER_NANOS = 100_000_000;

  sealed interface Command permits Advance, VersionReady, Failed, Tick, Request.Reply {}

  /**
   * Run at least one period, and go on up to period {@code until} unless a pause is wanted first.
   */
  record Advance(long until, ActorRef<StatusReply<Position>> replyTo) implements Command {}

  record VersionReady(Replica policy, RunEvent.Published event) implements Command {}

  /** The learner has failed, or a node is lost. */
  record Failed(Throwable cause) implements Command {}

  private record Tick() implements Command {}

  /**
   * Where the market stands between two periods.
   *
   * @param upcoming the versions of the policy that the next periods act on. A simulation has one,
   *     or none if no agent learns.
   */
  public record Position(MarketClearing.State state, List<Replica> upcoming) {}

  /**
   * What the market works with, and whom it reports to.
   *
   * @param relay knows the nodes by their places in the list
   * @param sampleSize how many agents to sample in a given period
   * @param record receives each period once it has closed, while the agents work on the next
   * @param pace the most periods a second
   */
  public record Configuration(
      MarketClearing clearing,
      List<Node> nodes,
      Relay relay,
      LongToIntFunction sampleSize,
      Consumer<MarketClearing.Closed> record,
      BooleanSupplier pauseWanted,
      double pace,
      Consumer<RunEvent> listener) {}

  private final ActorContext<Command> context;
  private final TimerScheduler<Command> timers;
  private final Configuration configuration;
  private final @Nullable ActorRef<Learner.Command> learner;

  private final Deque<Replica> upcoming;

  private MarketClearing.State state;
  private @Nullable Replica lastSent;

  private long openedAt;
  private long dueAt = System.nanoTime();

  private Market(
      ActorContext<Command> context,
      TimerScheduler<Command> timers,
      Configuration configuration,
      @Nullable ActorRef<Learner.Command> learner,
      Position start) {
    this.context = context;
    this.timers = timers;
    this.configuration = configuration;
    this.learner = learner;
    state = start.state;
    upcoming = new ArrayDeque<>(start.upcoming);
    configuration.nodes.forEach(
        node -> context.watchWith(node.host(), new Failed(new NodeLost(node))));
  }

  /** Makes the actor, which belongs on {@link Compute#DISPATCHER}. */
  static Behavior<Command> create(
      Configuration configuration, @Nullable ActorRef<Learner.Command> learner, Position start) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> new Market(context, timers, configuration, learner, start).paused()));
  }

  private Behavior<Command> paused() {
    return Behaviors.receive(Command.class)
        .onMessage(Advance.class, advance -> guarded(advance, () -> opening(advance)))
        .onMessage(Failed.class, failed -> failed(failed.cause))
        .build();
  }

  /** Waits for the period's version of the policy and for its time, and then sets its prices. */
  private Behavior<Command> opening(Advance advance) {
    if ((learner != null && upcoming.isEmpty()) || !due()) {
      return running(advance, () -> opening(advance)).build();
    }
    openedAt = System.nanoTime();
    // Timers fire late, so the pace is kept on average, but a long stall is not made up for.
    dueAt = Math.max(dueAt, openedAt - LONGEST_TIMER_NANOS) + (long) (1e9 / configuration.pace);
    Replica policy = learner == null ? upcoming.peek() : upcoming.remove();
    int sampleSize = configuration.sampleSize.applyAsInt(state.period());
    return enter(advance, configuration.clearing.open(state, sampleSize), policy, true);
  }

  /** Puts a round's question to every node, with the policy if they do not have it yet. */
  private Behavior<Command> enter(
      Advance advance, Round round, @Nullable Replica policy, boolean opens) {
    Replica changed = policy == lastSent ? null : policy;
    lastSent = policy;
    int place = 0;
    for (Node node : configuration.nodes) {
      Order step = configuration.relay.order(place, round.question(), changed, opens);
      node.host().tell(new Request(step, context.getSelf().narrow(), place++));
    }
    return round instanceof Search search
        ? searching(advance, search)
        : stepping(advance, (OpenPeriod) round);
  }

  /** Waits for the sums at trial prices, which lead to more trials or to the period's prices. */
  private Behavior<Command> searching(Advance advance, Search search) {
    return gathering(
        advance, report -> enter(advance, search.next().apply(report), lastSent, false));
  }

  /** Waits for the agents to act at the period's prices. */
  private Behavior<Command> stepping(Advance advance, OpenPeriod open) {
    return gathering(advance, report -> close(advance, open, report));
  }

  private Behavior<Command> gathering(
      Advance advance, Function<AgentsReport, Behavior<Command>> next) {
    List<AgentsReport> reports = new ArrayList<>();
    Function<Request.Reply, Behavior<Command>> take =
        reply -> {
          reports.add(report(reply));
          return reports.size() < configuration.nodes.size()
              ? Behaviors.same()
              : next.apply(AgentsReport.merge(reports));
        };
    return running(advance, Behaviors::same)
        .onMessage(Request.Reply.class, reply -> guarded(advance, () -> take.apply(reply)))
        .build();
  }

  private AgentsReport report(Request.Reply reply) {
    if (reply.answer() instanceof Answer.Failed failed && learner != null) {
      throw failed.asException("In training step " + state.period() + ": ");
    }
    Answer.Reported reported = reply.answer().as(Answer.Reported.class);
    configuration.relay.take(reply.tag(), reported.shown());
    String node = configuration.nodes.get(reply.tag()).name();
    configuration.listener.accept(new RunEvent.Waited(node, System.nanoTime() - openedAt));
    return reported.report();
  }

  /**
   * Ends a period, and records it once the next has begun, so that the agents work in the meantime.
   * A slow disk thus holds the run back after one period. Recording is mostly arithmetic, and an
   * actor of its own added a tenth to the processor time of a small economy.
   */
  private Behavior<Command> close(Advance advance, OpenPeriod open, AgentsReport report) {
    RunEvent stepped = new RunEvent.Stepped(state.period() + 1, System.nanoTime() - openedAt);
    MarketClearing.Closed closed = configuration.clearing.close(open, report);
    state = closed.next();
    if (learner != null) {
      learner.tell(
          new Learner.Learn(
              closed.period(), closed.question().prices(), report.experience(), context.getSelf()));
    }
    if (state.period() >= advance.until || configuration.pauseWanted.getAsBoolean()) {
      record(closed, stepped);
      return pausing(advance);
    }
    try {
      return opening(advance);
    } finally {
      // If the next period cannot open, this one's rows may show why.
      record(closed, stepped);
    }
  }

  private void record(MarketClearing.Closed closed, RunEvent stepped) {
    configuration.record.accept(closed);
    configuration.listener.accept(stepped);
  }

  /** Waits for the learner to catch up, so that a checkpoint can be taken. */
  private Behavior<Command> pausing(Advance advance) {
    if (learner != null && upcoming.size() <= LAG) {
      return running(advance, () -> pausing(advance)).build();
    }
    advance.replyTo.tell(StatusReply.success(new Position(state, List.copyOf(upcoming))));
    return paused();
  }

  private Behavior<Command> failed(Throwable cause) {
    return Behaviors.receive(Command.class)
        .onMessage(Advance.class, advance -> fail(advance, cause))
        .build();
  }

  private Behavior<Command> fail(Advance advance, Throwable cause) {
    advance.replyTo.tell(StatusReply.error(cause));
    return failed(cause);
  }

  /**
   * What every state of a running market takes in.
   *
   * @param retry looks again at whatever the state is waiting for
   */
  private BehaviorBuilder<Command> running(Advance advance, Supplier<Behavior<Command>> retry) {
    return Behaviors.receive(Command.class)
        .onMessage(VersionReady.class, ready -> guarded(advance, () -> published(ready, retry)))
        .onMessage(Tick.class, tick -> guarded(advance, retry))
        .onMessage(Failed.class, failed -> fail(advance, failed.cause));
  }

  private Behavior<Command> published(VersionReady ready, Supplier<Behavior<Command>> next) {
    upcoming.add(ready.policy);
    configuration.listener.accept(ready.event);
    return next.get();
  }

  private Behavior<Command> guarded(Advance advance, Supplier<Behavior<Command>> work) {
    return Compute.of(context.getSystem()).attempt(work, cause -> fail(advance, cause));
  }

  /** Whether the pace allows the next period. If not, a tick will ask again. */
  private boolean due() {
    long early = dueAt - System.nanoTime();
    if (early <= 0 || configuration.pauseWanted.getAsBoolean()) {
      return true;
    }
    timers.startSingleTimer(new Tick(), Duration.ofNanos(Math.min(early, LONGEST_TIMER_NANOS)));
    return false;
  }
}
