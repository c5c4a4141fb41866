package dev.oikos.runtime.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.oikos.learning.policy.Replica;
import dev.oikos.runtime.simulation.Block;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The actor of one household type, or of one block of a large type, in every economy at once. */
final class HouseholdType {
  private HouseholdType() {}

  /**
   * An order that the host passes on.
   *
   * @param round the number of the order, which the answer repeats
   * @param policy the version that the node's households share
   */
  record Work(long round, Order order, @Nullable Replica policy) {}

  static Behavior<Work> create(int id, Block block, ActorRef<Host.BlockAnswer> host) {
    return Behaviors.receive(
        (context, work) -> {
          Answer answer;
          try {
            answer = BusyThreads.of(context.getSystem()).during(() -> perform(block, work));
          } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            answer = Answer.Failed.by(e);
          }
          host.tell(new Host.BlockAnswer(work.round, id, answer));
          return Behaviors.same();
        });
  }

  private static Answer perform(Block block, Work work) {
    return work.order instanceof Order.Step step
        ? new Answer.Reported(block.answer(step.question(), work.policy))
        : new Answer.Saved(List.of(block.save()));
  }
}
