package dev.oikos.runtime.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.pattern.StatusReply;
import dev.oikos.learning.algorithms.Algorithm;
import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.learning.algorithms.Trainer;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import dev.oikos.model.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The actor that consolidates the agents' experience into numbered versions of the policy. */
public final class Learner {
  private Learner() {}

  sealed interface Command {}

  /** Take in a period's experience, and publish the next version. */
  record Learn(
      long step, List<Values> markets, Experience experience, ActorRef<Market.Command> replyTo)
      implements Command {}

  /** Report the current policy and, if asked, the state that a checkpoint needs. */
  record Describe(long step, boolean withState, ActorRef<StatusReply<Description>> replyTo)
      implements Command {}

  /** The current policy and, if it was asked for, the state that a checkpoint needs. */
  public record Description(
      Policy policy, Replica replica, long updates, LearnerState.@Nullable Snapshot state) {}

  static Behavior<Command> create(Trainer trainer, List<Policy.Setting> calibration) {
    return Behaviors.receive(
        (context, command) -> {
          Compute compute = Compute.of(context.getSystem());
          if (command instanceof Learn learn) {
            learn.replyTo.tell(compute.attempt(() -> learn(trainer, learn), Market.Failed::new));
          } else if (command instanceof Describe asked) {
            asked.replyTo.tell(
                compute.attempt(() -> describe(trainer, calibration, asked), StatusReply::error));
          }
          return Behaviors.same();
        });
  }

  private static Market.Command learn(Trainer trainer, Learn learn) {
    Algorithm algorithm = trainer.algorithm();
    algorithm.see(learn.step, learn.markets);
    trainer.learn(learn.step, learn.experience);
    RunEvent.Published event =
        new RunEvent.Published(learn.step + 1, algorithm.state().updates(), algorithm.losses());
    return new Market.VersionReady(algorithm.replica(), event);
  }

  private static StatusReply<Description> describe(
      Trainer trainer, List<Policy.Setting> calibration, Describe describe) {
    LearnerState state = trainer.algorithm().state();
    Policy policy = trainer.policy(describe.step, calibration);
    LearnerState.Snapshot saved = describe.withState ? state.save() : null;
    return StatusReply.success(
        new Description(policy, trainer.algorithm().replica(), state.updates(), saved));
  }
}
