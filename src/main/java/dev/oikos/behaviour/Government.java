package dev.oikos.behaviour;

/**
 * Sets the rates of tax and spending, the pension, and the debt to aim at. Oikos then balances the
 * budget, as {@code government.balance} says.
 *
 * <p>One instance serves many economies, and may be asked twice about a period. So keep only
 * parameters in fields, and whatever changes in its {@linkplain Aggregates#remember memory}. For
 * the same bytes on every machine, use {@code StrictMath}.
 */
public interface Government extends Plugin {
  /**
   * Next period's rates.
   *
   * @param planned the rates that the scenario and its events set for next period. The first
   *     period, which has no earlier one to decide in, always uses the scenario's rates
   */
  Rates nextRates(Aggregates now, Rates planned);

  /** How many numbers it remembers, up to 64. They start at zero. */
  default int memory() {
    return 0;
  }
}
