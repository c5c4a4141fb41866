package dev.oikos.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import dev.oikos.learning.Trainer;
import dev.oikos.rules.Catalogue;
import dev.oikos.rules.Replica;
import dev.oikos.scenario.Settings;
import dev.oikos.simulation.BlockSpec;
import dev.oikos.simulation.BlockState;
import dev.oikos.simulation.Conditions;
import dev.oikos.simulation.Exchange;
import dev.oikos.simulation.Plan;
import dev.oikos.simulation.Probe;
import dev.oikos.simulation.Tally;
import dev.oikos.simulation.Workbench;
import dev.oikos.store.RunEvent;
import dev.oikos.testing.Runs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class ActorsTest {
  private static final ActorTestKit KIT = ActorTestKit.create();
  private static final Duration SOON = Duration.ofSeconds(20);
  private static final Duration QUIET = Duration.ofMillis(100);

  private final TestProbe<Request.Reply> replies = KIT.createTestProbe();

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  private Answer ask(ActorRef<Request> host, Order order) {
    // Through the wire format both ways, as if the host were on another machine.
    host.tell(new Request(Wire.ORDERS.decode(Wire.ORDERS.encode(order)), replies.ref(), 0));
    return Wire.ANSWERS.decode(Wire.ANSWERS.encode(replies.receiveMessage(SOON).answer()));
  }

  private ActorRef<Request> host(Plan plan, Catalogue catalogue, Predicate<BlockSpec> mine) {
    ActorRef<Request> host = KIT.spawn(Host.create(catalogue, event -> {})).narrow();
    assertThat(ask(host, new Order.Open(plan.stage()))).isEqualTo(new Answer.Done());
    ask(
        host,
        new Order.Place(
            plan.layout().outline().stream()
                .filter(mine)
                .map(spec -> new Order.Placed(spec, null))
                .toList()));
    return host;
  }

  @Test
  void hostsAnswerForTheirBlocksAsOnePlainEconomyWould() {
    Settings settings = Runs.settings("ks-mixed", "population.types.learners.behaviour.kind=fixed");
    Plan plan = Plan.simulation(settings);
    List<ActorRef<Request>> hosts =
        List.of(
            host(plan, Catalogue.builtIn(), spec -> spec.id() % 2 == 1),
            host(plan, Catalogue.builtIn(), spec -> spec.id() % 2 == 0));
    Function<Order, Tally> all =
        order ->
            Tally.merge(
                hosts.stream().map(host -> ((Answer.Tallied) ask(host, order)).tally()).toList());
    Exchange exchange = new Exchange(plan);
    Probe plain = new Probe(plan, null, new Workbench(settings.world(), Catalogue.builtIn()));

    Exchange.State state = exchange.open(all.apply(new Order.Begin(exchange.opening())));
    for (int period = 0; period < 3; period++) {
      Conditions conditions = exchange.conditions(state, 50);
      Exchange.Closed closed =
          exchange.close(state, conditions, all.apply(new Order.Step(conditions, null)));
      assertThat(closed).usingRecursiveComparison().isEqualTo(plain.step(50));
      state = closed.next();
    }
  }

  @Test
  void theMarketWaitsForTheVersionThatAPeriodActsOn() {
    Settings settings = Runs.settings("rbc");
    Plan plan = Plan.training(settings, settings.training());
    Exchange exchange = new Exchange(plan);
    ActorRef<Request> host = host(plan, Catalogue.builtIn(), spec -> true);
    Exchange.State start =
        exchange.open(((Answer.Tallied) ask(host, new Order.Begin(exchange.opening()))).tally());
    Trainer trainer = new Trainer(settings.training().task(), settings.training().method(), null);
    TestProbe<Learner.Command> learner = KIT.createTestProbe();
    Market.Script script =
        new Market.Script(
            exchange,
            List.of(new Node("a", 1, 1, host)),
            learner.ref(),
            p -> 0,
            c -> {},
            () -> false,
            Double.POSITIVE_INFINITY,
            e -> {});
    List<Replica> untrained = Collections.nCopies(Market.LAG + 1, trainer.algorithm().replica());
    ActorRef<Market.Command> market =
        KIT.spawn(Market.create(script, new Market.Position(start, untrained)));
    CompletableFuture<Market.Position> result = new CompletableFuture<>();

    market.tell(new Market.Advance(Market.LAG + 2, result));
    List<Learner.Command> early = learner.receiveSeveralMessages(Market.LAG + 1, SOON);
    learner.expectNoMessage(QUIET);
    ActorRef<Learner.Command> real = KIT.spawn(Learner.create(trainer, List.of()));
    early.forEach(real::tell);
    Learner.Learn last = learner.expectMessageClass(Learner.Learn.class, SOON);
    assertThat(last.step()).isEqualTo(Market.LAG + 1);
    assertThat(result).isNotDone();
    real.tell(last);

    assertThat(result)
        .succeedsWithin(SOON)
        .satisfies(at -> assertThat(at.upcoming()).hasSize(Market.LAG + 1).doesNotHaveDuplicates());
    assertThat(trainer.algorithm().memory().updates()).isEqualTo(Market.LAG + 1);
  }

  @Test
  void aLargeOrderIsCarriedOutOnceThoughFramesAreLostBothWays() {
    TestProbe<Request> host = KIT.createTestProbe();
    ActorRef<Gateway.Command> gateway =
        KIT.spawn(Gateway.create(host.ref(), verdict -> {}, event -> {}));
    ActorRef<Channel.Command> channel =
        KIT.spawn(Channel.create("w", lossy(gateway.narrow()), bytes -> {}));
    gateway.tell(
        new Wire.Welcome(
            akka.actor.typed.ActorRefResolver.get(KIT.system())
                .toSerializationFormat(lossy(channel.narrow()))));
    double[] large = new Random(1).doubles(100_000).toArray();
    BlockState state =
        new BlockState(0, large, new double[0], new double[0], new float[0], new double[0]);

    channel.tell(
        new Request(
            new Order.Place(
                List.of(new Order.Placed(new BlockSpec(0, 0, 0, 1, 0, 1, null), state))),
            replies.ref(),
            7));
    Request arrived = host.receiveMessage(SOON);
    arrived.answer(
        new Answer.Saved(List.of(((Order.Place) arrived.order()).blocks().get(0).state())));

    Request.Reply reply = replies.receiveMessage(SOON);
    assertThat(reply.tag()).isEqualTo(7);
    assertThat(((Answer.Saved) reply.answer()).states().get(0).capital()).isEqualTo(large);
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
  void ordersToALostWorkerAreAnsweredAtOnce() {
    ActorRef<Channel.Command> channel =
        KIT.spawn(Channel.create("w", KIT.<Wire>createTestProbe().ref(), bytes -> {}));
    channel.tell(new Request(new Order.Close(), replies.ref(), 1));
    channel.tell(new Channel.Lose());
    channel.tell(new Request(new Order.Close(), replies.ref(), 2));
    assertThat(replies.receiveSeveralMessages(2, SOON))
        .extracting(Request.Reply::answer)
        .containsOnly(new Answer.Lost("w"));
  }

  @Test
  void aWorkerOfAnotherVersionIsRefusedWithTheReason() {
    Function<String, Optional<String>> verdict =
        build ->
            Roster.mismatch(new Wire.Hello(build, List.of(), "", 1, 1, 1), Catalogue.builtIn());
    assertThat(verdict.apply("0.9"))
        .get()
        .asString()
        .contains("the worker runs Oikos 0.9", Wire.build());
    assertThat(verdict.apply(Wire.build())).isEmpty();
  }

  @Test
  void blocksGoToNodesInProportionToTheirThreads() {
    List<AtomicLong> hosted = List.of(new AtomicLong(), new AtomicLong());
    try (Actors actors = new Actors(2, ConfigFactory.empty())) {
      List<Node> nodes = new ArrayList<>();
      for (AtomicLong count : hosted) {
        Consumer<RunEvent> listener = event -> count.set(((RunEvent.Hosting) event).households());
        nodes.add(
            new Node(
                "n",
                1 + 2 * nodes.size(),
                1L << 32,
                actors.spawn(Host.create(Catalogue.builtIn(), listener)).narrow()));
      }
      Plan plan = Plan.simulation(Runs.settings("ks", "population.size=128000"));
      new Placement(actors, plan, nodes).begin(new Exchange(plan).opening());
    }
    assertThat(hosted).extracting(AtomicLong::get).containsExactly(32_000L, 96_000L);
  }
}
