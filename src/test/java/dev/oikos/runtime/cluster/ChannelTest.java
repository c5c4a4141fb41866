package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.WorkerRunExecutor;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.Rows;
import dev.oikos.runtime.actors.Answer;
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

  private Channel.Forward forward(Order order, int tag) {
    return new Channel.Forward(new Request(order, replies.ref()::tell, tag));
  }

  @Test
  void aLargeOrderIsCarriedOutOnceThoughFramesAreLostBothWays() {
    TestProbe<Request> host = KIT.createTestProbe();
    ActorRef<Gateway.Command> gateway =
        KIT.spawn(
            Gateway.create(
                host.ref(),
                new WorkerRunExecutor(Catalogue.builtIn()),
                message -> {},
                event -> {}));
    ActorRef<Channel.Command> channel =
        KIT.spawn(Channel.create("w", lossy(gateway.narrow()), bytes -> {}, () -> {}));
    gateway.tell(
        new Wire.Welcome(
            akka.actor.typed.ActorRefResolver.get(KIT.system())
                .toSerializationFormat(lossy(channel.narrow()))));
    double[] large = new Random(1).doubles(100_000).toArray();
    BlockState state = new BlockState(0, List.of(new Rows.Column("capital", large)));

    channel.tell(
        forward(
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
  void anAnswerThatCannotBeReadPutsTheWorkerOutAndEndsNothingElse() {
    TestProbe<String> membership = KIT.createTestProbe();
    ActorRef<Channel.Command> channel =
        KIT.spawn(
            Channel.create(
                "w",
                KIT.<Wire>createTestProbe().ref(),
                bytes -> {},
                () -> membership.ref().tell("garbled")));
    channel.tell(forward(new Order.Close(), 1));
    channel.tell(new Wire.Frame(1, 0, 1, new byte[] {99, 1, 2}));
    membership.expectMessage(SOON, "garbled");
    channel.tell(new Channel.Lose());
    assertThat(replies.receiveMessage(SOON).answer()).isEqualTo(new Answer.Lost("w"));
  }

  @Test
  void aLostWorkersChannelStopsAndItsOrdersAreAnsweredAtOnce() {
    ActorRef<Channel.Command> channel =
        KIT.spawn(Channel.create("w", KIT.<Wire>createTestProbe().ref(), bytes -> {}, () -> {}));
    Channel.Entrance entrance = new Channel.Entrance("w", channel);
    entrance.accept(forward(new Order.Close(), 1).request());
    entrance.lose();
    entrance.accept(forward(new Order.Close(), 2).request());
    KIT.createTestProbe().expectTerminated(channel, SOON);
    entrance.accept(forward(new Order.Close(), 3).request());
    assertThat(replies.receiveSeveralMessages(3, SOON))
        .extracting(Request.Reply::answer)
        .containsOnly(new Answer.Lost("w"));
  }

  @Test
  void aWorkerOfAnotherVersionIsRefusedWithTheReason() {
    Function<String, Optional<String>> message =
        build ->
            CoordinatorMembership.mismatch(
                new Wire.Hello(build, List.of(), "", 1, 1, 1), Catalogue.builtIn());
    assertThat(message.apply("0.9"))
        .get()
        .asString()
        .contains("the worker runs Oikos 0.9", Build.name());
    assertThat(message.apply(Build.name())).isEmpty();
    assertThat(message.apply(Resources.version())).isPresent();
  }
}
