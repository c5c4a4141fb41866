package dev.oikos.language.simulation;

/** The value that a scenario gives to a parameter. */
public record Setting(String parameter, double value) {
  /** What comes before a parameter's name in a scenario's keys and events. */
  public static final String PREFIX = "parameters.";
}
