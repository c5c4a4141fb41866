package dev.oikos.simulation;

import dev.oikos.learning.Transitions;
import dev.oikos.numeric.Sums;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What some households report of a period. Tallies merge exactly, in any order.
 *
 * @param sums for each economy, the {@link Item}s
 */
public record Tally(Sums sums, Transitions transitions, @Nullable Census census) {

  /** Consumption is this period's; the rest describe the start of the next. */
  enum Item {
    EFFECTIVE_CAPITAL,
    EFFECTIVE_LABOUR,
    CAPITAL,
    IDLE,
    UNEMPLOYED,
    CONSUMPTION;

    static final int COUNT = values().length;

    int of(int economy) {
      return economy * COUNT + ordinal();
    }
  }

  /** Merges one or more tallies. */
  public static Tally merge(List<Tally> parts) {
    if (parts.size() == 1 && parts.get(0).census == null) {
      return parts.get(0);
    }
    Sums sums = new Sums(new long[parts.get(0).sums.words().length]);
    List<Transitions> transitions = new ArrayList<>();
    List<Census> censuses = new ArrayList<>();
    for (Tally part : parts) {
      sums.add(part.sums);
      transitions.add(part.transitions);
      if (part.census != null) {
        censuses.add(part.census);
      }
    }
    return new Tally(
        sums, Transitions.join(transitions), censuses.isEmpty() ? null : Census.merge(censuses));
  }
}
