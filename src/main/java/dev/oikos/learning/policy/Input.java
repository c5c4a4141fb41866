package dev.oikos.learning.policy;

import dev.oikos.learning.neural.Scaling;

/** One input of a policy: a variable, and how it enters the network. */
public record Input(Observable variable, Scaling scaling) {
  public static Input raw(Observable variable) {
    return new Input(variable, Scaling.NONE);
  }
}
