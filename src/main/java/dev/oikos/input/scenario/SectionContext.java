package dev.oikos.input.scenario;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What all sections of one scenario share.
 *
 * @param droppable inherited keys beside a changed kind, which are dropped if they do not apply
 * @param implied values that stand in for the defaults of some keys, by their full names
 * @param origins the files and options that gave the scenario, by the name under which each was
 *     parsed
 * @param notes collects the warnings
 * @param ofFormat2 collects the keys that keep a meaning which only format 2 can give them
 */
record SectionContext(
    Set<String> droppable,
    Map<String, String> implied,
    Map<String, LayerSource> origins,
    List<String> notes,
    Set<String> ofFormat2) {
  /** A section that belongs to no scenario. */
  static Section apart(ConfigObject object, Map<String, LayerSource> origins) {
    return new SectionContext(Set.of(), Map.of(), origins, List.of(), Set.of())
        .top(object, new ScenarioText());
  }

  /** The outermost section of an object. */
  Section top(ConfigObject object, ScenarioText printed) {
    return new Section(object, List.of(), printed, this);
  }

  /** A copy that collects nothing for the scenario. */
  SectionContext aside() {
    return new SectionContext(
        droppable, new HashMap<>(implied), origins, new ArrayList<>(), new HashSet<>());
  }

  /** The file or option from which the parser read a value. */
  LayerSource source(ConfigOrigin parsedAt) {
    String name = parsedAt.withLineNumber(-1).description();
    // The parser names a section that several layers gave "merge of A: 1,B: 2", the top one first.
    String top = origins.containsKey(name) ? name : name.replaceAll("^merge of |: \\d.*", "");
    return origins.getOrDefault(top, new LayerSource(LayerSource.Medium.FILE, top));
  }
}
