package dev.oikos.optimum;

/** What a household brings to its budget in one of its own states. */
record Traits(double labour, double kappa, double lambda, double discount) {}
