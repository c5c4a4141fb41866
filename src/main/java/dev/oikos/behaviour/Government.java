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
   * Next period's rates, apart from the three that the other methods set.
   *
   * @param planned the rates that the scenario and its events set for next period. The first
   *     period, which has no earlier one to decide in, always uses the scenario's rates
   */
  Rates nextRates(Aggregates now, Rates planned);

  /**
   * What the retired draw next period, as a multiple of λ times the wage, from 0 to 100. To change
   * it, the scenario needs a {@code life}. This and the next two are asked in turn, after {@link
   * #nextRates}.
   */
  default double nextPension(Aggregates now, double planned) {
    return planned;
  }

  /**
   * The share of an estate that falls to the government next period, from 0 to 1. It too needs a
   * {@code life}.
   */
  default double nextEstateTax(Aggregates now, double planned) {
    return planned;
  }

  /**
   * The share of a period's output to which the public debt tends next period, from −1,000 to
   * 1,000. To change it, the scenario must set {@code government.debt}.
   */
  default double nextDebt(Aggregates now, double planned) {
    return planned;
  }

  /** How many numbers it remembers, up to 64. They start at zero. */
  default int memory() {
    return 0;
  }
}
