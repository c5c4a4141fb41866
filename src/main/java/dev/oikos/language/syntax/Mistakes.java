package dev.oikos.language.syntax;

import dev.oikos.error.BadInputException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects what is wrong with a model, so that all of it can be told at once. */
public final class Mistakes {
  private static final int MOST_TOLD = 20;

  private final Set<Mistake> found = new LinkedHashSet<>();

  private record Mistake(Place place, String message) {}

  /** Adds one, in whole sentences that end with the mend. */
  public void add(Place place, String message) {
    found.add(new Mistake(place, message));
  }

  /** Whether there are more than will be told, so that it is no use to look further. */
  public boolean areMany() {
    return found.size() > MOST_TOLD;
  }

  /** Throws a {@link BadInputException} with them in the order of the file, if there are any. */
  public void refuseAny() {
    if (found.isEmpty()) {
      return;
    }
    String all =
        found.stream()
            .sorted(
                Comparator.<Mistake>comparingInt(each -> each.place.line())
                    .thenComparingInt(each -> each.place.column()))
            .limit(MOST_TOLD)
            .map(each -> each.place.tell(each.message))
            .collect(Collectors.joining("\n"));
    String count = areMany() ? "over " + MOST_TOLD : String.valueOf(found.size());
    throw new BadInputException(
        found.size() == 1 ? all : "The model has " + count + " mistakes.\n" + all);
  }
}
