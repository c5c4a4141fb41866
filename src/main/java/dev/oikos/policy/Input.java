package dev.oikos.policy;

import dev.oikos.network.Scaling;

/** One input of a policy: a variable, and how it enters the network. */
public record Input(Observable variable, Scaling scaling) {
  public static Input raw(Observable variable) {
    return new Input(variable, Scaling.NONE);
  }
}
