package dev.oikos.economy.learning;

/**
 * The columns of a row of {@link Experience} for a {@link DrawnStatesLearner}. A row is a
 * situation: one household in one period of a training economy, and what it knows of the next.
 */
public enum SituationField {
  ECONOMY,
  TYPE,
  CAPITAL,
  LABOUR,
  OWN_STATE,
  CAPITAL_PRODUCTIVITY,
  LABOUR_PRODUCTIVITY,
  NEXT_CAPITAL_PRODUCTIVITY,
  NEXT_LABOUR_PRODUCTIVITY,
  /** The factor by which a foreseen event will scale its capital. */
  CAPITAL_FACTOR,
  /** The state of technology, on whose move its own chances may depend. */
  TECHNOLOGY,
  NEXT_TECHNOLOGY,
  AGE;

  public static final int COUNT = values().length;
}
