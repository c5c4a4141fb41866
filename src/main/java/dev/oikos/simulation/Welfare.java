package dev.oikos.simulation;

import dev.oikos.numeric.Portable;
import java.util.function.Supplier;

/** Some households' discounted utility so far, in one economy. */
public record Welfare(UtilitySum fromStart, UtilitySum fromFirstEvent) {
  public static final Welfare NONE = new Welfare(UtilitySum.NONE, UtilitySum.NONE);

  /** Periods that weigh less than this, against the first, are not added up. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Adds a period, if it still counts, whose utility is worked out only then. */
  Welfare plus(long period, long firstEvent, double discount, Supplier<UtilitySum> utility) {
    double early = Portable.pow(discount, (double) period);
    double late = period < firstEvent ? 0 : Portable.pow(discount, (double) (period - firstEvent));
    if (early < NEGLIGIBLE && late == 0) {
      return this;
    }
    UtilitySum now = utility.get();
    return new Welfare(
        early < NEGLIGIBLE ? fromStart : fromStart.plus(early, now),
        late == 0 ? fromFirstEvent : fromFirstEvent.plus(late, now));
  }
}
