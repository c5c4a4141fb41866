package dev.oikos.input.scenario;

import dev.oikos.economy.NeighbourSpec;
import dev.oikos.economy.TypeSpec;
import dev.oikos.input.survey.IdColumn;
import dev.oikos.model.links.Links;
import dev.oikos.model.links.SmallWorld;
import dev.oikos.plugin.PluginSpec;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code neighbours} section. */
final class NeighboursReader {
  private static final long MOST_LINKS = 2_000_000_000;

  private NeighboursReader() {}

  /** Null if there are no links, in which case no behaviour may need any. */
  static @Nullable NeighbourSpec read(
      Section root, PopulationReader population, TraitsReader traits) {
    List<TypeSpec> types = population.types;
    long households = types.stream().mapToLong(TypeSpec::members).sum();
    Links links =
        root.has("neighbours")
            ? links(root.section("neighbours"), households, population.ids, "population")
            : null;
    if (links == null) {
      types.forEach(type -> traits.checkWithoutNeighbours(type.behaviour()));
      return null;
    }

    Stream<PluginSpec> rules = types.stream().map(type -> traits.behaviours.get(type.behaviour()));
    NeighbourSpec spec = NeighbourSpec.of(links, rules.toList());
    if (spec.seen().isEmpty()) {
      root.warn(
          "No behaviour looks at its neighbours, so the links are only drawn and measured. For one that does, use imitator, or habit with a neighbour-weight.");
    }
    return spec;
  }

  /**
   * Reads the links among so many agents; null if their kind is {@code none}.
   *
   * @param home the section that has their {@code size} and their {@code file}
   */
  static @Nullable Links links(
      Section section, long households, @Nullable IdColumn ids, String home) {
    String kind =
        section.choice("kind", "small-world", List.of("small-world", "everyone", "file", "none"));
    Links links =
        switch (kind) {
          case "small-world" -> smallWorld(section, households, home);
          case "everyone" -> new Links.Everyone();
          case "file" -> new LinkFileReader(section, ids, home).all;
          default -> null;
        };
    section.finish();
    if (links != null && links.count(households) > MOST_LINKS) {
      boolean everyone = links instanceof Links.Everyone;
      String count = TextFormat.count(links.count(households));
      String mend = everyone ? "use small-world" : "the degree";
      throw section.problem(
          everyone ? "kind" : "degree",
          "makes %s links, and the limit is %s. Lower %s.size, or %s"
              .formatted(count, TextFormat.count(MOST_LINKS), home, mend));
    }
    return links;
  }

  private static Links smallWorld(Section section, long households, String home) {
    section.expectOnly("degree", "rewiring", "order");
    int degree = section.size("degree", 10, 2, Integer.MAX_VALUE);
    if (degree % 2 != 0) {
      throw section.problem(
          "degree",
          "must be even, since a household sees as many on each side. Make it %s or %s"
              .formatted(degree - 1, degree + 1L));
    }
    if (degree >= households) {
      throw section.problem(
          "degree",
          "is %s, and must be below %s.size, which is %s. Lower it, or simulate more households"
              .formatted(degree, home, households));
    }
    double rewiring = section.number("rewiring", 0.1, Bounds.closed(0, 1));
    String order = section.choice("order", "random", List.of("random", "type"));
    return new SmallWorld(degree, rewiring, order.equals("random"));
  }
}
