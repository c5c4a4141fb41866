package dev.oikos.network;

/** A dense network with its weights, which are never changed once they are in one. */
public record Model(Shape shape, float[] weights) {}
