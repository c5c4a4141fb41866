package dev.oikos.runtime.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.oikos.learning.algorithms.Algorithm;
import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.learning.algorithms.Trainer;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import dev.oikos.model.Values;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The actor that consolidates the households' experience into numbered versions of the policy. */
public final class Learner {
  private Learner() {}

  sealed interface Command {}

  /** Take in a period's experience, and publish the next version. */
  record Learn(
      long step, List<Values> markets, Experience experience, ActorRef<Market.Command> replyTo)
      implements Command {}

  /** Report the current policy and, if asked, the state that a checkpoint needs. */
  record Describe(long step, boolean withState, CompletableFuture<Description> result)
      implements Command {}

  /** The current policy and, if it was asked for, the state that a checkpoint needs. */
  public record Description(
      Policy policy, Replica replica, long updates, LearnerState.@Nullable Snapshot state) {}

  static Behavior<Command> create(Trainer trainer, List<Policy.Setting> calibration) {
    return Behaviors.receive(Command.class)
        .onMessage(Learn.class, learn -> learn(trainer, learn))
        .onMessage(Describe.class, describe -> describe(trainer, calibration, describe))
        .build();
  }

  private static Behavior<Command> learn(Trainer trainer, Learn learn) {
    try {
      Algorithm algorithm = trainer.algorithm();
      algorithm.see(learn.step, learn.markets);
      trainer.learn(learn.step, learn.experience);
      RunEvent.Published event =
          new RunEvent.Published(learn.step + 1, algorithm.state().updates(), algorithm.losses());
      learn.replyTo.tell(new Market.VersionReady(algorithm.replica(), event));
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      learn.replyTo.tell(new Market.LearnerFailed(Answer.Failed.by(e)));
    }
    return Behaviors.same();
  }

  private static Behavior<Command> describe(
      Trainer trainer, List<Policy.Setting> calibration, Describe describe) {
    try {
      LearnerState state = trainer.algorithm().state();
      describe.result.complete(
          new Description(
              trainer.policy(describe.step, calibration),
              trainer.algorithm().replica(),
              state.updates(),
              describe.withState ? state.save() : null));
    } catch (RuntimeException | OutOfMemoryError e) {
      describe.result.completeExceptionally(Answer.Failed.by(e).asException(""));
    }
    return Behaviors.same();
  }
}
