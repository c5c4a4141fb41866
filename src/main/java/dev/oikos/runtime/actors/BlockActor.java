package dev.oikos.runtime.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.oikos.runtime.simulation.Block;
import java.util.List;

/** The actor of one type of agent, or of one block of a large type, in every economy at once. */
final class BlockActor {
  private BlockActor() {}

  static Behavior<Request> create(Block block) {
    return Behaviors.receive(
        (context, request) -> {
          request.answer(
              Compute.of(context.getSystem())
                  .attempt(() -> perform(request.order(), block), Answer.Failed::by));
          return Behaviors.same();
        });
  }

  private static Answer perform(Order order, Block block) {
    return order instanceof Order.Step step
        ? new Answer.Reported(block.answer(step.question(), step.policy()))
        : new Answer.Saved(List.of(block.save()));
  }
}
