package dev.oikos.model;

import dev.oikos.util.numeric.ExactSums;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Some merged tallies, in the order of their names and then of their groups. */
public record Tallies(List<Tally> all) {
  public static final Tallies NONE = new Tallies(List.of());

  private static final Comparator<Tally> ORDER =
      Comparator.comparing(Tally::name).thenComparingInt(Tally::group);

  /** Merges those that have the same name and group. */
  public static Tallies of(List<Tally> parts) {
    if (parts.isEmpty()) {
      return NONE;
    }
    Map<Tally, List<Tally>> alike = new TreeMap<>(ORDER);
    parts.forEach(part -> alike.computeIfAbsent(part, key -> new ArrayList<>()).add(part));
    return new Tallies(alike.values().stream().map(Tally::merge).toList());
  }

  /** Those of all groups that have a name. */
  public <T extends Tally> List<T> named(String name, Class<T> type) {
    return all.stream().filter(each -> each.name().equals(name)).map(type::cast).toList();
  }

  /** That of one group, if anybody has handed it in. */
  public <T extends Tally> Optional<T> find(String name, int group, Class<T> type) {
    Tally key = new Tally.Sums(name, group, ExactSums.NONE);
    int found = Collections.binarySearch(all, key, ORDER);
    return found < 0 ? Optional.empty() : Optional.of(type.cast(all.get(found)));
  }
}
