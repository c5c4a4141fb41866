package dev.oikos.runtime.actors;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.pattern.StatusReply;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.runtime.simulation.AgentsReport;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.testing.Runs;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The market's states, with a probe between it and a real host. */
class MarketTest {
  private static final ActorTestKit KIT = ActorTestKit.create();
  private static final Duration SOON = Duration.ofSeconds(20);
  private static final Duration QUIET = Duration.ofMillis(100);

  private final Plan plan =
      EconomyPlan.simulation(Runs.settings("ks", "behaviour.kind=fixed")).plan();
  private final ActorRef<Request> host =
      KIT.spawn(Host.create(Catalogue.builtIn(), event -> {})).narrow();
  private final TestProbe<Request> node = KIT.createTestProbe();
  private final TestProbe<StatusReply<Market.Position>> caller = KIT.createTestProbe();
  private final CompletableFuture<Void> diskReady = new CompletableFuture<>();
  private final List<Long> recorded = new CopyOnWriteArrayList<>();

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  private Answer ask(Order order) {
    TestProbe<Request.Reply> replies = KIT.createTestProbe();
    host.tell(new Request(order, replies.ref(), 0));
    return replies.receiveMessage(SOON).answer();
  }

  private ActorRef<Market.Command> advancing(long until, Consumer<MarketClearing.Closed> record) {
    MarketClearing clearing = new MarketClearing(plan);
    ask(new Order.Open(plan.model()));
    ask(
        new Order.Place(
            plan.layout().outline().stream()
                .map(spec -> new Order.Placed(plan.layout().block(spec.id()), null))
                .toList()));
    AgentsReport first =
        ask(new Order.Step(clearing.firstMove(), null)).as(Answer.Reported.class).report();
    Market.Configuration configuration =
        new Market.Configuration(
            clearing,
            List.of(new Node("w", 1, 1, node.ref())),
            Relay.idle(0, 1),
            period -> 0,
            record,
            () -> false,
            Double.POSITIVE_INFINITY,
            event -> {});
    ActorRef<Market.Command> market =
        KIT.spawn(
            Market.create(
                configuration, null, new Market.Position(clearing.firstState(first), List.of())));
    market.tell(new Market.Advance(until, caller.ref()));
    return market;
  }

  private void recordSlowly(MarketClearing.Closed closed) {
    diskReady.join();
    recorded.add(closed.period());
  }

  private void answerNextOrder() {
    Request request = node.receiveMessage(SOON);
    request.answer(ask(request.order()));
  }

  @Test
  void agentsWorkOnePeriodAheadOfTheRecordAndNoMore() {
    advancing(3, this::recordSlowly);
    answerNextOrder();
    answerNextOrder();
    node.expectNoMessage(QUIET);
    diskReady.complete(null);
    answerNextOrder();
    assertThat(caller.receiveMessage(SOON).getValue().state().period()).isEqualTo(3);
    assertThat(recorded).containsExactly(0L, 1L, 2L);
  }

  @Test
  void aFailureIsReportedOnceThePeriodBeforeItIsRecorded() {
    advancing(3, this::recordSlowly);
    answerNextOrder();
    node.receiveMessage(SOON).answer(new Answer.Failed("A rule broke.", false));
    caller.expectNoMessage(QUIET);
    diskReady.complete(null);
    assertThat(caller.receiveMessage(SOON).getError()).hasMessage("A rule broke.");
    assertThat(recorded).containsExactly(0L);
  }

  @Test
  void aFailureToRecordComesBeforeOneInTheNextPeriod() {
    advancing(3, closed -> diskReady.join());
    answerNextOrder();
    node.receiveMessage(SOON).answer(new Answer.Failed("A rule broke.", false));
    diskReady.completeExceptionally(new RunFailedException("The disk is full."));
    assertThat(caller.receiveMessage(SOON).getError()).hasMessageContaining("The disk is full.");
  }

  @Test
  void aNodeThatIsLostInAPeriodIsReported() {
    advancing(3, closed -> {});
    node.receiveMessage(SOON);
    node.stop();
    assertThat(caller.receiveMessage(SOON).getError()).isInstanceOf(NodeLost.class).hasMessage("w");
  }

  @Test
  void aNodeThatIsLostInAPauseIsReportedAtTheNextAdvance() {
    ActorRef<Market.Command> market = advancing(1, closed -> {});
    answerNextOrder();
    assertThat(caller.receiveMessage(SOON).isSuccess()).isTrue();
    node.stop();
    caller.expectNoMessage(QUIET);
    market.tell(new Market.Advance(2, caller.ref()));
    assertThat(caller.receiveMessage(SOON).getError()).isInstanceOf(NodeLost.class);
  }
}
