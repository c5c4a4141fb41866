package dev.oikos.input.scenario;

import dev.oikos.economy.Life;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code life} that all households have, and each type's own. */
final class LifeReader {
  static final String KEY = "life";
  static final String FILE = "file";
  static final List<String> PROFILES = List.of("mortality", "earnings");

  private static final int OLDEST = 10_000;
  private static final Map<String, Bounds> BOUNDS =
      Map.of("mortality", Bounds.closed(0, 1), "earnings", Bounds.closed(0, 1e15));

  private final double growth;
  private final @Nullable WrittenLife common;

  /** A life as it is written, with mortality and earnings at some of its ages. */
  private record WrittenLife(
      int first,
      int last,
      int retirement,
      Map<String, NavigableMap<Integer, Double>> profiles,
      Life life) {}

  LifeReader(Section root) {
    if (!root.has(KEY)) {
      growth = 0;
      common = null;
      return;
    }
    Section section = root.section(KEY);

    growth = section.number("growth", 0, Bounds.closed(0, 100));
    common = read(section, null);
  }

  /** n; 0 if households do not age. */
  double growth() {
    return growth;
  }

  /** Null if households do not age. */
  @Nullable Life common() {
    return common == null ? null : common.life;
  }

  /** A type's life, which takes from the common one whatever it does not set. */
  @Nullable Life of(Section type) {
    if (!type.has(KEY)) {
      return common();
    }
    if (common == null) {
      throw type.problem(
          KEY, "needs a life for all households, since either all of them age or none. Set life");
    }
    Section own = type.section(KEY);
    own.refuse("growth", "is common to all types. Set life.growth");
    return read(own, common).life;
  }

  private WrittenLife read(Section section, @Nullable WrittenLife inherited) {
    section.expect(
        "first-age", "last-age", "retirement", "mortality", "earnings", FILE, "sheet", "encoding");
    section.finish();
    int first =
        age(section, "first-age", inherited == null ? 20 : inherited.first, inherited == null);
    int last = age(section, "last-age", inherited == null ? 99 : inherited.last, inherited == null);
    int retirement =
        age(
            section,
            "retirement",
            inherited == null ? 65 : inherited.retirement,
            inherited == null);
    String start = section.name("first-age") + ", which is " + first;
    if (last <= first) {
      throw section.problem(
          "last-age", "is " + last + ", and must be above " + start + ". Put the ages in order");
    }
    if (last - first >= Life.MOST_AGES) {
      throw section.problem(
          "last-age",
          "makes "
              + TextFormat.count(last + 1 - first)
              + " ages, and the limit is "
              + Life.MOST_AGES
              + ". Use longer periods");
    }
    if (retirement <= first) {
      throw section.problem(
          "retirement",
          "is " + retirement + ", and must be above " + start + ", or nobody would work. Raise it");
    }
    Map<String, NavigableMap<Integer, Double>> profiles =
        new HashMap<>(
            inherited == null
                ? Map.of(
                    "mortality",
                    new TreeMap<>(Map.of(0, 0.0)),
                    "earnings",
                    new TreeMap<>(Map.of(0, 1.0)))
                : inherited.profiles);
    List<String> inFile = PROFILES.stream().filter(name -> !section.has(name)).toList();
    if (section.has(FILE)) {
      profiles.putAll(AgeTable.read(section, inFile, BOUNDS, OLDEST));
    }
    PROFILES.stream()
        .filter(section::has)
        .forEach(name -> profiles.put(name, profile(section, name)));
    Life life =
        Life.of(
            first,
            last,
            retirement,
            growth,
            Objects.requireNonNull(profiles.get("mortality")),
            Objects.requireNonNull(profiles.get("earnings")));
    if (life.survival(first) == 0) {
      throw section.problem(
          source(section, "mortality"),
          "gives a chance of dying of 1 at the first age, so that nobody would save. Lower it");
    }
    if (!DoubleStream.of(life.earnings()).allMatch(Double::isFinite)) {
      throw section.problem(
          source(section, "earnings"),
          "gives no earnings at any age of work that households reach. Raise them above 0");
    }
    return new WrittenLife(first, last, retirement, profiles, life);
  }

  /** The key that gave a profile: its own, unless that is unset and there is a file. */
  private static String source(Section section, String profile) {
    return section.has(FILE) && !section.has(profile) ? FILE : profile;
  }

  /** A type's own age is printed only if it is set, so that it still follows the common one. */
  private static int age(Section section, String key, int fallback, boolean always) {
    return always || section.has(key) ? section.size(key, fallback, 0, OLDEST) : fallback;
  }

  private static NavigableMap<Integer, Double> profile(Section life, String name) {
    Section section = life.section(name);
    NavigableMap<Integer, String> keys = new TreeMap<>();
    for (String key : section.keys()) {
      if (!key.matches("\\d{1,5}") || Integer.parseInt(key) > OLDEST) {
        throw section.problem(
            key,
            "is no age. Write whole numbers up to "
                + TextFormat.count(OLDEST)
                + ", as in "
                + name
                + " { 20 = 0.5, 60 = 0.9 }");
      }
      if (keys.put(Integer.parseInt(key), key) != null) {
        throw section.problem(key, "gives an age a second time. Keep one");
      }
    }
    if (keys.isEmpty()) {
      throw life.problem(
          name, "has no ages. Give one or more, as in " + name + " { 20 = 0.5, 60 = 0.9 }");
    }
    NavigableMap<Integer, Double> values = new TreeMap<>();
    keys.forEach(
        (age, key) ->
            values.put(
                age, section.number(key, Double.NaN, Objects.requireNonNull(BOUNDS.get(name)))));
    return values;
  }
}
