package dev.oikos.input.scenario;

import dev.oikos.economy.Life;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code life} that all households have, and each type's own. */
final class LifeReader {
  static final String KEY = "life";
  static final String FILE = "file";
  static final List<String> PROFILES = List.of("mortality", "earnings");
  static final int OLDEST = 10_000;

  private static final String SAME_MONEY = "same-money";

  /** How many times the common earnings a type's own may be, before they look like other units. */
  private static final double WIDEST_GAP = 10;

  /** n; 0 if households do not age. */
  final double growth;

  private final Section root;
  private final @Nullable WrittenLife common;

  /** The life of each type that has its own, by the type's section. */
  private final Map<Section, WrittenLife> ofTypes = new IdentityHashMap<>();

  private boolean typesStoredEarlier;

  /**
   * A life as it is written, with mortality and earnings at some of its ages.
   *
   * @param pay the mean of its earnings, in the units in which they are written
   */
  private record WrittenLife(
      Map<AgeColumn, NavigableMap<Integer, Double>> profiles, double pay, Life life) {
    Map<Integer, Double> earnings() {
      return profiles.getOrDefault(AgeColumn.EARNINGS, Collections.emptyNavigableMap());
    }
  }

  LifeReader(Section root) {
    this.root = root;
    if (!root.has(KEY)) {
      growth = 0;
      common = null;
      return;
    }
    Section section = root.section(KEY);
    growth = section.number("growth", 0, Bounds.closed(0, 100));
    section.expect(SAME_MONEY);
    common = read(section, null);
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
    own.refuse(SAME_MONEY, "is common to all types. Set life." + SAME_MONEY);
    WrittenLife written = read(own, common);
    ofTypes.put(type, written);
    typesStoredEarlier |= own.keys().stream().anyMatch(key -> own.origin(key).storedEarlier());
    return written.life;
  }

  private WrittenLife written(Section type) {
    return ofTypes.getOrDefault(type, Objects.requireNonNull(common));
  }

  /** A type's earnings as they are written; empty if households do not age. */
  Map<Integer, Double> profile(Section type) {
    return common == null ? Map.of() : written(type).earnings();
  }

  /**
   * The mean earnings of each type's workers, as a multiple of all workers'. Each life's earnings
   * have a mean of 1, so this level belongs in the type's lasting productivity.
   */
  double[] levels(List<Section> types, double[] shares) {
    double[] ones = DoubleStream.generate(() -> 1).limit(shares.length).toArray();
    if (common == null) {
      return ones;
    }
    Section section = root.section(KEY);
    double[] pay = types.stream().mapToDouble(type -> written(type).pay).toArray();
    boolean alike = DoubleStream.of(pay).allMatch(each -> Math.abs(each / pay[0] - 1) < 1e-12);
    if (alike && !section.has(SAME_MONEY)) {
      return ones;
    }
    if (typesStoredEarlier) {
      ScenarioFormat.keep(section, SAME_MONEY, false);
    }
    if (!section.flag(SAME_MONEY, true) || alike) {
      return ones;
    }
    if (!section.has(SAME_MONEY)) {
      refuseOtherUnits(types, common);
    }
    double[] workers = new double[pay.length];
    Arrays.setAll(workers, i -> shares[i] * (1 - written(types.get(i)).life.retiredShare()));
    double mean = Portable.dot(workers, pay) / Portable.sum(workers, 0, workers.length);
    return DoubleStream.of(pay).map(each -> each / mean).toArray();
  }

  /** A type's pay in dollars would leave nothing for one that inherits an index around 1. */
  private void refuseOtherUnits(List<Section> types, WrittenLife all) {
    if (types.stream().map(this::profile).noneMatch(all.earnings()::equals)) {
      return;
    }
    for (Section type : types) {
      double gap = written(type).pay / all.pay;
      if (gap > WIDEST_GAP || gap < 1 / WIDEST_GAP) {
        String own = TextFormat.readable(written(type).pay, 3);
        throw type.problem(
            KEY,
            "has mean earnings of %s, and other types inherit earnings of %s. Give all in the same money. If they are, set life.%s = true; if each gives only a shape, set it to false"
                .formatted(own, TextFormat.readable(all.pay, 3), SAME_MONEY));
      }
    }
  }

