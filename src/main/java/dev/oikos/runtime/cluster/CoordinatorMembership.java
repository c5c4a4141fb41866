package dev.oikos.runtime.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.BehaviorBuilder;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.cluster.ClusterEvent.MemberEvent;
import akka.cluster.ClusterEvent.ReachabilityEvent;
import akka.cluster.ClusterEvent.ReachableMember;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.Join;
import akka.cluster.typed.Subscribe;
import dev.oikos.model.Plugins;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.Node;
import dev.oikos.runtime.actors.Request;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.util.io.Build;
import dev.oikos.util.io.TextFormat;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The actor on the coordinator's side of membership. It forms the cluster, admits the workers whose
 * build and plug-ins match its own, and removes those that it cannot reach.
 */
final class CoordinatorMembership {
  /** The key under which workers find the coordinator. */
  static final ServiceKey<Wire> KEY = ServiceKey.create(Wire.class, "coordinator");

  sealed interface Command permits Wire, Dismiss, Changed, Reached, Expel {}

  /** Tell every worker that the coordinator has ended. */
  record Dismiss() implements Command {}

  private record Changed(Member member) implements Command {}

  private record Reached(Member member, boolean reachable) implements Command {}

  /** Remove a member from the cluster. */
  private record Expel(long uid) implements Command {}

  /** What a worker must have too, to give the same results. */
  record Software(String build, List<String> plugins) {
    /** Why a worker would not give the same results as this node, if it would not. */
    Optional<String> mismatch(Wire.Hello hello) {
      if (!hello.build().equals(build)) {
        return Optional.of(
            "the worker runs Oikos %s and the coordinator %s. Install the same build on both, such as a copy of one archive."
                .formatted(hello.build(), build));
      }
      if (!hello.plugins().equals(plugins)) {
        return Optional.of(
            "the worker's plug-ins are %s and the coordinator's %s. Pass the same --plugin files to both."
                .formatted(hello.plugins(), plugins));
      }
      return Optional.empty();
    }
  }

  private record Admitted(Node node, ActorRef<Wire> gateway) {}

  private final ActorContext<Command> context;
  private final TimerScheduler<Command> timers;
  private final Software own;
  private final Consumer<List<Node>> workers;
  private final Consumer<RunEvent> listener;
  private final Cluster cluster;
  private final ActorRefResolver resolver;
  private final Map<Long, Member> members = new HashMap<>();
  private final Set<Long> refused = new HashSet<>();
  private final Map<Long, Admitted> admitted = new LinkedHashMap<>();

  private CoordinatorMembership(
      ActorContext<Command> context,
      TimerScheduler<Command> timers,
      Software own,
      Consumer<List<Node>> workers,
      Consumer<RunEvent> listener) {
    this.context = context;
    this.timers = timers;
    this.own = own;
    this.workers = workers;
    this.listener = listener;
    cluster = Cluster.get(context.getSystem());
    resolver = ActorRefResolver.get(context.getSystem());
  }

