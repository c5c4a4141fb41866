package dev.oikos.cluster;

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
import dev.oikos.actors.Actors;
import dev.oikos.actors.Host;
import dev.oikos.io.Build;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;

/** A worker's membership: it joins, finds the coordinator, offers itself, and reports the end. */
final class WorkerMembership extends AbstractBehavior<WorkerMembership.Command> {
  private static final Duration OFFER_EVERY = Duration.ofMillis(200);

  sealed interface Command {}

  private record Listed(Set<ActorRef<Wire>> coordinators) implements Command {}

  private record Heard(Wire verdict) implements Command {}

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

  private final AtomicReference<Admission> standing;
  private final Wire.Hello hello;
  private final TimerScheduler<Command> timers;
  private Set<ActorRef<Wire>> coordinators = Set.of();

  /**
   * Silence is counted in ticks, so that a worker that was frozen first reads what came meanwhile.
   */
  private final long mostSilentTicks;

  private long silentTicks;

  private WorkerMembership(
      ActorContext<Command> context,
      TimerScheduler<Command> timers,
      Worker.Offer offer,
      Address seed,
      Duration silence,
      AtomicReference<Admission> standing) {
    super(context);
    this.timers = timers;
    timers.startSingleTimer(new Tick(), OFFER_EVERY);
    mostSilentTicks = silence.dividedBy(OFFER_EVERY);
    this.standing = standing;
    ActorRef<Command> self = context.getSelf();
    ActorRef<Host.Command> host =
        context.spawn(Host.create(offer.catalogue(), offer.listener()), "host");
    ActorRef<Gateway.Command> gateway =
        context.spawn(
            Gateway.create(
                host.narrow(),
                offer.runs(),
                verdict -> self.tell(new Heard(verdict)),
                offer.listener()),
            "gateway",
            ClusterSettings.OWN_THREAD);
    context.watch(host);
    context.watch(gateway);
    Cluster cluster = Cluster.get(context.getSystem());
    hello =
        new Wire.Hello(
            Build.name(),
            offer.catalogue().plugins(),
            ActorRefResolver.get(context.getSystem()).toSerializationFormat(gateway),
            cluster.selfMember().uniqueAddress().longUid(),
            offer.threads(),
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
            listing -> new Listed(listing.getServiceInstances(Roster.KEY)));
    context.getSystem().receptionist().tell(Receptionist.subscribe(Roster.KEY, listings));
  }

  static Behavior<Command> create(
      Worker.Offer offer, Address seed, Duration silence, AtomicReference<Admission> standing) {
    return Behaviors.withTimers(
        timers ->
            Behaviors.setup(
                context -> new WorkerMembership(context, timers, offer, seed, silence, standing)));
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
    } else if (command instanceof MemberChanged changed && Roster.isOut(changed.member)) {
      boolean self = changed.member.uniqueAddress().longUid() == hello.uid();
      return self || changed.member.hasRole(ClusterSettings.COORDINATOR) ? end(new CutOff()) : this;
    } else if (command instanceof Heard heard) {
      return hear(heard.verdict);
    } else if (command instanceof Tick) {
      // One at a time, because ticks that had piled up would count as a long silence.
      timers.startSingleTimer(new Tick(), OFFER_EVERY);
      if (standing.get() instanceof Working && ++silentTicks > mostSilentTicks) {
        return end(new CutOff());
      }
    }
    if (standing.get() instanceof Applying) {
      coordinators.forEach(coordinator -> coordinator.tell(hello));
    }
    return this;
  }

  private Behavior<Command> hear(Wire verdict) {
    if (verdict instanceof Wire.Refusal refusal) {
      return end(new Refused(refusal.reason()));
    }
    if (verdict instanceof Wire.Dismissal) {
      coordinators.forEach(coordinator -> coordinator.tell(new Wire.Goodbye(hello.uid())));
      return end(new Dismissed());
    }
    silentTicks = 0;
    if (verdict instanceof Wire.Welcome) {
      standing.updateAndGet(now -> now instanceof Applying ? new Working() : now);
    }
    return this;
  }

  /** The first end is the one that counts. */
  private Behavior<Command> end(Admission last) {
    standing.updateAndGet(now -> now instanceof Applying || now instanceof Working ? last : now);
    return this;
  }
}
