package dev.oikos.language.equations;

import dev.oikos.language.syntax.Place;
import org.jspecify.annotations.Nullable;

/**
 * One of a model's kinds of agent.
 *
 * @param aim null unless it maximises
 */
public record AgentKind(String name, Place place, @Nullable Aim aim) {
  /** The slots of the reward and the discount factor. */
  public record Aim(int reward, int factor) {}
}