  /** Makes the actor, which tells {@code workers} of each change in who is admitted. */
  static Behavior<Command> create(
      Plugins plugins, Consumer<List<Node>> workers, Consumer<RunEvent> listener) {
    // The build's name takes files to be read, which is no work for the actor.
    Software own = new Software(Build.name(), plugins.fingerprints());
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers ->
                    new CoordinatorMembership(context, timers, own, workers, listener).form()));
  }

  private Behavior<Command> form() {
    ActorRef<MemberEvent> changes =
        context.messageAdapter(MemberEvent.class, event -> new Changed(event.member()));
    cluster.subscriptions().tell(Subscribe.create(changes, MemberEvent.class));
    ActorRef<ReachabilityEvent> reach =
        context.messageAdapter(
            ReachabilityEvent.class,
            event -> new Reached(event.member(), event instanceof ReachableMember));
    cluster.subscriptions().tell(Subscribe.create(reach, ReachabilityEvent.class));
    cluster.manager().tell(Join.create(cluster.selfMember().address()));
    context.getSystem().receptionist().tell(Receptionist.register(KEY, context.getSelf().narrow()));
    return admitting();
  }

  private Behavior<Command> admitting() {
    return watching()
        .onMessage(Wire.Hello.class, hello -> members.containsKey(hello.uid()), this::judge)
        .onMessage(Dismiss.class, dismiss -> dismissing())
        .build();
  }

  private Behavior<Command> dismissing() {
    admitted.values().forEach(worker -> worker.gateway.tell(new Wire.Dismissal()));
    return watching()
        .onMessage(
            Wire.Hello.class,
            hello -> {
              resolver.<Wire>resolveActorRef(hello.gateway()).tell(new Wire.Dismissal());
              return Behaviors.same();
            })
        .build();
  }

  /** Follows the members, in either state. */
  private BehaviorBuilder<Command> watching() {
    return Behaviors.receive(Command.class)
        .onMessage(Changed.class, changed -> change(changed.member))
        .onMessage(Reached.class, this::reach)
        .onMessage(Expel.class, expel -> expel(expel.uid))
        .onMessage(Wire.Goodbye.class, goodbye -> expel(goodbye.uid()));
  }

  static boolean isOut(Member member) {
    return List.of(MemberStatus.down(), MemberStatus.removed(), MemberStatus.exiting())
        .contains(member.status());
  }

  private Behavior<Command> change(Member member) {
    long uid = member.uniqueAddress().longUid();
    if (isOut(member)) {
      drop(uid);
    } else if (!member.hasRole(ClusterSettings.COORDINATOR)) {
      members.put(uid, member);
    }
    return Behaviors.same();
  }

  private Behavior<Command> reach(Reached reached) {
    Expel expel = new Expel(reached.member.uniqueAddress().longUid());
    if (reached.reachable) {
      timers.cancel(expel);
    } else {
      timers.startSingleTimer(
          expel, context.getSystem().settings().config().getDuration(ClusterFile.SETTLING));
    }
    return Behaviors.same();
  }

  private Behavior<Command> expel(long uid) {
    Member member = members.get(uid);
    if (member != null) {
      cluster.manager().tell(new Down(member.address()));
    }
    drop(uid);
    return Behaviors.same();
  }

  private void drop(long uid) {
    members.remove(uid);
    Admitted worker = admitted.remove(uid);
    if (worker != null) {
      // The list changes before the channel's end reports the loss, so that the run does not choose
      // this worker again when it recovers.
      publish();
      context.stop(worker.node.host());
    }
  }

  private Behavior<Command> judge(Wire.Hello hello) {
    ActorRef<Wire> gateway = resolver.resolveActorRef(hello.gateway());
    String name = gateway.path().address().hostPort().replace(Actors.SYSTEM + "@", "");
    Optional<String> mismatch = own.mismatch(hello);
    if (mismatch.isPresent()) {
      gateway.tell(new Wire.Refusal(mismatch.get()));
      if (refused.add(hello.uid())) {
        listener.accept(RunEvent.workerWarning("Refused worker " + name + ": " + mismatch.get()));
      }
      return Behaviors.same();
    }
    boolean known = admitted.containsKey(hello.uid());
    Admitted worker = admitted.computeIfAbsent(hello.uid(), uid -> admit(name, hello, gateway));
    gateway.tell(new Wire.Welcome(resolver.toSerializationFormat(worker.node.host())));
    if (!known) {
      String threads = TextFormat.count(hello.threads(), "thread");
      listener.accept(RunEvent.information("Worker " + name + " joined with " + threads + "."));
      publish();
    }
    return Behaviors.same();
  }

  private Admitted admit(String name, Wire.Hello hello, ActorRef<Wire> gateway) {
    ActorRef<Request> channel = context.spawnAnonymous(Channel.create(gateway, listener)).narrow();
    context.watchWith(channel, new Expel(hello.uid()));
    return new Admitted(new Node(name, hello.threads(), hello.memory(), channel), gateway);
  }

  private void publish() {
    workers.accept(admitted.values().stream().map(Admitted::node).toList());
    listener.accept(new RunEvent.Workers(admitted.size()));
  }
}
