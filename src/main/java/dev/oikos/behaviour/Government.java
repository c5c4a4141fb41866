package dev.oikos.behaviour;

/**
 * Sets the rates of tax and spending. Oikos then balances the budget, as {@code government.balance}
 * says.
 *
 * <p>One instance serves many economies, and may be asked twice about a period. So keep only
 * parameters in fields, and whatever changes in its {@linkplain Aggregates#remember memory}. For
 * the same bytes on every machine, use {@code StrictMath}.
 */
public interface Government extends Plugin {
  /**
   * Next period's rates.
   *
   * @param planned the scenario's for next period, as events have set them. They also hold in the
   *     first period
   */
  Rates nextRates(Aggregates now, Rates planned);

  /** How many numbers it remembers, up to 64. They start at zero. */
  default int memory() {
    return 0;
  }
}
