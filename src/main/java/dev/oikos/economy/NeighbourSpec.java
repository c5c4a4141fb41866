package dev.oikos.economy;

import dev.oikos.behaviour.Seen;
import dev.oikos.model.links.Links;
import dev.oikos.model.links.SocialNetwork;
import dev.oikos.plugin.PluginSpec;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The links between households, and what any behaviour sees along them.
 *
 * <p>What is seen of a household is a row of numbers: one for each of the {@link #columns}, and
 * then its memory.
 *
 * @param memory the most that any household remembers, if memory is seen; otherwise 0
 */
public record NeighbourSpec(Links links, List<Seen> seen, int memory) {
  /** Keeps only what the behaviours of some types look at. */
  public static NeighbourSpec of(Links links, List<PluginSpec> behaviours) {
    List<Seen> seen =
        behaviours.stream().flatMap(each -> each.sees().stream()).distinct().sorted().toList();
    int memory = behaviours.stream().mapToInt(PluginSpec::memory).max().orElse(0);
    return new NeighbourSpec(links, seen, seen.contains(Seen.MEMORY) ? memory : 0);
  }

  /** The column that is kept so that neighbours can see something, if it needs one. */
  public static Optional<Column> column(Seen seen) {
    return switch (seen) {
      case CONSUMPTION -> Optional.of(Column.LAST_CONSUMPTION);
      case INCOME -> Optional.of(Column.LAST_INCOME);
      case CAPITAL -> Optional.of(Column.LAST_CAPITAL);
      case LABOUR -> Optional.of(Column.LAST_LABOUR);
      case TYPE, MEMORY -> Optional.empty();
    };
  }

  /** The columns that every household keeps for its neighbours to see. */
  public List<Column> columns() {
    return seen.stream().flatMap(each -> column(each).stream()).toList();
  }

  /** The links and what is seen along them, as the runtime knows them. */
  public SocialNetwork network() {
    List<Column> shown = Stream.concat(columns().stream(), Stream.of(Column.MEMORY)).toList();
    return new SocialNetwork(
        links,
        shown.stream().map(Column::key).toList(),
        shown.stream().mapToInt(column -> column == Column.MEMORY ? memory : 1).toArray(),
        SocialNetwork.ALL_TYPES);
  }

  /** How many links are listed for a household whose behaviour looks at them, on average. */
  public double listedForEach(int households) {
    return seen.isEmpty() ? 0 : network().listedForEach(households);
  }

  NeighbourSpec resized(List<TypeSpec> from, List<TypeSpec> to) {
    return new NeighbourSpec(
        links.resized(TypeSpec.ranges(from), TypeSpec.ranges(to)), seen, memory);
  }
}
