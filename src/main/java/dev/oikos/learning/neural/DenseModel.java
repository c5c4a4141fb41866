package dev.oikos.learning.neural;

/**
 * A dense network's shape and weights. The weights must not be changed once they are in this
 * record.
 */
public record DenseModel(Shape shape, float[] weights) {}
