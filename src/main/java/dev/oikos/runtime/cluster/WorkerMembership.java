package dev.oikos.runtime.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.actor.typed.receptionist.Receptionist;
import akka.cluster.ClusterEvent;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.JoinSeedNodes;
import akka.cluster.typed.Subscribe;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.Host;
import dev.oikos.util.io.Build;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A worker's side of membership. It joins the cluster, finds the coordinator, asks to be admitted,
 * and records how the membership ends.
 */
final class WorkerMembership extends AbstractBehavior<WorkerMembership.Command> {
  private static final Duration TICK_EVERY = Duration.ofMillis(200);

  sealed interface Command {}

  private record Listed(Set<ActorRef<Wire>> coordinators) implements Command {}

  private record Received(Wire message) implements Command {}

  private record MemberChanged(akka.cluster.Member member) implements Command {}

  private record Tick() implements Command {}

  /** How far a worker has got. It is read from outside the actor. */
  sealed interface Admission {}

  record Applying() implements Admission {}

  record Working() implements Admission {}

  record Dismissed() implements Admission {}

  record Refused(String reason) implements Admission {}

  /** It has lost the coordinator, or been put out of the cluster. */
  record CutOff() implements Admission {}

  private final AtomicReference<Admission> admission;
  private final Wire.Hello hello;
  private final TimerScheduler<Command> timers;
  private Set<ActorRef<Wire>> coordinators = Set.of();

  /**
   * The coordinator's silence is counted in ticks and not by the clock. A worker whose process was
   * frozen then reads the heartbeats that came meanwhile, before it decides that it is cut off.
   */
  private final long mostSilentTicks;

  private long silentTicks;

  private WorkerMembership(
      ActorContext<Command> context,
      TimerScheduler<Command> timers,
      Worker.Spec spec,
      Address seed,
      Duration silence,
      AtomicReference<Admission> admission) {
    super(context);
    this.timers = timers;
    timers.startSingleTimer(new Tick(), TICK_EVERY);
    mostSilentTicks = silence.dividedBy(TICK_EVERY);
    this.admission = admission;
    ActorRef<Command> self = context.getSelf();
    ActorRef<Host.Command> host =
        context.spawn(Host.create(spec.catalogue(), spec.listener()), "host");
    ActorRef<Gateway.Command> gateway =
        context.spawn(
            Gateway.create(
                host.narrow(),
                spec.runs(),
                message -> self.tell(new Received(message)),
                spec.listener()),
            "gateway",
            ClusterSettings.OWN_THREAD);
    context.watch(host);
    context.watch(gateway);
    Cluster cluster = Cluster.get(context.getSystem());
    hello =
        new Wire.Hello(
            Build.name(),
            spec.catalogue().fingerprints(),
            ActorRefResolver.get(context.getSystem()).toSerializationFormat(gateway),
            cluster.selfMember().uniqueAddress().longUid(),
            spec.threads(),
            Runtime.getRuntime().maxMemory());
    ActorRef<ClusterEvent.MemberEvent> changes =
        context.messageAdapter(
            ClusterEvent.MemberEvent.class, event -> new MemberChanged(event.member()));
    cluster.subscriptions().tell(Subscribe.create(changes, ClusterEvent.MemberEvent.class));

    cluster
        .manager()
        .tell(
            new JoinSeedNodes(
                List.of(
                    new akka.actor.Address("akka", Actors.SYSTEM, seed.akkaHost(), seed.port()))));
    ActorRef<Receptionist.Listing> listings =
        context.messageAdapter(
            Receptionist.Listing.class,
            listing -> new Listed(listing.getServiceInstances(CoordinatorMembership.KEY)));
    context
        .getSystem()
        .receptionist()
        .tell(Receptionist.subscribe(CoordinatorMembership.KEY, listings));
  }

  static Behavior<Command> create(
      Worker.Spec spec, Address seed, Duration silence, AtomicReference<Admission> admission) {
    return Behaviors.withTimers(
        timers ->
            Behaviors.setup(
                context -> new WorkerMembership(context, timers, spec, seed, silence, admission)));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::handle)
        .onSignal(Terminated.class, stopped -> end(new CutOff()))
        .onSignal(PostStop.class, stopped -> end(new CutOff()))
        .build();
  }

  private Behavior<Command> handle(Command command) {
    if (command instanceof Listed found && !found.coordinators.isEmpty()) {
      coordinators = found.coordinators;
    } else if (command instanceof MemberChanged changed
        && CoordinatorMembership.isOut(changed.member)) {
      boolean self = changed.member.uniqueAddress().longUid() == hello.uid();
      return self || changed.member.hasRole(ClusterSettings.COORDINATOR) ? end(new CutOff()) : this;
    } else if (command instanceof Received received) {
      return receive(received.message);
    } else if (command instanceof Tick) {
      // Each tick schedules the next. A repeating timer would pile up ticks during a stall, and
      // they would count as a long silence.
      timers.startSingleTimer(new Tick(), TICK_EVERY);
      if (admission.get() instanceof Working && ++silentTicks > mostSilentTicks) {
        return end(new CutOff());
      }
    }
    if (admission.get() instanceof Applying) {
      coordinators.forEach(coordinator -> coordinator.tell(hello));
    }
    return this;
  }

  private Behavior<Command> receive(Wire message) {
    if (message instanceof Wire.Refusal refusal) {
      return end(new Refused(refusal.reason()));
    }
    if (message instanceof Wire.Dismissal) {
      coordinators.forEach(coordinator -> coordinator.tell(new Wire.Goodbye(hello.uid())));
      return end(new Dismissed());
    }
    silentTicks = 0;
    if (message instanceof Wire.Welcome) {
      admission.updateAndGet(now -> now instanceof Applying ? new Working() : now);
    }
    return this;
  }

  /** Records how the membership ended, unless an earlier end is recorded already. */
  private Behavior<Command> end(Admission last) {
    admission.updateAndGet(now -> now instanceof Applying || now instanceof Working ? last : now);
    return this;
  }
}
