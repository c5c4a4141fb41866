package dev.oikos.runtime.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.internal.receptionist.DefaultServiceKey;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.Join;
import akka.cluster.typed.Subscribe;
import dev.oikos.model.Plugins;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.Node;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.util.io.Build;
import dev.oikos.util.io.TextFormat;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The coordinator's side of membership. It forms the cluster, admits the workers whose build and
 * plug-ins match its own, and removes those that it cannot reach.
 */
final class CoordinatorMembership extends AbstractBehavior<CoordinatorMembership.Command> {
  /**
   * The key under which workers find the coordinator. Akka makes the name of the message type part
   * of a key, so the name is fixed here even though the class has moved. A worker of any release
   * can then find the coordinator, and be told if their builds differ.
   */
  static final ServiceKey<Wire> KEY =
      new DefaultServiceKey<>("coordinator", "dev.oikos.runtime.Wire");

  private static final Duration HEARTBEAT_EVERY = Duration.ofMillis(400);

  sealed interface Command permits Wire, Dismiss, Changed, Reached, Expel, Tick {}

  /** Tell every worker that the coordinator has ended. */
  record Dismiss() implements Command {}

  private record Changed(Member member) implements Command {}

  private record Reached(Member member, boolean reachable) implements Command {}

  /** Remove a member from the cluster. */
  private record Expel(long uid) implements Command {}

  private record Tick() implements Command {}

  private record Admitted(Node node, Channel.Entrance entrance, ActorRef<Wire> gateway) {}

  private final ConnectedWorkers connected;
  private final Plugins catalogue;
  private final Consumer<RunEvent> listener;
  private final ActorRefResolver resolver;
  private final TimerScheduler<Command> timers;
  private final Duration settling;
  private final Map<Long, Member> members = new HashMap<>();
  private final Set<Long> refused = new HashSet<>();
  private final Map<Long, Admitted> admitted = new LinkedHashMap<>();
  private boolean dismissing;

  private CoordinatorMembership(
      ActorContext<Command> context,
      TimerScheduler<Command> timers,
      ConnectedWorkers connected,
      Plugins catalogue,
      Consumer<RunEvent> listener) {
    super(context);
    this.timers = timers;
    settling = context.getSystem().settings().config().getDuration(ClusterFile.SETTLING);
    timers.startTimerWithFixedDelay(new Tick(), HEARTBEAT_EVERY);
    this.connected = connected;
    this.catalogue = catalogue;
    this.listener = listener;
    resolver = ActorRefResolver.get(context.getSystem());
    Cluster cluster = Cluster.get(context.getSystem());
    ActorRef<ClusterEvent.MemberEvent> changes =
        context.messageAdapter(
            ClusterEvent.MemberEvent.class, event -> new Changed(event.member()));
    cluster.subscriptions().tell(Subscribe.create(changes, ClusterEvent.MemberEvent.class));
    ActorRef<ClusterEvent.ReachabilityEvent> reach =
        context.messageAdapter(
            ClusterEvent.ReachabilityEvent.class,
            event -> new Reached(event.member(), event instanceof ClusterEvent.ReachableMember));
    cluster.subscriptions().tell(Subscribe.create(reach, ClusterEvent.ReachabilityEvent.class));
    cluster.manager().tell(Join.create(cluster.selfMember().address()));
    context.getSystem().receptionist().tell(Receptionist.register(KEY, context.getSelf().narrow()));
  }

