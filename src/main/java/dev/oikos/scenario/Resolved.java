package dev.oikos.scenario;

import dev.oikos.simulation.Settings;

/** A scenario's settings, and the same written out in full. */
public record Resolved(Settings settings, Printout printout) {}
