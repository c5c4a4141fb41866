package dev.oikos.economy.observers;

import java.util.ArrayList;
import java.util.List;

/**
 * Some households' discounted utility so far, in one economy.
 *
 * @param byGroup from the first event, for each fifth and then each of the {@link Decades}; empty
 *     before that event
 */
public record Welfare(UtilitySum fromStart, UtilitySum fromFirstEvent, List<UtilitySum> byGroup) {
  public static final Welfare NONE = new Welfare(UtilitySum.NONE, UtilitySum.NONE, List.of());

  /** With one more period's utility, which has a weight, in the sum from the start. */
  Welfare plusFromStart(double weight, UtilitySum now) {
    return new Welfare(fromStart.plus(weight, now), fromFirstEvent, byGroup);
  }

  /** Likewise in the sum from the first event. */
  Welfare plusFromFirstEvent(double weight, UtilitySum now) {
    return new Welfare(fromStart, fromFirstEvent.plus(weight, now), byGroup);
  }

  /** With one more period's utility of each group. */
  Welfare plusByGroup(double weight, UtilitySum[] now) {
    List<UtilitySum> groups = new ArrayList<>(now.length);
    for (UtilitySum own : now) {
      groups.add(
          (byGroup.isEmpty() ? UtilitySum.NONE : byGroup.get(groups.size())).plus(weight, own));
    }
    return new Welfare(fromStart, fromFirstEvent, groups);
  }
}
