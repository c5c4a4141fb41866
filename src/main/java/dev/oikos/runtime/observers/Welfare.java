package dev.oikos.runtime.observers;

import dev.oikos.util.numeric.Portable;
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

  /**
   * The weight of one period's utility in the sum from the start, and in the sum from the first
   * event.
   */
  record Discounts(double fromStart, double fromFirstEvent) {
    static Discounts of(long period, long firstEvent, double discount) {
      double fromStart = Portable.pow(discount, (double) period);
      return new Discounts(
          fromStart < NEGLIGIBLE ? 0 : fromStart,
          period < firstEvent ? 0 : Portable.pow(discount, (double) (period - firstEvent)));
    }

    /** Whether the period counts in either sum. */
    boolean count() {
      return fromStart > 0 || fromFirstEvent > 0;
    }
  }

  /** With one more period's utility of all the households. */
  Welfare plus(Discounts discounts, UtilitySum now) {
    return new Welfare(
        discounts.fromStart == 0 ? fromStart : fromStart.plus(discounts.fromStart, now),
        discounts.fromFirstEvent == 0
            ? fromFirstEvent
            : fromFirstEvent.plus(discounts.fromFirstEvent, now),
        byFifth);
  }

  /** With one more period's utility of each fifth. */
  Welfare plusByFifth(Discounts discounts, UtilitySum[] now) {
    List<UtilitySum> fifths = new ArrayList<>(now.length);
    for (UtilitySum own : now) {
      fifths.add(
          (byFifth.isEmpty() ? UtilitySum.NONE : byFifth.get(fifths.size()))
              .plus(discounts.fromFirstEvent, own));
    }
    return new Welfare(fromStart, fromFirstEvent, fifths);
  }
}
