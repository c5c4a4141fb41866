package dev.oikos.learning.neural;

/** A layer's nonlinearity. */
public enum Activation {
  IDENTITY,
  TANH,
  RELU,
  SIGMOID
}
