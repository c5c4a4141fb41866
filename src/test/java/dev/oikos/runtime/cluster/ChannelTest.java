package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.WorkerRunExecutor;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.Rows;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Host;
import dev.oikos.runtime.actors.Node;
import dev.oikos.runtime.actors.NodeLost;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.Request;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.util.io.Build;
import dev.oikos.util.io.Resources;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class ChannelTest {
  private static final ActorTestKit KIT = ActorTestKit.create();
  private static final Duration SOON = Duration.ofSeconds(20);
  private static final Duration QUIET = Duration.ofMillis(100);

  private final TestProbe<Request.Reply> replies = KIT.createTestProbe();

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  private Request request(Order order, int tag) {
    return new Request(order, replies.ref(), tag);
  }

  private static ActorRef<Gateway.Command> gateway(ActorRef<Request> host, Duration silence) {
    RunExecutor runs = new WorkerRunExecutor(Catalogue.builtIn());
    return KIT.spawn(
        Gateway.create(
            new Gateway.Targets(host, runs, KIT.system().ignoreRef(), event -> {}), silence));
  }

  private static Wire.Welcome welcome(ActorRef<Wire> channel) {
    return new Wire.Welcome(ActorRefResolver.get(KIT.system()).toSerializationFormat(channel));
  }

  @Test
  void aLargeOrderIsCarriedOutOnceThoughFramesAreLostBothWays() {
    TestProbe<Request> host = KIT.createTestProbe();
    ActorRef<Gateway.Command> gateway = gateway(host.ref(), SOON);
    ActorRef<Host.Command> channel =
        KIT.spawn(Channel.create(lossy(gateway.narrow()), event -> {}));
    gateway.tell(welcome(lossy(channel.narrow())));
    double[] large = new Random(1).doubles(100_000).toArray();
    BlockState state = new BlockState(0, List.of(new Rows.Column("capital", large)));
    channel.tell(
        request(
            new Order.Place(List.of(new Order.Placed(new BlockSpec(0, 0, 0, 1, 1, null), state))),
            7));
    Request arrived = host.receiveMessage(SOON);
    arrived.answer(
        new Answer.Saved(List.of(((Order.Place) arrived.order()).blocks().get(0).state())));

    Request.Reply reply = replies.receiveMessage(SOON);
    assertThat(reply.tag()).isEqualTo(7);
    assertThat(((Answer.Saved) reply.answer()).states().get(0).byName().get("capital"))
        .isEqualTo(large);
    host.expectNoMessage(QUIET);
    replies.expectNoMessage(QUIET);
  }

  /** Serializes each message, drops the second, and sends every other one twice. */
  private static ActorRef<Wire> lossy(ActorRef<Wire> target) {
    AtomicInteger count = new AtomicInteger();
    WireSerializer serializer = new WireSerializer();
    return KIT.spawn(
        Behaviors.<Wire>receiveMessage(
            message -> {
              byte[] bytes = serializer.toBinary(message);
              assertThat(bytes.length).isLessThan(250 * 1024);
              if (count.incrementAndGet() != 2) {
                target.tell((Wire) serializer.fromBinary(bytes, serializer.manifest(message)));
                target.tell(message);
              }
              return Behaviors.same();
            }));
  }

  @Test
  void anAnswerThatCannotBeReadCountsAsTheLossOfItsWorkerAndEndsNothingElse() {
    ActorRef<Host.Command> channel =
        KIT.spawn(Channel.create(KIT.system().ignoreRef(), event -> {}));
    channel.tell(request(new Order.Close(), 1));
    channel.tell(new Wire.Frame(0, 1, 1, true, new byte[] {99, 1, 2}));
    replies.expectTerminated(channel, SOON);
    replies.expectNoMessage(QUIET);
  }

  @Test
  void aGatewayBeatsAndStopsWhenTheCoordinatorIsSilent() {
    TestProbe<Wire> channel = KIT.createTestProbe();
    ActorRef<Gateway.Command> gateway = gateway(KIT.system().ignoreRef(), Link.BEAT_EVERY);
    gateway.tell(welcome(channel.ref()));
    channel.expectMessage(SOON, new Wire.Heartbeat(0, 0, 0));
    replies.expectTerminated(gateway, SOON);
  }

  @Test
  void ordersToALostWorkerFailAtOnceWhetherTheyCameBeforeOrAfter() {
    try (Actors actors = new Actors(1, ConfigFactory.empty())) {
      Behavior<Request> lostAtItsFirstOrder =
          Behaviors.receiveMessage(order -> Behaviors.stopped());
      Node node = new Node("w", 1, 1, actors.spawn(lostAtItsFirstOrder, Props.empty()));
      for (int order = 0; order < 2; order++) {
        assertThatThrownBy(() -> actors.ask(node, new Order.Close(), Answer.Done.class))
            .isInstanceOf(NodeLost.class)
            .hasMessage("w");
      }
      assertThat(actors.isAlive()).isTrue();
    }
  }

  @Test
  void aWorkerOfAnotherVersionIsRefusedWithTheReason() {
    Function<String, Optional<String>> message =
        build ->
            new CoordinatorMembership.Software(Build.name(), List.of())
                .mismatch(new Wire.Hello(build, List.of(), "", 1, 1, 1));
    assertThat(message.apply("0.9"))
        .get()
        .asString()
        .contains("the worker runs Oikos 0.9", Build.name());
    assertThat(message.apply(Build.name())).isEmpty();
    assertThat(message.apply(Resources.version())).isPresent();
  }
}
