package dev.oikos.input.scenario;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Merges a scenario with those that it extends, and then with the overrides from the command line.
 * Each layer takes precedence over those before it.
 */
final class Layers {
  private static final int MOST_LAYERS = 16;
  private static final List<String> POPULATIONS = List.of("types", "grid", "file");
  private static final Set<String> SWITCHES = Set.of("kind", "algorithm", "profile", "balance");

  private static final Pattern PROFILE =
      Pattern.compile(
          "((?:population\\..*types\\..+\\.)?life\\.)(mortality|earnings|file)(?:\\..*)?");

  final SectionContext context = new SectionContext();
  final List<KeyOverride.AddedType> addedTypes = new ArrayList<>();
  private Config merged = ConfigFactory.empty();

  /**
   * Reads and merges the layers.
   *
   * @param defaults values that hold as if a file's format implied them
   */
  Layers(String source, List<KeyOverride> overrides, Map<String, String> defaults) {
    context.implied.putAll(defaults);
    load(source, Path.of(""), "", new ArrayList<>());
    Config top = ConfigFactory.empty();
    Map<String, KeyOverride> items = new LinkedHashMap<>();
    Map<String, KeyOverride> firstToName = new HashMap<>();
    for (KeyOverride override : overrides) {
      String key = key(override);
      if (ListItems.named(key)) {
        items.put(key, override);
      } else {
        Config change = parse(key, override);
        types(change).forEach(name -> firstToName.putIfAbsent(name, override));
        // A key that names one age changes that age alone.
        Matcher profile = PROFILE.matcher(key);
        if (profile.matches() && profile.end(2) < key.length()) {
          requireAges(top.withFallback(merged), key.substring(0, profile.end(2)), override);
        } else {
          top = withoutReplacedProfiles(top, change);
          merged = withoutReplacedProfiles(merged, change);
        }
        top = change.withFallback(top);
      }
    }
    Set<String> known = types(merged);
    for (String name : types(top)) {
      if (!known.isEmpty() && !known.contains(name)) {
        KeyOverride by = requireNonNull(firstToName.get(name));
        addedTypes.add(new KeyOverride.AddedType(by, name, TextFormat.nearest(name, known)));
      }
    }
    addedTypes.forEach(type -> context.warnings.add(type.message()));
    add(top, false);
    for (Map.Entry<String, KeyOverride> item : items.entrySet()) {
      ConfigValue value = requireNonNull(parse("item", item.getValue()).root().get("item"));
      String place = origin(item.getValue()).place(-1);
      merged = ListItems.with(merged.root(), item.getKey(), value, place).toConfig();
    }
  }

  /** Alone, one age's value would hold at every age, in place of a file's or the common ones. */
  private static void requireAges(Config sofar, String profile, KeyOverride override) {
    if (!sofar.hasPath(profile)) {
      throw new BadInputException(
          "%s %s changes one age of %s, which the scenario does not write out. Change the file that holds it, or give all of it, as in --set '%s={20=0.1,60=0.2}'."
              .formatted(
                  override.option(), TextFormat.quote(override.assignment()), profile, profile));
    }
  }

  private static Set<String> types(Config layer) {
    Set<String> names = new TreeSet<>();
    if (ListItems.get(layer.root(), "population.types") instanceof ConfigObject types) {
      names.addAll(types.keySet());
      names.removeIf(name -> !(types.get(name) instanceof ConfigObject));
    }
    return names;
  }

  Config given() {
    return merged;
  }

  /** The path of the section that holds each type's own. */
  List<String> homeOfTypes() {
    return merged.hasPath("population.file")
        ? List.of("population", "file", "types")
        : List.of("population", "types");
  }

  /** The keys whose implied values hold, because nothing sets them. */
  Set<String> implied() {
    Stream<String> keys = context.implied.keySet().stream();
    return keys.filter(key -> !merged.hasPath(key)).collect(Collectors.toSet());
  }

