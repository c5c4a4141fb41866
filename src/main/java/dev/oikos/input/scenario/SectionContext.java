package dev.oikos.input.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What all sections of one scenario share. */
final class SectionContext {
  /** Inherited keys beside a changed kind, which are dropped if they do not apply. */
  final Set<String> droppable = new HashSet<>();

  /** Values that stand in for the defaults of some keys, by their full names. */
  final Map<String, String> implied = new HashMap<>();

  /** The files and options that gave the scenario, by the name under which each was parsed. */
  final Map<String, LayerSource> origins = new HashMap<>();

  final List<String> warnings = new ArrayList<>();

  /** The format in which the scenario can be written, once all of it has been read. */
  int format = ScenarioFormat.CURRENT;

  /** The outermost section of an object, with a printout of its own. */
  Section top(ConfigObject object) {
    return new Section(object, List.of(), new ScenarioText(), this, new LinkedHashSet<>());
  }

  /** A section in which nothing is set. */
  static Section blank() {
    return new SectionContext().top(ConfigFactory.empty().root());
  }

  /** A section whose reading leaves no trace in the scenario's printout or its warnings. */
  Section aside(Config keys) {
    SectionContext copy = new SectionContext();
    copy.droppable.addAll(droppable);
    copy.implied.putAll(implied);
    copy.origins.putAll(origins);
    return copy.top(keys.root());
  }

  /** The file or option from which the parser read a value. */
  LayerSource source(ConfigOrigin parsedAt) {
    String name = parsedAt.withLineNumber(-1).description();
    // The parser names a section that several layers gave "merge of A: 1,B: 2", the top one first.
    String top = origins.containsKey(name) ? name : name.replaceAll("^merge of |: \\d.*", "");
    return origins.getOrDefault(top, new LayerSource(LayerSource.Kind.USERS_FILE, top));
  }
}
