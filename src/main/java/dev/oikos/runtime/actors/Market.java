package dev.oikos.runtime.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import dev.oikos.error.RunFailedException;
import dev.oikos.learning.policy.Replica;
import dev.oikos.runtime.simulation.AgentsReport;
import dev.oikos.runtime.simulation.MarketClearing;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The actor that runs the periods: it sends prices and shocks to every node, adds up their answers,
 * and passes experience to the learner and its versions of the policy back.
 */
public final class Market extends AbstractBehavior<Market.Command> {
  /** Period t acts on version t − LAG, so that the learner and the households work at once. */
  public static final int LAG = 2;

  private static final long LONGEST_TIMER_NANOS = 100_000_000;

  sealed interface Command permits Advance, VersionReady, LearnerFailed, Tick, Request.Reply {}

  /**
   * Run at least one period, and go on up to period {@code until} unless a pause is wanted first.
   */
  record Advance(long until, CompletableFuture<Position> result) implements Command {}

  record VersionReady(Replica policy, RunEvent.Published event) implements Command {}

  record LearnerFailed(Answer.Failed failure) implements Command {}

  private record Tick() implements Command {}

  /**
   * Where the market stands between two periods.
   *
   * @param upcoming the versions of the policy that the next periods act on. A simulation has one,
   *     or none if no household learns.
   */
  public record Position(MarketClearing.State state, List<Replica> upcoming) {}

  /**
   * What the market works with, and whom it reports to.
   *
   * @param relay knows the nodes by their places in the list
   * @param sampleSize how many households to sample in a given period
   * @param record receives each period once it has closed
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

  private final Configuration configuration;
  private final @Nullable ActorRef<Learner.Command> learner;
  private final TimerScheduler<Command> timers;
  private final Deque<Replica> upcoming;
  private final List<AgentsReport> reports = new ArrayList<>();
  private MarketClearing.State state;
  private @Nullable Advance advance;
  private MarketClearing.@Nullable Round open;
  private @Nullable Replica lastSent;
  private boolean pausing;
  private long sentAt;
  private long dueAt = System.nanoTime();

  private Market(
      ActorContext<Command> context,
      TimerScheduler<Command> timers,
      Configuration configuration,
      @Nullable ActorRef<Learner.Command> learner,
      Position start) {
    super(context);
    this.timers = timers;
    this.configuration = configuration;
    this.learner = learner;
    state = start.state;
    upcoming = new ArrayDeque<>(start.upcoming);
  }

  static Behavior<Command> create(
      Configuration configuration, @Nullable ActorRef<Learner.Command> learner, Position start) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> new Market(context, timers, configuration, learner, start)));
  }

  @Override
  public Receive<Command> createReceive() {
    BusyThreads busy = BusyThreads.of(getContext().getSystem());
    return newReceiveBuilder().onAnyMessage(command -> busy.during(() -> handle(command))).build();
  }

  private Behavior<Command> handle(Command command) {
    try {
      if (command instanceof Advance next) {
        advance = next;
        pausing = false;
      } else if (command instanceof VersionReady ready) {
        upcoming.add(ready.policy);
        configuration.listener.accept(ready.event);
      } else if (command instanceof LearnerFailed failed) {
        throw failed.failure.asException("");
      } else if (command instanceof Request.Reply reply) {
        collect(reply);
      }
      proceed();
      return this;
    } catch (NodeLost e) {
      return fail(e);
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      return fail(new RunFailedException(Failures.describe(e), e));
    }
  }

  private Behavior<Command> fail(RuntimeException cause) {
    requireNonNull(advance).result.completeExceptionally(cause);
    return Behaviors.ignore();
  }

  /**
   * Starts the next period, or reports the pause. It does nothing while a node's answer or a
   * version of the policy is still awaited.
   */
  private void proceed() {
    if (advance == null || open != null || advance.result.isDone()) {
      return;
    }
    boolean training = learner != null;
    if (pausing) {
      if (!training || upcoming.size() == LAG + 1) {
        advance.result.complete(new Position(state, List.copyOf(upcoming)));
      }
    } else if (!(training && upcoming.isEmpty()) && due()) {
      send(training ? upcoming.remove() : upcoming.peek());
    }
  }

  private boolean due() {
    long early = dueAt - System.nanoTime();
    if (early <= 0 || configuration.pauseWanted.getAsBoolean()) {
      return true;
    }
    timers.startSingleTimer(new Tick(), Duration.ofNanos(Math.min(early, LONGEST_TIMER_NANOS)));
    return false;
  }

  private void send(@Nullable Replica policy) {
    sentAt = System.nanoTime();
    // Timers fire late, so the pace is kept on average, but a long stall is not made up for.
    dueAt = Math.max(dueAt, sentAt - LONGEST_TIMER_NANOS) + (long) (1e9 / configuration.pace);
    Replica changed = policy == lastSent ? null : policy;
    lastSent = policy;
    ask(
        configuration.clearing.open(state, configuration.sampleSize.applyAsInt(state.period())),
        changed);
  }

  private void ask(MarketClearing.Round round, @Nullable Replica changed) {
    open = round;
    for (int node = 0; node < configuration.nodes.size(); node++) {
      Order step = new Order.Step(round.question(), changed, configuration.relay.seenBy(node));
      configuration
          .nodes
          .get(node)
          .host()
          .accept(new Request(step, getContext().getSelf()::tell, node));
    }
  }

  private void collect(Request.Reply reply) {
    if (reply.answer() instanceof Answer.Failed failed && learner != null) {
      throw failed.asException("In training step " + state.period() + ": ");
    }
    Answer.Reported reported = NodeLost.expect(reply.answer(), Answer.Reported.class);
    reports.add(reported.report());
    configuration.relay.take(reply.tag(), reported.shown());
    long waited = System.nanoTime() - sentAt;
    configuration.listener.accept(
        new RunEvent.Waited(configuration.nodes.get(reply.tag()).name(), waited));
    if (reports.size() < configuration.nodes.size()) {
      return;
    }
    AgentsReport report = AgentsReport.merge(reports);
    reports.clear();
    if (open instanceof MarketClearing.Search search) {
      ask(search.next().apply(report), null);
      return;
    }
    MarketClearing.Closed closed =
        configuration.clearing.close((MarketClearing.OpenPeriod) requireNonNull(open), report);
    state = closed.next();
    open = null;
    if (learner != null) {
      learner.tell(
          new Learner.Learn(
              closed.period(),
              closed.question().prices(),
              report.experience(),
              getContext().getSelf()));
    }
    pausing =
        state.period() >= requireNonNull(advance).until || configuration.pauseWanted.getAsBoolean();
    try {
      if (!pausing) {
        // The next period starts before this one is recorded, so that the households work in the
        // meantime.
        proceed();
      }
    } finally {
      configuration.record.accept(closed);
    }
    configuration.listener.accept(new RunEvent.Stepped(closed.period() + 1, waited));
  }
}
