package dev.oikos.learning.policy;

import dev.oikos.learning.neural.Scaling;

/** One input of a policy: the name of a variable, and how that enters the network. */
public record Input(String name, Scaling scaling) {
  public static Input raw(String name) {
    return new Input(name, Scaling.NONE);
  }
}
