package dev.oikos.network;

/** A layer's nonlinearity. */
public enum Activation {
  IDENTITY,
  TANH,
  RELU,
  SIGMOID
}
