package dev.oikos.economy.simulation;

import dev.oikos.economy.Model;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.period.Workspace;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Plugins;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's behaviours on the calling thread, to be tried in small economies and in made-up
 * states. Every measure of a policy works through one.
 *
 * @param policy what learners act on, as its replica does without exploration; null if nobody
 *     learns
 */
public record Laboratory(
    Settings settings, Workspace space, @Nullable Policy policy, @Nullable Replica replica) {
  /** One with a workspace of its own, whose learners have no policy yet. */
  public Laboratory(Settings settings, Plugins plugins) {
    this(settings, new Workspace(settings.model(), settings.engine(), plugins), null, null);
  }

  /** This laboratory, with its learners on a policy. */
  public Laboratory on(@Nullable Policy other) {
    return new Laboratory(settings, space, other, other == null ? null : Replica.of(other));
  }

  public Model model() {
    return settings.model();
  }

  /** The behaviour of a type. */
  public BehaviourRunner runner(int type) {
    return space.runner(type, replica, false);
  }
}
