package dev.oikos.learning.policy;

/**
 * One output of a policy. It is a share, which a model scales to its own units.
 *
 * @param least above 0
 * @param most at most 1
 */
public record Choice(String name, double least, double most) {}
