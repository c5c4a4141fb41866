package dev.oikos.simulation;

import dev.oikos.learning.Transitions;
import dev.oikos.numeric.Sums;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What some households report of a period. Tallies merge exactly, in any order. */
public record Tally(Totals totals, Transitions transitions, @Nullable Census census) {

  /** Merges one or more tallies. */
  public static Tally merge(List<Tally> parts) {
    if (parts.size() == 1 && parts.get(0).census == null) {
      return parts.get(0);
    }
    Sums sums = parts.get(0).totals.sums().zeros();
    List<Transitions> transitions = new ArrayList<>();
    List<Census> censuses = new ArrayList<>();
    for (Tally part : parts) {
      sums.add(part.totals.sums());
      transitions.add(part.transitions);
      if (part.census != null) {
        censuses.add(part.census);
      }
    }
    return new Tally(
        new Totals(sums),
        Transitions.join(transitions),
        censuses.isEmpty() ? null : Census.merge(censuses));
  }
}