  private void load(String source, Path folder, String asker, List<Path> chain) {
    ConfigObject object;
    LayerSource origin;
    if (Presets.ALL.contains(source)) {
      origin = new LayerSource(LayerSource.Kind.PRESET, "preset " + source);
      object = Hocon.parse(Presets.text(source), origin.label());
    } else {
      Path file = locate(source, folder, asker);
      Path whole = file.toAbsolutePath().normalize();
      if (chain.contains(whole) || chain.size() == MOST_LAYERS) {
        throw new BadInputException(
            asker + "extends goes round in a circle, or through over " + MOST_LAYERS + " files.");
      }
      chain.add(whole);
      object = ModelReader.isModel(file) ? ModelReader.scenarioOf(file) : Hocon.read(file);
      if (object.isEmpty()) {
        throw new BadInputException(file + " holds no settings. Begin with a line: extends = ks");
      }
      origin = LayerSource.of(file, object.toConfig());
    }
    context.origins.put(origin.label(), origin);
    Section head = context.top(object);
    context.implied.putAll(ScenarioFormat.upgrade(head, object.toConfig(), chain.size() > 1));

    if (head.has("extends")) {
      load(head.text("extends"), origin.folder(), head.place("extends"), chain);
    }
    add(object.withoutKey("extends").withoutKey("format").toConfig(), true);
  }

  private static Path locate(String source, Path folder, String asker) {
    try {
      Path file = folder.resolve(source);
      if (!source.isEmpty() && Files.exists(file)) {
        return file;
      }
    } catch (InvalidPathException e) {
      throw new BadInputException(asker + TextFormat.quote(source) + " is not a valid path.");
    }
    String hint = TextFormat.suggestion(source, Presets.ALL);
    throw new BadInputException(
        "%sThere is no preset or file named %s.%s The presets are: %s."
            .formatted(asker, TextFormat.quote(source), hint, String.join(", ", Presets.ALL)));
  }

  private static String key(KeyOverride override) {
    int equals = override.assignment().indexOf('=');
    if (equals <= 0) {
      throw new BadInputException(
          "%s %s needs KEY=VALUE, as in --set population.size=500"
              .formatted(override.option(), TextFormat.quote(override.assignment())));
    }
    return override.assignment().substring(0, equals).strip();
  }

  private static LayerSource origin(KeyOverride override) {
    return new LayerSource(LayerSource.Kind.OPTION, override.cited() ? override.option() : "");
  }

  /** The override's value, under the given key. */
  private Config parse(String key, KeyOverride override) {
    String value = override.assignment().split("=", 2)[1].strip();
    // Anything but a list, an object or quoted text is taken as it is, so paths need no quotes.
    boolean structured = value.matches("(?s)[\\[{\"].*|null");
    String text = key + " = " + (structured ? value : ConfigUtil.quoteString(value));
    context.origins.put(override.option(), origin(override));
    return Hocon.parse(text, override.option()).toConfig();
  }

  /**
   * Merges one more layer, which takes precedence over the earlier ones.
   *
   * @param whole whether the layer's types, grid or file replaces the inherited one, as a file's
   *     does, rather than changing keys within it
   */
  private void add(Config layer, boolean whole) {
    if (layer.root().get("population") instanceof ConfigObject population) {
      boolean replaces = POPULATIONS.stream().anyMatch(population::containsKey);
      for (String sort : POPULATIONS) {
        if (replaces && (whole || !population.containsKey(sort))) {
          merged = merged.withoutPath("population." + sort);
        }
      }
    }
    merged = whole ? withoutReplacedProfiles(merged, layer) : merged;
    noteSwitches(merged.root(), layer.root(), List.of());
    merged = layer.withFallback(merged);
  }

  /**
   * A life's mortality and earnings replace the inherited ones whole, and its file replaces both.
   */
  private static Config withoutReplacedProfiles(Config old, Config layer) {
    Config kept = old;
    for (String path : layer.entrySet().stream().map(Map.Entry::getKey).toList()) {
      Matcher profile = PROFILE.matcher(path);
      if (profile.matches()) {
        String given = profile.group(2);
        for (String name : given.equals(LifeReader.FILE) ? LifeReader.PROFILES : List.of(given)) {
          kept = kept.withoutPath(profile.group(1) + name);
        }
      }
    }
    return kept;
  }

  private void noteSwitches(ConfigObject old, ConfigObject layer, List<String> path) {
    Predicate<String> changed = key -> !Objects.equals(layer.get(key), old.get(key));
    boolean switched = SWITCHES.stream().filter(layer::containsKey).anyMatch(changed);
    for (Map.Entry<String, ConfigValue> entry : old.entrySet()) {
      List<String> child = Section.extend(path, entry.getKey());
      ConfigValue given = layer.get(entry.getKey());
      if (given != null) {
        context.droppable.remove(ConfigUtil.joinPath(child));
      } else if (switched) {
        context.droppable.add(ConfigUtil.joinPath(child));
      }
      if (entry.getValue() instanceof ConfigObject inner && given instanceof ConfigObject over) {
        noteSwitches(inner, over, child);
      }
    }
  }
}
