package dev.oikos.input.scenario;

import dev.oikos.economy.Chain;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code risk} that all households face, and each type's own, into risk groups. The
 * households of a group also have the same life.
 */
final class RiskReader {
  private static final List<String> SHOCKS = List.of("discount", "productivity");

  /**
   * A policy observes a household's risk group as a single number, and so can tell only a limited
   * number of groups apart.
   */
  private static final int MOST_GROUPS = 100;

  private final Economy economy;
  private final Map<String, Section> commonSections = new HashMap<>();
  private final Map<String, Chain> common = new TreeMap<>();
  private final List<List<Chain>> groups = new ArrayList<>();

  private final LifeReader lifeReader;
  private final List<Life> lives = new ArrayList<>();

  RiskReader(Section risk, Economy economy, LifeReader lifeReader) {
    this.lifeReader = lifeReader;
    Optional.ofNullable(lifeReader.common()).ifPresent(lives::add);
    this.economy = economy;
    for (String key : SHOCKS.stream().filter(risk::has).toList()) {
      Section section = risk.section(key);
      commonSections.put(key, section);
      read(key, section).ifPresent(chain -> common.put(key, chain));
    }
    risk.finish();
    groups.add(List.copyOf(common.values()));
  }

  /** The position of a type's risks among the groups. */
  int group(Section type) {
    Section risk = type.section("risk");
    Map<String, Chain> own = new TreeMap<>(common);
    for (String key : SHOCKS.stream().filter(risk::has).toList()) {
      own.remove(key);
      Section section = inheriting(risk.section(key), commonSections.get(key));
      read(key, section).ifPresent(chain -> own.put(key, chain));
    }
    risk.finish();
    List<Chain> chains = List.copyOf(own.values());
    Life life = lifeReader.of(type);
    for (int group = 0; group < groups.size(); group++) {
      List<Chain> known = groups.get(group);
      if (known.size() == chains.size()
          && (life == null || life.sameAs(lives.get(group)))
          && IntStream.range(0, known.size()).allMatch(i -> known.get(i).sameAs(chains.get(i)))) {
        return group;
      }
    }
    if (groups.size() == MOST_GROUPS) {
      throw type.problem(
          "risk",
          "makes more than the limit of %s different risks and lives. Let some types share theirs"
              .formatted(MOST_GROUPS));
    }
    groups.add(chains);
    Optional.ofNullable(life).ifPresent(lives::add);
    return groups.size() - 1;
  }

  private Optional<Chain> read(String key, Section section) {
    return key.equals("discount")
        ? ChainReader.discount(section, !lives.isEmpty())
        : ChainReader.productivity(section, !lives.isEmpty());
  }

  /**
   * If a type's chain is of the same kind as the one for all households, it inherits from that one
   * the keys that it does not set.
   */
  private static Section inheriting(Section own, @Nullable Section common) {
    return common != null && (!own.has("kind") || own.is("kind", common.chosen("kind")))
        ? own.over(common)
        : own;
  }

  /** The chain that a group's households follow in a column, if there is one. */
  Optional<Chain> chain(int group, Column column) {
    return groups.get(group).stream().filter(chain -> chain.column() == column).findFirst();
  }

  /** Each group's life; none if households do not age. */
  List<Life> lives() {
    return List.copyOf(lives);
  }

  /** Each group's processes. */
  List<List<IndividualProcess>> groups() {
    return groups.stream()
        .map(chains -> Stream.concat(economy.processes().stream(), chains.stream()).toList())
        .toList();
  }
}
