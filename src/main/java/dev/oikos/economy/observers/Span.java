package dev.oikos.economy.observers;

import dev.oikos.model.Tallies;
import dev.oikos.model.Tally;

/** The periods over which a census adds up each type's utility. */
public enum Span {
  THIS_PERIOD,
  FROM_START,
  FROM_FIRST_EVENT;

  static final String TALLY = "utility";

  /** How many numbers each economy's sums of utility take. */
  static final int TERMS = UtilitySum.TERMS * values().length;

  /** Where its sum for an economy begins. */
  int first(int economy) {
    return economy * TERMS + UtilitySum.TERMS * ordinal();
  }

  /** A type's utility over this span, from the tallies of a period with a census. */
  public UtilitySum of(Tallies tallies, int type, int economy) {
    return UtilitySum.read(
        tallies.find(TALLY, type, Tally.Sums.class).orElseThrow().sums(), first(economy));
  }
}
