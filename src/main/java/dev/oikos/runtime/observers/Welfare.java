package dev.oikos.runtime.observers;

import java.util.ArrayList;
import java.util.List;

/**
 * Some households' discounted utility so far, in one economy.
 *
 * @param byFifth from the first event; empty before it
 */
public record Welfare(UtilitySum fromStart, UtilitySum fromFirstEvent, List<UtilitySum> byFifth) {
  public static final Welfare NONE = new Welfare(UtilitySum.NONE, UtilitySum.NONE, List.of());

  /** With one more period's utility, which has a weight, in the sum from the start. */
  Welfare plusFromStart(double weight, UtilitySum now) {
    return new Welfare(fromStart.plus(weight, now), fromFirstEvent, byFifth);
  }

  /** Likewise in the sum from the first event. */
  Welfare plusFromFirstEvent(double weight, UtilitySum now) {
    return new Welfare(fromStart, fromFirstEvent.plus(weight, now), byFifth);
  }

  /** With one more period's utility of each fifth. */
  Welfare plusByFifth(double weight, UtilitySum[] now) {
    List<UtilitySum> fifths = new ArrayList<>(now.length);
    for (UtilitySum own : now) {
      fifths.add(
          (byFifth.isEmpty() ? UtilitySum.NONE : byFifth.get(fifths.size())).plus(weight, own));
    }
    return new Welfare(fromStart, fromFirstEvent, fifths);
  }
}
