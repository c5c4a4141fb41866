package dev.oikos.network;

/** A dense network with its weights, which are never changed once they are in one. */
public record DenseModel(Shape shape, float[] weights) {}
