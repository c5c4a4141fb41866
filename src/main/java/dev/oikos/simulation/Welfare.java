package dev.oikos.simulation;

import dev.oikos.numeric.Portable;
import java.util.ArrayList;
import java.util.List;

/**
 * Some households' discounted utility so far, in one economy.
 *
 * @param byFifth from the first event; empty before it
 */
public record Welfare(UtilitySum fromStart, UtilitySum fromFirstEvent, List<UtilitySum> byFifth) {
  public static final Welfare NONE = new Welfare(UtilitySum.NONE, UtilitySum.NONE, List.of());

  /** Periods that weigh less than this, against the first, are not added up. */
  private static final double NEGLIGIBLE = 1e-9;

  /** What a period's utility counts for in each of the two sums. */
  record Discounts(double early, double late) {
    static Discounts of(long period, long firstEvent, double discount) {
      double early = Portable.pow(discount, (double) period);
      return new Discounts(
          early < NEGLIGIBLE ? 0 : early,
          period < firstEvent ? 0 : Portable.pow(discount, (double) (period - firstEvent)));
    }

    boolean count() {
      return early > 0 || late > 0;
    }
  }

  Welfare plus(Discounts discounts, UtilitySum now, List<UtilitySum> ofFifths) {
    List<UtilitySum> fifths = new ArrayList<>(ofFifths.size());
    for (UtilitySum own : ofFifths) {
      fifths.add(
          (byFifth.isEmpty() ? UtilitySum.NONE : byFifth.get(fifths.size()))
              .plus(discounts.late, own));
    }
    return new Welfare(
        discounts.early == 0 ? fromStart : fromStart.plus(discounts.early, now),
        discounts.late == 0 ? fromFirstEvent : fromFirstEvent.plus(discounts.late, now),
        fifths);
  }
}