  static Behavior<Command> create(
      ConnectedWorkers connected, Plugins catalogue, Consumer<RunEvent> listener) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers ->
                    new CoordinatorMembership(context, timers, connected, catalogue, listener)));
  }

  static boolean isOut(Member member) {
    return List.of(MemberStatus.down(), MemberStatus.removed(), MemberStatus.exiting())
        .contains(member.status());
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::handle).build();
  }

  private Behavior<Command> handle(Command command) {
    if (command instanceof Wire.Hello hello && members.containsKey(hello.uid())) {
      answerHello(hello);
    } else if (command instanceof Wire.Goodbye goodbye) {
      expel(goodbye.uid());
    } else if (command instanceof Changed changed) {
      change(changed.member);
    } else if (command instanceof Reached reached) {
      Expel expel = new Expel(reached.member.uniqueAddress().longUid());
      if (reached.reachable) {
        timers.cancel(expel);
      } else {
        timers.startSingleTimer(expel, settling);
      }
    } else if (command instanceof Expel expel) {
      expel(expel.uid);
    } else if (command instanceof Tick) {
      admitted.values().forEach(worker -> worker.gateway.tell(new Wire.Heartbeat()));
    } else if (command instanceof Dismiss) {
      dismissing = true;
      admitted.values().forEach(worker -> worker.gateway.tell(new Wire.Dismissal()));
    }
    return this;
  }

  private void change(Member member) {
    long uid = member.uniqueAddress().longUid();
    if (isOut(member)) {
      drop(uid);
    } else if (!member.hasRole(ClusterSettings.COORDINATOR)) {
      members.put(uid, member);
    }
  }

  private void expel(long uid) {
    Member member = members.get(uid);
    if (member != null) {
      Cluster.get(getContext().getSystem()).manager().tell(new Down(member.address()));
    }
    drop(uid);
  }

  private void drop(long uid) {
    members.remove(uid);
    Admitted worker = admitted.remove(uid);
    if (worker != null) {
      // Update the list of workers before reporting the loss, so that the run does not choose this
      // worker again when it recovers.
      publish();
      worker.entrance.lose();
    }
  }

  private void answerHello(Wire.Hello hello) {
    ActorRef<Wire> gateway = resolver.resolveActorRef(hello.gateway());
    String name = gateway.path().address().hostPort().replace(Actors.SYSTEM + "@", "");
    Optional<String> mismatch = mismatch(hello, catalogue);
    if (dismissing) {
      gateway.tell(new Wire.Dismissal());
    } else if (mismatch.isPresent()) {
      gateway.tell(new Wire.Refusal(mismatch.get()));
      if (refused.add(hello.uid())) {
        listener.accept(RunEvent.workerWarning("Refused worker " + name + ": " + mismatch.get()));
      }
    } else {
      boolean known = admitted.containsKey(hello.uid());
      Admitted worker = admitted.computeIfAbsent(hello.uid(), uid -> admit(name, hello, gateway));
      gateway.tell(new Wire.Welcome(resolver.toSerializationFormat(worker.entrance.channel())));
      if (!known) {
        String message =
            "Worker " + name + " joined with " + TextFormat.count(hello.threads(), "thread") + ".";
        listener.accept(RunEvent.information(message));
        publish();
      }
    }
  }

  /** Why a worker would not give the same results as this node, if it would not. */
  static Optional<String> mismatch(Wire.Hello hello, Plugins catalogue) {
    if (!hello.build().equals(Build.name())) {
      return Optional.of(
          "the worker runs Oikos "
              + hello.build()
              + " and the coordinator "
              + Build.name()
              + ". Install the same build on both, such as a copy of one archive.");
    }
    if (!hello.plugins().equals(catalogue.fingerprints())) {
      return Optional.of(
          "the worker's plug-ins are "
              + hello.plugins()
              + " and the coordinator's "
              + catalogue.fingerprints()
              + ". Pass the same --plugin files to both.");
    }
    return Optional.empty();
  }

  private Admitted admit(String name, Wire.Hello hello, ActorRef<Wire> gateway) {
    Consumer<RunEvent.Transferred> traffic =
        bytes -> {
          connected.count(bytes.sent() + bytes.received());
          listener.accept(bytes);
        };
    ActorRef<Command> self = getContext().getSelf();
    Runnable onUnreadableAnswer = () -> self.tell(new Expel(hello.uid()));
    ActorRef<Channel.Command> channel =
        getContext().spawnAnonymous(Channel.create(name, gateway, traffic, onUnreadableAnswer));
    Channel.Entrance host = new Channel.Entrance(name, channel);
    return new Admitted(new Node(name, hello.threads(), hello.memory(), host), host, gateway);
  }

  private void publish() {
    connected.set(admitted.values().stream().map(Admitted::node).toList());
    listener.accept(new RunEvent.Workers(admitted.size()));
  }
}
