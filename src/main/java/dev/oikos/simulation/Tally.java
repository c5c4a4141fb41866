package dev.oikos.simulation;

import dev.oikos.economy.Notebook;
import dev.oikos.learning.Transitions;
import dev.oikos.numeric.Histogram;
import dev.oikos.numeric.Sums;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What some households report of a period. Tallies merge exactly, in any order.
 *
 * @param starting if the first event becomes known in the next period, the capital that they take
 *     into it
 */
public record Tally(
    Totals totals,
    Transitions transitions,
    @Nullable Census census,
    List<Notebook.Entry> recorded,
    @Nullable Histogram starting) {

  /** Merges one or more tallies. */
  public static Tally merge(List<Tally> parts) {
    if (parts.size() == 1 && parts.get(0).census == null) {
      return parts.get(0);
    }
    Sums sums = parts.get(0).totals.sums().zeros();
    List<Transitions> transitions = new ArrayList<>();
    List<Census> censuses = new ArrayList<>();
    List<Notebook.Entry> recorded = new ArrayList<>();
    List<Histogram> starting = new ArrayList<>();
    for (Tally part : parts) {
      sums.add(part.totals.sums());
      transitions.add(part.transitions);
      if (!part.recorded.isEmpty()) {
        recorded.addAll(part.recorded);
      }
      if (part.starting != null) {
        starting.add(part.starting);
      }
      if (part.census != null) {
        censuses.add(part.census);
      }
    }
    return new Tally(
        new Totals(sums),
        Transitions.join(transitions),
        censuses.isEmpty() ? null : Census.merge(censuses),
        recorded.isEmpty() ? List.of() : Notebook.Entry.merge(recorded),
        starting.isEmpty() ? null : Histogram.merge(starting));
  }
}
