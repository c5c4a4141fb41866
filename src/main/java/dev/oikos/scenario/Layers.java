package dev.oikos.scenario;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import dev.oikos.error.BadInputException;
import dev.oikos.io.TextFormat;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** A scenario laid over those that it extends, with the changes from {@code --set} on top. */
final class Layers {
  private static final int MOST_LAYERS = 16;
  private static final List<String> POPULATIONS = List.of("types", "grid", "file");
  private static final Set<String> SWITCHES = Set.of("kind", "algorithm", "profile", "balance");

  private final List<String> notes;
  private boolean standsAlone;
  private Config merged = ConfigFactory.empty();

  /** Inherited keys beside a changed kind, which are dropped if they no longer apply. */
  private final Set<String> droppable = new HashSet<>();

  /** For each file, by the name in its values' origins, the folder that its paths start from. */
  private final Map<String, Path> folders = new HashMap<>();

  /**
   * Reads a scenario.
   *
   * @param changes each {@code KEY=VALUE}
   */
  Layers(String source, List<String> changes, List<String> notes) {
    this.notes = notes;
    load(source, Path.of(""), "", new ArrayList<>());
    Config top = ConfigFactory.empty();
    Map<String, ConfigValue> items = new LinkedHashMap<>();
    for (String change : changes) {
      String key = change.substring(0, Math.max(0, change.indexOf('='))).strip();
      if (ListItems.named(key)) {
        String value = change.substring(change.indexOf('='));
        items.put(key, requireNonNull(change("item" + value).root().get("item")));
      } else {
        top = change(change).withFallback(top);
      }
    }
    noteNewTypes(top);
    add(top, false);
    items.forEach((key, value) -> merged = ListItems.with(merged.root(), key, value).toConfig());
  }

  /** A slip in a type's name would otherwise pass for one more type. */
  private void noteNewTypes(Config changes) {
    Set<String> known = types(merged);
    for (String name : known.isEmpty() ? Set.<String>of() : types(changes)) {
      if (!known.contains(name)) {
        notes.add(
            "--set adds a new type, "
                + TextFormat.quote(name)
                + ". Did you mean "
                + TextFormat.quote(TextFormat.nearest(name, known))
                + "?");
      }
    }
  }

  private static Set<String> types(Config layer) {
    Set<String> names = new TreeSet<>();
    if (layer.root().get("population") instanceof ConfigObject population
        && population.get("types") instanceof ConfigObject types) {
      types.forEach(
          (name, value) -> {
            if (value instanceof ConfigObject) {
              names.add(name);
            }
          });
    }
    return names;
  }

  /** Whether the scenario is one file that names its format and extends nothing. */
  boolean standsAlone() {
    return standsAlone;
  }

  ConfigObject given() {
    return merged.root();
  }

  Section root(Printout printout) {
    return new Section(
        merged.root(), List.of(), printout, new Section.Context(droppable, folders, notes));
  }

  private void load(String source, Path folder, String asker, List<Path> chain) {
    ConfigObject object;
    Path base = folder;
    if (Presets.NAMES.contains(source)) {
      object = Hocon.parse(Presets.text(source), "preset " + source);
    } else {
      Path file = locate(source, folder, asker);
      Path whole = file.toAbsolutePath().normalize();
      if (chain.contains(whole) || chain.size() == MOST_LAYERS) {
        throw new BadInputException(
            asker + "extends goes round in a circle, or through over " + MOST_LAYERS + " files.");
      }
      chain.add(whole);
      object = Hocon.read(file, notes);
      if (object.isEmpty()) {
        throw new BadInputException(file + " holds no settings. Begin with a line: extends = ks");
      }
      base = Objects.requireNonNullElse(file.getParent(), Path.of(""));
      folders.put(file.toString(), base);
    }
    Section head = Section.of(object);
    long format = head.count("format", SettingsReader.FORMAT, 1, Integer.MAX_VALUE);
    if (format > SettingsReader.FORMAT) {
      throw head.problem("format", "is " + format + ", which needs a newer Oikos");
    }
    if (head.has("extends")) {
      load(head.text("extends"), base, head.place("extends"), chain);
    }
    standsAlone = head.has("format") && !head.has("extends");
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
    throw new BadInputException(
        asker
            + "There is no preset or file named "
            + TextFormat.quote(source)
            + "."
            + TextFormat.suggestion(source, Presets.NAMES)
            + " The presets are: "
            + TextFormat.list(Presets.NAMES)
            + ".");
  }

  private static Config change(String change) {
    int equals = change.indexOf('=');
    String origin = "--set";
    if (equals <= 0) {
      throw new BadInputException(
          "--set "
              + TextFormat.quote(change)
              + " needs KEY=VALUE, as in --set population.size=500");
    }
    String key = change.substring(0, equals).strip();
    String value = change.substring(equals + 1).strip();
    // Anything but a list, an object or quoted text is taken as it is, so paths need no quotes.
    boolean structured = value.matches("(?s)[\\[{\"].*|null");
    String text = key + " = " + (structured ? value : ConfigUtil.quoteString(value));
    return Hocon.parse(text, origin).toConfig();
  }

  /**
   * Lays settings over what is there.
   *
   * @param whole whether its population replaces an inherited one of the same sort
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
    noteSwitches(merged.root(), layer.root(), List.of());
    merged = layer.withFallback(merged);
  }

  private void noteSwitches(ConfigObject old, ConfigObject layer, List<String> path) {
    boolean switched =
        SWITCHES.stream()
            .anyMatch(
                key -> layer.containsKey(key) && !Objects.equals(layer.get(key), old.get(key)));
    for (Map.Entry<String, ConfigValue> entry : old.entrySet()) {
      List<String> child = Section.extend(path, entry.getKey());
      ConfigValue given = layer.get(entry.getKey());
      if (given != null) {
        droppable.remove(ConfigUtil.joinPath(child));
      } else if (switched) {
        droppable.add(ConfigUtil.joinPath(child));
      }
      if (entry.getValue() instanceof ConfigObject inner && given instanceof ConfigObject over) {
        noteSwitches(inner, over, child);
      }
    }
  }
}
