package dev.oikos.runtime.cluster;

import static dev.oikos.runtime.cluster.CoordinatorMembership.KEY;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.BehaviorBuilder;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.actor.typed.receptionist.Receptionist;
import akka.cluster.ClusterEvent.MemberEvent;
import akka.cluster.Member;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.JoinSeedNodes;
import akka.cluster.typed.Leave;
import akka.cluster.typed.Subscribe;
import akka.pattern.StatusReply;
import dev.oikos.error.RunFailedException;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.Compute;
import dev.oikos.runtime.actors.Host;
import dev.oikos.runtime.actors.RunEvent;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * The actor on a worker's side of membership. It joins the cluster, finds the coordinator, asks to
 * be admitted, and answers with how the membership ended.
 *
 * <pre>
 * applying → working → leaving, where each state may be the last
 * </pre>
 */
final class WorkerMembership {
  private static final Duration TICK_EVERY = Duration.ofMillis(200);
  private static final Duration LEAVE_TIMEOUT = Duration.ofSeconds(3);

  sealed interface Command permits Serve, Wire, Listed, Changed, Tick, TimeUp {}

  /**
   * Join the cluster, and work until the membership ends.
   *
   * @param build the name of this one, which takes files to be read and so is no work for the actor
   * @param patience how long to wait to be admitted
   * @param silence how long to go without a message from the coordinator after that
   */
  record Serve(
      Worker.Spec spec,
      String build,
      Address seed,
      Duration patience,
      Duration silence,
      BooleanSupplier stopWanted,
      ActorRef<StatusReply<End>> replyTo)
      implements Command {}

  private record Listed(Set<ActorRef<Wire>> coordinators) implements Command {}

  private record Changed(Member member) implements Command {}

  private record Tick() implements Command {}

  private record TimeUp() implements Command {}

  /** How a membership ends, unless by a refusal, which is a failure. */
  enum End {
    NOT_ADMITTED,
    /** The worker has lost the coordinator, or been put out of the cluster. */
    CUT_OFF,
    /** The coordinator has ended, or a stop was wanted. */
    DONE
  }

  private final ActorContext<Command> context;
  private final TimerScheduler<Command> timers;
  private final Worker.Spec spec;

  private final Serve serve;
  private final Cluster cluster;
  private final Wire.Hello hello;
  private Set<ActorRef<Wire>> coordinators = Set.of();

  private WorkerMembership(
      ActorContext<Command> context, TimerScheduler<Command> timers, Serve serve) {
    this.context = context;
    this.timers = timers;
    spec = serve.spec;

    this.serve = serve;
    cluster = Cluster.get(context.getSystem());
    ActorRef<Host.Command> host =
        context.spawn(Host.create(spec.plugins(), spec.listener()), "host", Compute.DISPATCHER);
    Gateway.Targets targets =
        new Gateway.Targets(
            host.narrow(), spec.runs(), context.getSelf().narrow(), spec.listener());
    ActorRef<?> gateway = context.spawn(Gateway.create(targets, serve.silence), "gateway");
    context.watch(host);
    context.watch(gateway);
    String path = ActorRefResolver.get(context.getSystem()).toSerializationFormat(gateway);
    long uid = cluster.selfMember().uniqueAddress().longUid();
    List<String> plugins = spec.plugins().fingerprints();
    long memory = Runtime.getRuntime().maxMemory();
    hello = new Wire.Hello(serve.build, plugins, path, uid, spec.threads(), memory);
  }

  /** Makes the actor, which waits for {@link Serve}. */
  static Behavior<Command> create() {
    return Behaviors.withTimers(
        timers ->
            Behaviors.receive(
                (context, command) ->
                    command instanceof Serve serve
                        ? new WorkerMembership(context, timers, serve).join()
                        : Behaviors.unhandled()));
  }

  private Behavior<Command> join() {
    ActorRef<MemberEvent> changes =
        context.messageAdapter(MemberEvent.class, event -> new Changed(event.member()));
    cluster.subscriptions().tell(Subscribe.create(changes, MemberEvent.class));
    akka.actor.Address seed =
        new akka.actor.Address("akka", Actors.SYSTEM, serve.seed.akkaHost(), serve.seed.port());
    cluster.manager().tell(new JoinSeedNodes(List.of(seed)));
    ActorRef<Receptionist.Listing> listings =
        context.messageAdapter(
            Receptionist.Listing.class, found -> new Listed(found.getServiceInstances(KEY)));
    context.getSystem().receptionist().tell(Receptionist.subscribe(KEY, listings));
    timers.startTimerWithFixedDelay(new Tick(), TICK_EVERY);
    timers.startSingleTimer(new TimeUp(), serve.patience);
    return applying();
  }

  private Behavior<Command> applying() {
    return member()
        .onMessage(Listed.class, listed -> !listed.coordinators.isEmpty(), this::found)
        .onMessage(
            Tick.class,
            tick -> serve.stopWanted.getAsBoolean() ? end(End.DONE) : tellCoordinator(hello))
        .onMessage(Wire.Welcome.class, welcome -> working())
        .onMessage(Wire.Refusal.class, this::refused)
        .onMessage(TimeUp.class, late -> end(End.NOT_ADMITTED))
        .build();
  }

  private Behavior<Command> found(Listed listed) {
    coordinators = listed.coordinators;
    return tellCoordinator(hello);
  }

  private Behavior<Command> refused(Wire.Refusal refusal) {
    String message = "The coordinator refused this worker: " + refusal.reason();
    return leaving(StatusReply.error(new RunFailedException(message)));
  }

  private Behavior<Command> working() {
    Address own = ClusterSettings.addressOf(context.getSystem());
    spec.listener()
        .accept(RunEvent.information("Joined " + spec.coordinator() + " as " + own + "."));
    return member()
        .onMessage(
            Tick.class,
            tick -> serve.stopWanted.getAsBoolean(),
            tick -> leaving(StatusReply.success(End.DONE)))
        .build();
  }

  /** Announces the departure, so that the others need not wait for the failure detector. */
  private Behavior<Command> leaving(StatusReply<End> end) {
    cluster.manager().tell(Leave.create(cluster.selfMember().address()));
    timers.startSingleTimer(new TimeUp(), LEAVE_TIMEOUT);
    return Behaviors.receive(Command.class)
        .onMessage(Changed.class, this::endsMembership, changed -> end(end))
        .onMessage(TimeUp.class, late -> end(end))
        .onSignal(Terminated.class, stopped -> Behaviors.same())
        .build();
  }

  /** What ends a membership, whether or not the worker has been admitted. */
  private BehaviorBuilder<Command> member() {
    return Behaviors.receive(Command.class)
        .onMessage(
            Wire.Dismissal.class,
            dismissal -> {
              tellCoordinator(new Wire.Goodbye(hello.uid()));
              return end(End.DONE);
            })
        .onMessage(Changed.class, this::endsMembership, changed -> end(End.CUT_OFF))
        .onSignal(Terminated.class, stopped -> end(End.CUT_OFF));
  }

  private boolean endsMembership(Changed changed) {
    return CoordinatorMembership.isOut(changed.member)
        && (changed.member.uniqueAddress().longUid() == hello.uid()
            || changed.member.hasRole(ClusterSettings.COORDINATOR));
  }

  private Behavior<Command> tellCoordinator(Wire message) {
    coordinators.forEach(coordinator -> coordinator.tell(message));
    return Behaviors.same();
  }

  private Behavior<Command> end(End end) {
    return end(StatusReply.success(end));
  }

  private Behavior<Command> end(StatusReply<End> end) {
    serve.replyTo.tell(end);
    return Behaviors.stopped();
  }
}
