package dev.oikos.input.scenario;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import dev.oikos.util.io.TextFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a scenario that has been read, by their paths. It collects a warning for each one
 * that is found to have no effect, if the user chose it.
 */
final class GivenKeys {
  private static final int MOST_WARNINGS = 20;

  private final Layers layers;
  private final ScenarioText printed;
  private final Map<String, String> warnings = new LinkedHashMap<>();

  GivenKeys(Layers layers, ScenarioText printed) {
    this.layers = layers;
    this.printed = printed;
  }

  static List<String> path(String key) {
    return List.of(key.split("\\."));
  }

  private @Nullable ConfigValue given(List<String> path) {
    ConfigValue at = layers.given().root();
    for (String step : path) {
      at = at instanceof ConfigObject object ? object.get(step) : null;
    }
    return at == null || at.valueType() == ConfigValueType.NULL ? null : at;
  }

  boolean has(List<String> path) {
    return given(path) != null;
  }

  /** The value that was read for a key, be it given or its default; empty if none was. */
  String read(List<String> path) {
    return printed.value(path);
  }

  /** The keys of a section that are given and were read, without its inner sections. */
  List<String> within(List<String> section) {
    return given(section) instanceof ConfigObject object
        ? object.keySet().stream()
            .sorted()
            .filter(
                key ->
                    has(Section.extend(section, key))
                        && !read(Section.extend(section, key)).isEmpty())
            .toList()
        : List.of();
  }

  /** Notes that a key has no effect. Of several reasons, the first is kept. */
  void idle(List<String> path, String why) {
    ConfigValue value = given(path);
    if (value != null
        && !read(path).isEmpty()
        && layers.author(value).chose(path, value, printed)) {
      warn(ConfigUtil.joinPath(path), value, why);
    }
  }

  void idle(String key, String why) {
    idle(path(key), why);
  }

  /** Notes that a key of the event at an index has no effect. */
  void idleInEvent(int index, String key, String why) {
    ConfigValue value = event(index).get(key);
    if (value != null && layers.author(value) != Authorship.OIKOS) {
      warn("events." + (index + 1) + "." + key, value, why);
    }
  }

  /** Whether an option has changed just this key of an event, as a sweep or a calibration does. */
  boolean changedInEvent(int index, String key) {
    Predicate<String> byOption =
        each ->
            layers.source(requireNonNull(event(index).get(each))).medium()
                == LayerSource.Medium.OPTION;
    return byOption.test(key) && !byOption.test("period");
  }

  private ConfigObject event(int index) {
    return (ConfigObject) layers.given().getList("events").get(index);
  }

  private void warn(String name, ConfigValue value, String why) {
    LayerSource source = layers.source(value);
    // An option goes unnamed, since --set, --vary and --free all arrive here as the same.
    String place =
        source.medium() == LayerSource.Medium.OPTION
            ? ""
            : source.place(value.origin().lineNumber());
    warnings.putIfAbsent(name, place + name + " has no effect, since " + why + ".");
  }

  List<String> warnings() {
    int untold = warnings.size() - MOST_WARNINGS;
    return Stream.concat(
            warnings.values().stream().limit(MOST_WARNINGS),
            untold > 0
                ? Stream.of(
                    "There is no effect either from "
                        + TextFormat.count(untold, "further key")
                        + ".")
                : Stream.<String>empty())
        .toList();
  }
}
