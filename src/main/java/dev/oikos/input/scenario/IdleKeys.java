package dev.oikos.input.scenario;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Warns of the keys that the user chose, and that can have no effect beside the scenario's other
 * keys. Such a key either does not reach the model, which {@link Rereading} finds out, or stands in
 * one of its {@link UnusedParts}. A key that belongs to another kind or algorithm never gets here,
 * since {@link Section} refuses or drops it.
 */
record IdleKeys(Layers layers, ScenarioText printed, UnusedParts unused, Rereading rereading) {
  private static final int MOST_WARNINGS = 20;

  /** A scenario may have 100,000 types, so only so many keys are tried with another value. */
  private static final int MOST_TRIED = 200;

  private record Key(List<String> path, ConfigValue value, LayerSource source) {
    boolean isOption() {
      return source.kind() == LayerSource.Kind.OPTION;
    }
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    int tried = 0;
    for (Key key : chosen()) {
      String name = ConfigUtil.joinPath(key.path);
      Optional<String> why = unused.holding(String.join(".", key.path));
      if (why.isEmpty() && tried++ < MOST_TRIED && rereading.ignores(key.path, printed)) {
        why =
            Optional.of(
                "the model is the same with another value: other keys, or each type's own, take its place");
      }

      // An option goes unnamed, since --set, --vary and --free all arrive here as the same.
      String place = key.isOption() ? "" : key.source.place(key.value.origin().lineNumber());
      why.ifPresent(reason -> warnings.add(place + name + " has no effect, since " + reason + "."));
    }
    int untold = warnings.size() - MOST_WARNINGS;
    if (untold > 0) {
      warnings.subList(MOST_WARNINGS, warnings.size()).clear();
      warnings.add(
          "There is no effect either from " + TextFormat.count(untold, "further key") + ".");
    }
    return warnings;
  }

  /** The keys that the user chose and that were read, beginning with those from options. */
  private List<Key> chosen() {
    return leaves(List.of(), layers.given().root())
        .filter(key -> key.path.get(0).equals("events") || !printed.value(key.path).isEmpty())
        .filter(key -> key.source.chose(key.path, key.value, printed))
        .sorted(
            Comparator.comparing((Key key) -> !key.isOption())
                .thenComparing(key -> key.path.toString()))
        .toList();
  }

  private Stream<Key> leaves(List<String> path, ConfigValue value) {
    if (value instanceof ConfigObject section) {
      return section.entrySet().stream()
          .flatMap(each -> leaves(Section.extend(path, each.getKey()), each.getValue()));
    }
    if (value instanceof ConfigList list && path.equals(List.of("events"))) {
      return IntStream.range(0, list.size())
          .boxed()
          .flatMap(i -> leaves(Section.extend(path, String.valueOf(i + 1)), list.get(i)));
    }
    return value.valueType() == ConfigValueType.NULL
        ? Stream.empty()
        : Stream.of(new Key(path, value, layers.context.source(value.origin())));
  }
}
