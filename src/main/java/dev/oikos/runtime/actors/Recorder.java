package dev.oikos.runtime.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The actor that turns closed periods into rows of the run's tables. That is mostly arithmetic, and
 * the writing is buffered, so it shares the agents' threads.
 */
final class Recorder {
  private Recorder() {}

  /** Record a period, for which the agents took {@code nanos}. */
  record Period(MarketClearing.Closed closed, long nanos, ActorRef<Market.Recorded> replyTo) {}

  static Behavior<Period> create(
      Consumer<MarketClearing.Closed> record, Consumer<RunEvent> listener) {
    return Behaviors.receive(
        (context, period) -> {
          Supplier<Market.Recorded> work =
              () -> {
                record.accept(period.closed);
                listener.accept(new RunEvent.Stepped(period.closed.period() + 1, period.nanos));
                return new Market.Recorded(null);
              };
          period.replyTo.tell(Compute.of(context.getSystem()).attempt(work, Market.Recorded::new));
          return Behaviors.same();
        });
  }
}
