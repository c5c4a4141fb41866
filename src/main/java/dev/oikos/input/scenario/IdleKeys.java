package dev.oikos.input.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.TypeSpec;
import dev.oikos.error.BadInputException;
import dev.oikos.plugin.PluginSpec;
import dev.oikos.util.io.Codec;
import dev.oikos.util.io.TextFormat;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Warns of the keys that the user chose, and that can have no effect beside the scenario's other
 * keys. Such a key either does not reach the model, which {@link #ignores} finds out, or stands in
 * one of its {@link UnusedParts}. A key that belongs to another kind or algorithm never gets here,
 * since {@link Section} refuses or drops it.
 *
 * @param economy reads the economy from a scenario's top section
 * @param traits reads the households' common traits from that section
 */
record IdleKeys(
    Layers layers,
    ScenarioText printed,
    UnusedParts unused,
    List<TypeSpec> types,
    Function<Section, Economy> economy,
    Function<Section, TraitsReader> traits) {
  private static final int MOST_WARNINGS = 20;

  /** A scenario may have 100,000 types, so only so many keys are tried with another value. */
  private static final int MOST_TRIED = 200;

  private static final Set<String> OF_ECONOMY = Set.of("economy", "government");
  private static final Set<String> OF_HOUSEHOLDS = Set.of("preferences", "risk", "behaviour");
  private static final Pattern FIRST_NUMBER = Pattern.compile("(\\[*)(-?\\d[\\d.E-]*)(.*)");
  private static final Codec<Economy> ECONOMY = new Codec<>(Economy.class);
  private static final Codec<Members> MEMBERS = new Codec<>(Members.class);

  /** What one type's households are like. */
  record Members(Preferences preferences, PluginSpec behaviour, List<IndividualProcess> shocks) {}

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
      if (why.isEmpty() && tried++ < MOST_TRIED && ignores(key.path)) {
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

  /**
   * Whether the model is known to be the same with another value for a key that was read. This
   * reads the scenario again, and knows nothing of what any key means. To stay quick it reads only
   * the economy, or what each type's households are like, and never a table or the steady state.
   */
  private boolean ignores(List<String> key) {
    Optional<Function<Config, Object>> reader = readerOf(key);
    if (reader.isEmpty()) {
      return false;
    }
    for (Config variant : variants(key)) {
      try {
        return reader.get().apply(variant).equals(reader.get().apply(layers.given()));
      } catch (BadInputException refused) {
        // The key does not allow this value, so the next one is tried.
      }
    }
    return false;
  }

  /**
   * The scenario with other values for a key. A number, or the first in a list, is moved. A word is
   * left to its default, but not a type's: that would inherit, and perhaps the same word.
   */
  private List<Config> variants(List<String> key) {
    String name = ConfigUtil.joinPath(key);
    Matcher number = FIRST_NUMBER.matcher(printed.value(key));
    if (!number.matches()) {
      return printed.isDefault(key) || key.get(0).equals("population")
          ? List.of()
          : List.of(layers.given().withoutPath(name));
    }
    double value = Double.parseDouble(number.group(2));
    return DoubleStream.of(value == 0 ? 0.01 : 0.99 * value, value + 1, value - 1)
        .filter(other -> other != value)
        .mapToObj(other -> name + " = " + number.group(1) + other + number.group(3))
        .map(text -> ConfigFactory.parseString(text).withFallback(layers.given()))
        .toList();
  }

  /** Reads the part of the model that a key could change, in a form that can be compared. */
  private Optional<Function<Config, Object>> readerOf(List<String> key) {
    if (OF_ECONOMY.contains(key.get(0))) {
      return Optional.of(
          keys -> ByteBuffer.wrap(ECONOMY.encode(economy.apply(layers.context.aside(keys)))));
    }
    if (OF_HOUSEHOLDS.contains(key.get(0))) {
      return Optional.of(scenario -> members(scenario, types));
    }
    List<String> home = layers.homeOfTypes();
    int depth = home.size();
    boolean ofType =
        key.size() > depth + 1
            && key.subList(0, depth).equals(home)
            && OF_HOUSEHOLDS.contains(key.get(depth + 1));
    return types.stream()
        .filter(type -> ofType && type.name().equals(key.get(depth)))
        .findFirst()
        .map(type -> scenario -> members(scenario, List.of(type)));
  }

  private List<ByteBuffer> members(Config scenario, List<TypeSpec> some) {
    record Written(Config own, boolean earns) {}
    TraitsReader reader = traits.apply(layers.context.aside(scenario));
    return some.stream()
        .map(type -> new Written(own(scenario, type), type.labourProductivity() > 0))
        .distinct()
        .map(type -> members(reader, reader.of(layers.context.aside(type.own)), type.earns))
        .map(members -> ByteBuffer.wrap(MEMBERS.encode(members)))
        .toList();
  }

  private static Members members(TraitsReader reader, TraitsReader.OfType type, boolean earns) {
    // A shock that multiplies a productivity of 0 is no shock.
    List<IndividualProcess> shocks =
        type.group().processes().stream()
            .filter(shock -> earns || shock.column() != Column.PRODUCTIVITY_SHOCK)
            .toList();
    return new Members(type.preferences(), reader.behaviours.get(type.behaviour()), shocks);
  }

  /** A type's own preferences, risks and behaviour. */
  private Config own(Config scenario, TypeSpec type) {
    String path = ConfigUtil.joinPath(Section.extend(layers.homeOfTypes(), type.name()));
    Config all = scenario.hasPath(path) ? scenario.getConfig(path) : ConfigFactory.empty();
    return OF_HOUSEHOLDS.stream().map(all::withOnlyPath).reduce(Config::withFallback).orElseThrow();
  }
}
