package dev.oikos.behaviour;

/** What a household can see of its {@link Neighbours}; see {@link Behaviour#sees}. */
public enum Seen {
  CONSUMPTION,
  INCOME,
  CAPITAL,
  LABOUR,
  TYPE,
  MEMORY
}
