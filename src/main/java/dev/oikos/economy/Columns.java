package dev.oikos.economy;

/** Some households, as one array for each of their {@link Column}s. */
public interface Columns {
  /** The array itself, and not a copy. */
  double[] get(Column column);
}
