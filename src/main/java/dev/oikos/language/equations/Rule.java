package dev.oikos.language.equations;

import dev.oikos.language.syntax.Source;

/** An expression that a scenario gives for one of a kind's choices. */
public record Rule(String kind, String choice, Source text) {}
