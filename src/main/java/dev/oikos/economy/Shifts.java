package dev.oikos.economy;

/** The factors by which events have scaled technology and the population's mean productivities. */
public record Shifts(double technology, double labour, double capital) {
  public static final Shifts NONE = new Shifts(1, 1, 1);
}
