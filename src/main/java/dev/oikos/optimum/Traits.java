package dev.oikos.optimum;

/** What a household brings to its budget in one of its own states. Its lambda is λ e. */
record Traits(double labour, double kappa, double lambda, double discount) {}
