package dev.oikos.runtime.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.oikos.learning.algorithms.Trainer;
import dev.oikos.learning.policy.Policy;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Starts the market and the learner of one phase, and steers them from outside the actors. */
public final class PhaseActors implements AutoCloseable {
  private final Actors actors;
  private @Nullable ActorRef<Learner.Command> learner;
  private @Nullable ActorRef<Market.Command> market;

  public PhaseActors(Actors actors) {
    this.actors = actors;
  }

  /** Starts the learner. In training, call this before {@link #startMarket}. */
  public void startLearner(Trainer trainer, List<Policy.Setting> calibration) {
    learner = actors.spawn(Learner.create(trainer, calibration), Compute.DISPATCHER);
  }

  public void startMarket(Market.Configuration configuration, Market.Position start) {
    market = actors.spawn(Market.create(configuration, learner, start), Compute.DISPATCHER);
  }

  /**
   * Runs at least one period, and goes on up to period {@code until} unless a pause is wanted
   * first.
   */
  public Market.Position advance(long until) {
    return actors.ask(requireNonNull(market), replyTo -> new Market.Advance(until, replyTo));
  }

  public Learner.Description describe(long step, boolean withState) {
    return actors.ask(
        requireNonNull(learner), replyTo -> new Learner.Describe(step, withState, replyTo));
  }

  @Override
  public void close() {
    Optional.ofNullable(learner).ifPresent(actors::stop);
    Optional.ofNullable(market).ifPresent(actors::stop);
  }
}
