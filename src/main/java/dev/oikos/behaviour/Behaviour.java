package dev.oikos.behaviour;

import java.util.Set;

/**
 * How a household decides. The simplest behaviour implements {@link #consumptionFraction} alone.
 *
 * <p>One instance serves many households, on one thread, and several instances run at once. So keep
 * only parameters in fields. Whatever a household must remember goes in its {@linkplain
 * Household#remember memory}, which the runtime saves and moves between machines. For the same
 * bytes on every machine, take random numbers from the {@link Household}, and use {@code
 * StrictMath} for {@code exp}, {@code log} and {@code pow}.
 */
public interface Behaviour extends Plugin {

  /**
   * The share ĉ of its {@linkplain Household#resources resources} that the household consumes. Its
   * resources are its wealth plus any borrowing limit. The share is clipped to be above 0 and at
   * most 0.99. {@code economy.fraction-floor} raises the lower bound, and setting {@code
   * economy.borrowing-limit} raises the upper bound to 1.
   */
  double consumptionFraction(Household household);

  /**
   * Next period's labour ℓ′, clipped to [0.01, 0.99]; by default the same as now. Where labour is
   * chosen, this is called straight after {@link #consumptionFraction} for the same household.
   */
  default double nextLabour(Household household) {
    return household.labour();
  }

  /** How many numbers each household remembers, up to 64. They start at zero. */
  default int memory() {
    return 0;
  }

  /**
   * What it looks at in its {@linkplain Household#neighbours neighbours}, which is all that is kept
   * of them and sent between machines. This is asked after {@link #configure}. Unless it is empty,
   * the scenario must have {@code neighbours}.
   */
  default Set<Seen> sees() {
    return Set.of();
  }
}
