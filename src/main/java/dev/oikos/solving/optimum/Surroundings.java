package dev.oikos.solving.optimum;

import dev.oikos.economy.MarketView;

/**
 * The economy that a household lives in, in one period of one history, as the {@link
 * AggregateProcess} has it on which the household's problem was solved.
 */
interface Surroundings {
  /** The state of technology. */
  double technology();

  /** Where this period lies among the process's nodes. */
  Interpolation place();

  /** The next period, given its state of technology. */
  Surroundings next(double technology);

  /**
   * What a household sees, whose own capital and hours matter only if it is the whole economy. It
   * has no random numbers yet, and no past consumption.
   */
  MarketView market(Traits own, double capital, double labour);
}