  private WrittenLife read(Section section, @Nullable WrittenLife inherited) {
    section.expect("first-age", "last-age", "retirement", "mortality", "earnings");
    section.expectOnly(FILE, "sheet", "encoding", AgeTable.KEY);
    Optional<Life> usual = Optional.ofNullable(inherited).map(WrittenLife::life);
    int first = age(section, "first-age", usual.map(Life::firstAge), 20);
    int last = age(section, "last-age", usual.map(Life::lastAge), 99);
    int retirement = age(section, "retirement", usual.map(Life::retirement), 65);
    String start = section.name("first-age") + ", which is " + first;
    if (last <= first) {
      throw section.problem(
          "last-age", "is " + last + ", and must be above " + start + ". Put the ages in order");
    }
    if (last - first >= Life.MOST_AGES) {
      throw section.problem(
          "last-age",
          "makes %s ages, and the limit is %s. Use longer periods"
              .formatted(TextFormat.count(last + 1 - first), Life.MOST_AGES));
    }
    if (retirement <= first) {
      throw section.problem(
          "retirement",
          "is " + retirement + ", and must be above " + start + ", or nobody would work. Raise it");
    }
    Map<AgeColumn, NavigableMap<Integer, Double>> profiles = profiles(section, inherited, last);
    for (AgeColumn each : profiles.keySet()) {
      int to = each == AgeColumn.EARNINGS ? Math.min(last, retirement - 1) : last;
      refuseOutside(section, each, profiles.get(each), first, to);
    }
    NavigableMap<Integer, Double> mortality =
        profiles.getOrDefault(AgeColumn.MORTALITY, new TreeMap<>(Map.of(0, 0.0)));
    NavigableMap<Integer, Double> earnings =
        profiles.getOrDefault(AgeColumn.EARNINGS, new TreeMap<>(Map.of(0, 1.0)));
    Life life = Life.of(first, last, retirement, growth, mortality, earnings);
    if (life.survival(first) == 0) {
      throw section.problem(
          source(section, "mortality"),
          "gives a chance of dying of 1 at the first age, so that nobody would save. Lower it");
    }
    if (!(life.meanEarnings() > 0)) {
      throw section.problem(
          source(section, "earnings"),
          "gives no earnings at any age of work that households reach. Raise them above 0");
    }
    String left = TextFormat.places(life.expectancy() - first, 1);
    String end = TextFormat.places(life.expectancy(), 1);
    String expectancy = "Life expectancy at age %s is %s more periods, to age %s.";
    section.printed().comment(expectancy.formatted(first, left, end));
    return new WrittenLife(profiles, life.meanEarnings(), life.scaled());
  }

  /** The profiles by age: those inherited, then those of the file, then those written out. */
  private Map<AgeColumn, NavigableMap<Integer, Double>> profiles(
      Section section, @Nullable WrittenLife inherited, int last) {
    Map<AgeColumn, NavigableMap<Integer, Double>> profiles = new EnumMap<>(AgeColumn.class);
    if (inherited != null) {
      profiles.putAll(inherited.profiles);
    }
    if (section.has(FILE)) {
      List<AgeColumn> wanted =
          AgeColumn.PROFILES.stream().filter(each -> !section.has(each.key())).toList();
      profiles.putAll(new AgeTable(section, wanted, inherited != null).profiles(last));
    } else if (section.has(AgeTable.KEY)) {
      throw section.problem(AgeTable.KEY, "says how to read a file. Set " + section.name(FILE));
    }
    for (AgeColumn each : AgeColumn.PROFILES) {
      if (section.has(each.key())) {
        profiles.put(each, profile(section, each));
      }
    }
    return profiles;
  }

  static Bounds bounds(AgeColumn profile) {
    return Bounds.closed(0, profile == AgeColumn.MORTALITY ? 1 : 1e15);
  }

  /**
   * A profile is constant beyond its ages, so one that misses the life would be flat throughout.
   */
  private static void refuseOutside(
      Section section, AgeColumn profile, NavigableMap<Integer, Double> values, int from, int to) {
    if ((values.lastKey() >= from && values.firstKey() <= to)
        || ScenarioFormat.keepsFormat2(
            section, profile.key(), FILE, "first-age", "last-age", "retirement")) {
      return;
    }
    String span = profile == AgeColumn.EARNINGS ? "work" : "the life";
    throw section.problem(
        source(section, profile.key()),
        "gives %s only for the ages from %s to %s, which all lie outside those of %s, from %s to %s. Give it for those, or change first-age and last-age"
            .formatted(profile.key(), values.firstKey(), values.lastKey(), span, from, to));
  }

  /** The key that gave a profile: its own, unless that is unset and there is a file. */
  private static String source(Section section, String profile) {
    return section.has(FILE) && !section.has(profile) ? FILE : profile;
  }

  /** A type's own age is printed only if it is set, so that it still follows the common one. */
  private static int age(Section section, String key, Optional<Integer> common, int usual) {
    int fallback = common.orElse(usual);
    return common.isEmpty() || section.has(key) ? section.size(key, fallback, 0, OLDEST) : fallback;
  }

  private static NavigableMap<Integer, Double> profile(Section life, AgeColumn profile) {
    String name = profile.key();
    Section section = life.section(name);
    String example = "as in " + name + " { 20 = 0.5, 60 = 0.9 }";
    NavigableMap<Integer, String> keys = new TreeMap<>();
    for (String key : section.keys()) {
      if (!key.matches("\\d{1,5}") || Integer.parseInt(key) > OLDEST) {
        throw section.problem(
            key,
            "is no age. Write whole numbers up to " + TextFormat.count(OLDEST) + ", " + example);
      }
      if (keys.put(Integer.parseInt(key), key) != null) {
        throw section.problem(key, "gives an age a second time. Keep one");
      }
    }
    if (keys.isEmpty()) {
      throw life.problem(name, "has no ages. Give one or more, " + example);
    }
    NavigableMap<Integer, Double> values = new TreeMap<>();
    keys.forEach((age, key) -> values.put(age, section.number(key, Double.NaN, bounds(profile))));
    return values;
  }
}
