package dev.oikos.runtime.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.pattern.StatusReply;
import com.typesafe.config.ConfigFactory;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.learning.algorithms.Trainer;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.BlockSpec;
import dev.oikos.runtime.cluster.Placement;
import dev.oikos.runtime.simulation.AgentsReport;
import dev.oikos.runtime.simulation.LocalRun;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.testing.LinkFiles;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Witness;
import dev.oikos.util.io.Codec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ActorsTest {
  private static final ActorTestKit KIT = ActorTestKit.create();
  private static final Codec<Order> ORDERS = new Codec<>(Order.class);
  private static final Codec<Answer> ANSWERS = new Codec<>(Answer.class);
  private static final Duration SOON = Duration.ofSeconds(20);
  private static final Duration QUIET = Duration.ofMillis(100);

  private final TestProbe<Request.Reply> replies = KIT.createTestProbe();

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  private Answer ask(ActorRef<Request> host, Order order) {
    // Through the wire format both ways, as if the host were on another machine.
    host.tell(new Request(ORDERS.decode(ORDERS.encode(order)), replies.ref(), 0));
    return ANSWERS.decode(ANSWERS.encode(replies.receiveMessage(SOON).answer()));
  }

  private ActorRef<Request> host(Plan plan, Catalogue catalogue, Predicate<BlockSpec> mine) {
    ActorRef<Request> host = KIT.spawn(Host.create(catalogue, event -> {})).narrow();
    assertThat(ask(host, new Order.Open(plan.model()))).isEqualTo(new Answer.Done());
    ask(
        host,
        new Order.Place(
            plan.layout().outline().stream()
                .filter(mine)
                .map(spec -> new Order.Placed(plan.layout().block(spec.id()), null))
                .toList()));
    return host;
  }

  @Test
  void hostsAnswerForTheirBlocksAsOnePlainEconomyWould() {
    Settings settings = Runs.settings("ks-mixed", "population.types.learners.behaviour.kind=fixed");
    Plan plan = EconomyPlan.simulation(settings).plan();
    List<ActorRef<Request>> hosts =
        List.of(
            host(plan, Catalogue.builtIn(), spec -> spec.id() % 2 == 1),
            host(plan, Catalogue.builtIn(), spec -> spec.id() % 2 == 0));
    MarketClearing clearing = new MarketClearing(plan);
    LocalRun plain = new LocalRun(plan, plan.model().agents(Catalogue.builtIn()), null);

    MarketClearing.State state =
        clearing.firstState(askAll(hosts, new Order.Step(clearing.firstMove(), null)));
    for (int period = 0; period < 3; period++) {
      MarketClearing.OpenPeriod open = (MarketClearing.OpenPeriod) clearing.open(state, 50);

      MarketClearing.Closed closed =
          clearing.close(open, askAll(hosts, new Order.Step(open.question(), null)));
      assertThat(closed).usingRecursiveComparison().isEqualTo(plain.step(50));
      state = closed.next();
    }
  }

  @Test
  void aHostOfConsecutiveBlocksReportsOneHeadcountAndDrawsTheSame() {
    Settings settings =
        Runs.settings(
            "ks-mixed", "population.size=5000 population.types.learners.behaviour.kind=fixed");
    Plan plan = EconomyPlan.simulation(settings).plan();
    List<ActorRef<Request>> hosts =
        List.of(
            host(plan, Catalogue.builtIn(), spec -> spec.id() >= 3),
            host(plan, Catalogue.builtIn(), spec -> spec.id() < 3));
    MarketClearing clearing = new MarketClearing(plan);
    LocalRun plain = new LocalRun(plan, plan.model().agents(Catalogue.builtIn()), null);
    MarketClearing.State state =
        clearing.firstState(askAll(hosts, new Order.Step(clearing.firstMove(), null)));
    for (int period = 0; period < 10; period++) {
      MarketClearing.OpenPeriod open = (MarketClearing.OpenPeriod) clearing.open(state, 0);
      state = clearing.close(open, askAll(hosts, new Order.Step(open.question(), null))).next();
      assertThat(state.headcounts()).hasSize(2);
      assertThat(state.economies())
          .usingRecursiveComparison()
          .isEqualTo(plain.step(0).next().economies());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{rewiring=0,order=type}", "{rewiring=1}", "{kind=everyone}", "file"})
  void hostsThatSeeEachOtherThroughARelayAnswerAsOnePlainEconomyWould(
      String links, @TempDir Path folder) {
    Catalogue catalogue = Catalogue.builtIn().with(Witness::new, "");
    Settings settings = witnessesAmong(links, catalogue, folder);
    Plan plan = EconomyPlan.simulation(settings).plan();
    int[] cuts = {0, 1, 3, plan.layout().outline().size()};
    List<ActorRef<Request>> hosts =
        IntStream.range(0, 3)
            .mapToObj(
                node ->
                    host(
                        plan,
                        catalogue,
                        spec -> spec.id() >= cuts[node] && spec.id() < cuts[node + 1]))
            .toList();
    MarketClearing clearing = new MarketClearing(plan);
    MarketClearing.State state =
        clearing.firstState(askAll(hosts, new Order.Step(clearing.firstMove(), null)));
    List<int[]> wanted =
        hosts.stream().map(host -> ((Answer.Wanted) ask(host, new Order.Link())).agents()).toList();
    int[] starts =
        IntStream.of(cuts)
            .map(
                id ->
                    id < cuts[3] ? plan.layout().block(id).first() : settings.model().households())
            .toArray();
    Relay relay = new Relay(2 * settings.model().neighbours().network().width(), starts, wanted);
    IntStream.range(0, 3)
        .forEach(
            node ->
                relay.take(
                    node,
                    ((Answer.Shown) ask(hosts.get(node), new Order.Share(relay.shared(node))))
                        .rows()));

    LocalRun plain = new LocalRun(plan, plan.model().agents(catalogue), null);
    for (int period = 0; period < 4; period++) {
      MarketClearing.OpenPeriod open = (MarketClearing.OpenPeriod) clearing.open(state, 50);
      List<Answer.Reported> answers =
          IntStream.range(0, 3)
              .mapToObj(
                  node ->
                      (Answer.Reported)
                          ask(
                              hosts.get(node),
                              new Order.Step(open.question(), null, relay.seenBy(node))))
              .toList();
      IntStream.range(0, 3).forEach(node -> relay.take(node, answers.get(node).shown()));
      MarketClearing.Closed closed =
          clearing.close(
              open, AgentsReport.merge(answers.stream().map(Answer.Reported::report).toList()));
      MarketClearing.Closed alone = plain.step(50);
      assertThat(closed.next().economies())
          .usingRecursiveComparison()
          .isEqualTo(alone.next().economies());
      assertThat(closed.tallies()).usingRecursiveComparison().isEqualTo(alone.tallies());
      state = closed.next();
    }
    // The last node's households look at nobody, and on a ring the first's look at five on each
    // side.
    assertThat(wanted.get(2)).isEmpty();
    if (links.contains("order")) {
      assertThat(wanted.get(0))
          .containsExactly(275, 276, 277, 278, 279, 1095, 1096, 1097, 1098, 1099);
    }
  }

  private static Settings witnessesAmong(String links, Catalogue catalogue, Path folder) {
    String population =
        links.equals("file")
            ? LinkFiles.write(folder, 1700) + " population.file.types.b.behaviour.kind=fixed"
            : "neighbours="
                + links
                + " population.size=1100 population.types={a={},b.behaviour.kind=fixed}";
    return Runs.resolved(
            catalogue,
            "ks",
            population,
            "behaviour.kind=witness events=[{period=2,scale=technology,by=1.1}]")
        .settings();
  }

  private AgentsReport askAll(List<ActorRef<Request>> hosts, Order order) {
    return AgentsReport.merge(
        hosts.stream().map(host -> ((Answer.Reported) ask(host, order)).report()).toList());
  }

  @Test
  void theMarketWaitsForTheVersionThatAPeriodActsOn() {
    Settings settings = Runs.settings("rbc");
    Plan plan = EconomyPlan.training(settings, settings.training()).plan();
    MarketClearing clearing = new MarketClearing(plan);
    ActorRef<Request> host = host(plan, Catalogue.builtIn(), spec -> true);
    MarketClearing.State start =
        clearing.firstState(
            ((Answer.Reported) ask(host, new Order.Step(clearing.firstMove(), null))).report());
    Trainer trainer =
        new Trainer(settings.training().task(), settings.training().hyperparameters(), null);
    TestProbe<Learner.Command> learner = KIT.createTestProbe();
    Market.Configuration configuration =
        new Market.Configuration(
            clearing,
            List.of(new Node("a", 1, 1, host)),
            Relay.idle(0, 1),
            p -> 0,
            c -> {},
            () -> false,
            Double.POSITIVE_INFINITY,
            e -> {});
    List<Replica> untrained = Collections.nCopies(Market.LAG + 1, trainer.algorithm().replica());
    ActorRef<Market.Command> market =
        KIT.spawn(
            Market.create(configuration, learner.ref(), new Market.Position(start, untrained)));
    TestProbe<StatusReply<Market.Position>> result = KIT.createTestProbe();

    market.tell(new Market.Advance(Market.LAG + 2, result.ref()));
    List<Learner.Command> early = learner.receiveSeveralMessages(Market.LAG + 1, SOON);
    learner.expectNoMessage(QUIET);
    ActorRef<Learner.Command> real = KIT.spawn(Learner.create(trainer, List.of()));
    early.forEach(real::tell);
    Learner.Learn last = learner.expectMessageClass(Learner.Learn.class, SOON);
    assertThat(last.step()).isEqualTo(Market.LAG + 1);
    result.expectNoMessage(QUIET);
    real.tell(last);

    assertThat(result.receiveMessage(SOON).getValue().upcoming())
        .hasSize(Market.LAG + 1)
        .doesNotHaveDuplicates();
    assertThat(trainer.algorithm().state().updates()).isEqualTo(Market.LAG + 1);
  }

  @Test
  void anOrderWaitsForTheOneBeforeIt() {
    Plan plan = EconomyPlan.simulation(Runs.settings("ks", "behaviour.kind=fixed")).plan();
    ActorRef<Request> host = host(plan, Catalogue.builtIn(), spec -> true);
    host.tell(
        new Request(new Order.Step(new MarketClearing(plan).firstMove(), null), replies.ref(), 0));
    host.tell(new Request(new Order.Save(0, 1), replies.ref(), 1));
    host.tell(new Request(new Order.Close(), replies.ref(), 2));
    assertThat(replies.receiveSeveralMessages(3, SOON))
        .map(Request.Reply::answer)
        .hasExactlyElementsOfTypes(Answer.Reported.class, Answer.Saved.class, Answer.Done.class);
  }

  @Test
  void anActorThatThrowsEndsTheWaitWithItsCause() {
    try (Actors actors = new Actors(1, ConfigFactory.empty())) {
      Behavior<ActorRef<StatusReply<String>>> throwing =
          Behaviors.receiveMessage(
              replyTo -> {
                throw new RunFailedException("It broke.");
              });
      assertThatThrownBy(
              () ->
                  actors.<ActorRef<StatusReply<String>>, String>ask(
                      actors.spawn(throwing, Compute.DISPATCHER), replyTo -> replyTo))
          .hasMessage("It broke.");
      assertThat(actors.isAlive()).isFalse();
    }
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
                actors
                    .spawn(Host.create(Catalogue.builtIn(), listener), Compute.DISPATCHER)
                    .narrow()));
      }
      Plan plan = EconomyPlan.simulation(Runs.settings("ks", "population.size=128000")).plan();
      new Placement(actors, plan, nodes).begin(new MarketClearing(plan).firstMove());
    }
    assertThat(hosted).extracting(AtomicLong::get).containsExactly(32_000L, 96_000L);
  }

  @Test
  void blocksGoByMemoryIfTheyDoNotFitByThreads() {
    Plan plan = EconomyPlan.simulation(Runs.settings("ks", "population.size=10000000")).plan();
    long bytes = plan.bytes();
    // Half of the households are too many for the small node, and all are too many for the large.
    Node small = new Node("small", 1, 100_000_000 + bytes * 6 / 10, KIT.system().ignoreRef());
    Node large = new Node("large", 1, 100_000_000 + bytes * 12 / 10, KIT.system().ignoreRef());
    try (Actors actors = new Actors(1, ConfigFactory.empty())) {
      assertThat(new Placement(actors, plan, List.of(small, large)).nodes())
          .containsExactly(small, large);
      assertThatThrownBy(() -> new Placement(actors, plan, List.of(small, small)))
          .hasMessageContaining("The households of small need");
    }
  }
}
