package dev.oikos.runtime.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.oikos.learning.algorithms.Trainer;
import dev.oikos.learning.policy.Policy;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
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
    learner = actors.spawn(Learner.create(trainer, calibration));
  }

  public void startMarket(Market.Configuration configuration, Market.Position start) {
    market = actors.spawn(Market.create(configuration, learner, start));
  }

  /**
   * Runs at least one period, and goes on up to period {@code until} unless a pause is wanted
   * first.
   */
  public Market.Position advance(long until) {
    CompletableFuture<Market.Position> result = new CompletableFuture<>();
    requireNonNull(market).tell(new Market.Advance(until, result));
    return actors.await(result);
  }

  public Learner.Description describe(long step, boolean withState) {
    CompletableFuture<Learner.Description> result = new CompletableFuture<>();
    requireNonNull(learner).tell(new Learner.Describe(step, withState, result));
    return actors.await(result);
  }

  @Override
  public void close() {
    Optional.ofNullable(learner).ifPresent(actors::stop);
    Optional.ofNullable(market).ifPresent(actors::stop);
  }
}
