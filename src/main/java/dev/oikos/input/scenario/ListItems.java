package dev.oikos.input.scenario;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import dev.oikos.error.BadInputException;
import dev.oikos.util.io.KeyPath;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keys that reach into a list, as {@code events[0].to} does. HOCON has no such keys of its own. */
final class ListItems {
  private ListItems() {}

  static boolean named(String key) {
    return key.replaceAll("\"[^\"]*\"", "").matches(".+\\[\\d+].*");
  }

  /** The value of any key, if there is one. */
  static @Nullable ConfigValue get(ConfigObject root, String key) {
    ConfigValue at = root;
    for (String step : KeyPath.steps(key)) {
      at = inside(at, step);
    }
    return at;
  }

  private static @Nullable ConfigValue inside(@Nullable ConfigValue at, String step) {
    int place = KeyPath.place(step);
    if (at instanceof ConfigList list) {
      return place >= 0 && place < list.size() ? list.get(place) : null;
    }
    return at instanceof ConfigObject object ? object.get(step) : null;
  }

  /**
   * Changes an item that is there, or sets a key of one.
   *
   * @param place the beginning of the message, if there is no such item
   */
  static ConfigObject with(ConfigObject root, String key, ConfigValue value, String place) {
    return (ConfigObject) with(root, KeyPath.steps(key), value, place + TextFormat.quote(key));
  }

  private static ConfigValue with(
      @Nullable ConfigValue at, List<String> steps, ConfigValue value, String subject) {
    if (steps.isEmpty()) {
      return value;
    }
    String step = steps.get(0);
    List<String> rest = steps.subList(1, steps.size());
    ConfigValue old = inside(at, step);
    if (at instanceof ConfigObject object && !step.startsWith("[")) {
      return object.withValue(step, with(old, rest, value, subject));
    }
    if (at instanceof ConfigList list && old != null) {
      List<ConfigValue> items = new ArrayList<>(list);
      items.set(KeyPath.place(step), with(old, rest, value, subject));
      return ConfigValueFactory.fromIterable(items).withOrigin(value.origin());
    }
    String why =
        at instanceof ConfigList list
            ? " is not in its list, which has %s. Count them from 0."
                .formatted(TextFormat.count(list.size(), "item"))
            : " names no list that the scenario gives. Check its spelling, or set the whole list.";
    throw new BadInputException(subject + why);
  }
}
