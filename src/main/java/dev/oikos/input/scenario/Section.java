package dev.oikos.input.scenario;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import dev.oikos.error.BadInputException;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One object of a scenario. Reading a key checks it, declares it as known, and writes its resolved
 * value to the printout, so that the three cannot drift apart.
 *
 * @param known collects the keys that have been asked for
 */
record Section(
    ConfigObject object,
    List<String> path,
    ScenarioText printed,
    SectionContext context,
    Set<String> known) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][+-]?\\d{1,3})?");

  static List<String> extend(List<String> path, String key) {
    return Stream.concat(path.stream(), Stream.of(key)).toList();
  }

  /** Whether the key is set; {@code null} unsets one. */
  boolean has(String key) {
    known.add(key);
    return value(key) != null;
  }

  /** What a key is set to, or else what the scenario's format implies for it. */
  private @Nullable ConfigValue value(String key) {
    ConfigValue value = object.get(key);
    if (value != null && value.valueType() != ConfigValueType.NULL) {
      return value;
    }
    String implied = context.implied.isEmpty() ? null : context.implied.get(name(key));
    return implied == null ? null : ConfigValueFactory.fromAnyRef(implied);
  }

  boolean hasSection(String key) {
    return has(key) && object.get(key) instanceof ConfigObject;
  }

  /** The keys that are set, in order. */
  List<String> keys() {
    return object.keySet().stream().sorted().filter(this::has).toList();
  }

  Section section(String key) {
    ConfigValue value = has(key) ? object.get(key) : ConfigFactory.empty().root();
    if (!(value instanceof ConfigObject inner)) {
      throw misfit(key, "a section, written " + key + " { KEY = VALUE }");
    }
    return child(inner, extend(path, key), printed.group(key));
  }

  private Section child(ConfigObject inner, List<String> place, ScenarioText printout) {
    return new Section(inner, place, printout, context, new LinkedHashSet<>());
  }

  /**
   * A type's own section, which inherits the keys that it does not set from the one for all
   * households, unless it is of another kind.
   */
  Section over(Section common) {
    String kind = common.printed.value(List.of("kind"));
    if (has("kind")
        && !kind.equals(ScenarioText.word(String.valueOf(object.unwrapped().get("kind"))))) {
      return this;
    }
    ConfigObject inherited = common.object;
    for (String key : common.object.keySet()) {
      inherited = common.known.contains(key) ? inherited : inherited.withoutKey(key);
    }
    return child(object.withFallback(inherited), path, printed);
  }

  List<Section> sections(String key, int most) {
    if (!has(key)) {
      return List.of();
    }
    if (!(object.get(key) instanceof ConfigList list)
        || list.size() > most
        || !list.stream().allMatch(ConfigObject.class::isInstance)) {
      throw misfit(key, "a list of up to " + most + " sections, written [ { KEY = VALUE } ]");
    }
    List<Section> sections = new ArrayList<>();
    for (ConfigValue item : list) {
      List<String> place = extend(extend(path, key), String.valueOf(sections.size() + 1));
      sections.add(child((ConfigObject) item, place, printed.item(key)));
    }
    return sections;
  }

  double number(String key, double fallback, Bounds bounds) {
    double value = fallback;
    if (has(key)) {
      String wanted = "a number " + bounds.describe();
      value = decimal(key, scalar(key, wanted), wanted).doubleValue();
      if (!bounds.allow(value)) {
        throw misfit(key, wanted);
      }
    }
    printed.put(key, TextFormat.exact(value), value == fallback);
    return value;
  }

  /**
   * Reads a number that by default equals another setting. It is printed only if it is set, so that
   * in the printout it still follows that setting.
   */
  double inherited(String key, double fallback, Bounds bounds) {
    return has(key) ? number(key, fallback, bounds) : fallback;
  }

  long count(String key, long fallback, long least, long most) {
    String wanted =
        "a whole number from " + TextFormat.count(least) + " to " + TextFormat.count(most);
    long value = has(key) ? whole(key, scalar(key, wanted), least, most, wanted) : fallback;
    printed.put(key, Long.toString(value), value == fallback);
    return value;
  }

  int size(String key, int fallback, int least, int most) {
    return (int) count(key, fallback, least, most);
  }

  List<Integer> sizes(String key, List<Integer> fallback, int mostItems, int most) {
    String wanted = "a list of 1 to " + mostItems + " whole numbers from 1 to " + most;
    Function<String, Integer> size = text -> (int) whole(key, text, 1, most, wanted);
    List<Integer> values = has(key) ? items(key, wanted).stream().map(size).toList() : fallback;
    if (values.isEmpty() || values.size() > mostItems) {
      throw misfit(key, wanted);
    }
    printed.put(key, values.toString());
    return values;
  }

  /** A list of numbers that must be there. */
  double[] numbers(String key, Bounds bounds) {
    require(key);
    String wanted = "a list of numbers " + bounds.describe();
    double[] values = numbers(key, items(key, wanted), bounds, wanted);
    printed.put(key, TextFormat.exact(values));
    return values;
  }

  /** A list of lists of numbers that must be there. */
  double[][] matrix(String key, Bounds bounds) {
    require(key);
    String wanted =
        "a list of rows of numbers " + bounds.describe() + ", written [[0.9, 0.1], [0.2, 0.8]]";
    if (!(object.get(key) instanceof ConfigList list)
        || !list.stream().allMatch(ConfigList.class::isInstance)) {
      throw misfit(key, wanted);
    }
    List<double[]> rows =
        list.stream().map(row -> numbers(key, texts((ConfigList) row), bounds, wanted)).toList();
    printed.put(key, rows.stream().map(TextFormat::exact).toList().toString());
    return rows.toArray(double[][]::new);
  }

  private double[] numbers(String key, List<String> texts, Bounds bounds, String wanted) {
    for (String text : texts) {
      if (!NUMBER.matcher(text).matches() || !bounds.allow(Double.parseDouble(text))) {
        throw Misfit.mark(
            problem(key, "must be " + wanted + ", but holds " + TextFormat.quote(text)));
      }
    }
    return texts.stream().mapToDouble(text -> new BigDecimal(text).doubleValue()).toArray();
  }

  private static List<String> texts(ConfigList list) {
    return list.unwrapped().stream().map(String::valueOf).toList();
  }

  private long whole(String key, String text, long least, long most, String wanted) {
    BigDecimal value = decimal(key, text, wanted);
    if (value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(least)) < 0
        || value.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw misfit(key, wanted);
    }
    return value.longValue();
  }

  private BigDecimal decimal(String key, String text, String wanted) {
    if (!NUMBER.matcher(text).matches()) {
      String mend = text.contains(",") ? ", with a decimal point and no thousands separator" : "";
      throw misfit(key, wanted + mend);
    }
    return new BigDecimal(text);
  }

  boolean flag(String key, boolean fallback) {
    return choice(key, String.valueOf(fallback), List.of("true", "false")).equals("true");
  }

  /** Reads a flag that is printed only if it is set. */
  boolean flagIfSet(String key, boolean fallback) {
    return has(key) ? flag(key, fallback) : fallback;
  }

  String choice(String key, String fallback, List<String> options) {
    String value = has(key) ? option(key, scalar(key, "one of " + options), options) : fallback;
    printed.put(key, ScenarioText.word(value), value.equals(fallback));
    return value;
  }

  <E extends Enum<E>> E choice(String key, E fallback) {
    E[] constants = fallback.getDeclaringClass().getEnumConstants();
    List<String> options = Arrays.stream(constants).map(TextFormat::keyword).toList();
    return constants[options.indexOf(choice(key, TextFormat.keyword(fallback), options))];
  }

  List<String> choices(String key, List<String> fallback, List<String> options) {
    List<String> values = fallback;
    if (has(key)) {
      String wanted = "a list of some of " + TextFormat.list(options);
      values = items(key, wanted).stream().map(item -> option(key, item, options)).toList();
    }
    printed.put(key, values.stream().map(ScenarioText::word).toList().toString());
    return values;
  }

  private String option(String key, String given, List<String> options) {
    for (String spelling : List.of(given, given.replace('-', '_'))) {
      if (options.contains(spelling)) {
        return spelling;
      }
    }
    String hint = TextFormat.suggestion(given, options) + " Allowed: " + TextFormat.list(options);
    throw problem(key, "cannot be " + TextFormat.quote(given) + "." + hint);
  }

  /** Text that must be there. */
  String text(String key) {
    require(key);
    String value = scalar(key, "text");
    printed.put(key, ScenarioText.word(value));
    return value;
  }

  /** Reads a text that is printed only if it is set. */
  String textIfSet(String key, String fallback) {
    return has(key) ? text(key) : fallback;
  }

  /** Adds a warning, which is a whole sentence. */
  void warn(String warning) {
    context.warnings.add(warning);
  }

  /** Warns of something about a key. */
  void note(String key, String predicate) {
    warn(place(key) + name(key) + " " + predicate + ".");
  }

  /** Whether the key is set to this word. */
  boolean is(String key, String word) {
    return has(key) && word.equals(requireNonNull(value(key)).unwrapped());
  }

  /** A path that must be there, taken from the folder of the file that gave it. */
  Path file(String key) {
    String given = text(key);
    try {
      Path file = origin(key).folder().resolve(given);
      if (!Files.exists(file)) {
        throw problem(key, "names " + file + ", which does not exist");
      }
      return file;
    } catch (InvalidPathException e) {
      throw misfit(key, "a valid path");
    }
  }

  /** Reads a file that the key names, and keeps it with the scenario. */
  byte[] attach(String key, Path file, long limit) {
    byte[] content = UserFiles.bytes(file, limit);
    printed.attach(key, file, content);
    return content;
  }

  void require(String key) {
    if (!has(key)) {
      throw problem(key, "is missing. Add it");
    }
  }

  private String scalar(String key, String wanted) {
    ConfigValue value = requireNonNull(value(key));
    if (value instanceof ConfigObject || value instanceof ConfigList) {
      throw misfit(key, wanted);
    }
    return value.atKey("v").getString("v").strip();
  }

  private List<String> items(String key, String wanted) {
    return object.get(key) instanceof ConfigList list
        ? texts(list)
        : Arrays.stream(scalar(key, wanted).split(",")).map(String::strip).toList();
  }

  /** Refuses a key that cannot apply, unless it was inherited and is dropped. */
  void refuse(String key, String predicate) {
    if (has(key) && !context.droppable.contains(name(key))) {
      throw problem(key, predicate);
    }
    known.remove(key);
  }

  /**
   * Declares keys that are read later, so that {@link #finish} can report a misspelt key before its
   * absence causes another error.
   */
  void expect(String... keys) {
    known.addAll(List.of(keys));
  }

  /** Declares the last keys that are read later, and refuses any other. */
  void expectOnly(String... keys) {
    expect(keys);
    finish();
  }

  /** Refuses any key that nothing has asked for. */
  void finish() {
    for (String key : new TreeSet<>(object.keySet())) {
      boolean unset = requireNonNull(object.get(key)).valueType() == ConfigValueType.NULL;
      if (known.contains(key) || unset) {
        continue;
      }
      if (!context.droppable.contains(name(key))) {
        String hint = TextFormat.suggestion(key, known);
        throw new BadInputException(
            "%sunknown key %s.%s Allowed here: %s."
                .formatted(place(key), name(key), hint, TextFormat.list(known)));
      }
      if (!fromPreset(key)) {
        note(key, "no longer applies, and is dropped");
      }
    }
  }

  /** The file and line of a key, to begin a message with. */
  String place(String key) {
    return origin(key).place(parsedAt(key).lineNumber());
  }

  /** What gave a key. For a key that is not there, it is what gave this section. */
  LayerSource origin(String key) {
    return context.source(parsedAt(key));
  }

  boolean fromPreset(String key) {
    return origin(key).kind() == LayerSource.Kind.PRESET;
  }

  private ConfigOrigin parsedAt(String key) {
    return object.getOrDefault(key, object).origin();
  }

  String name(String key) {
    return ConfigUtil.joinPath(extend(path, key));
  }

  BadInputException problem(String key, String predicate) {
    return new BadInputException(place(key) + name(key) + " " + predicate + ".");
  }

  private BadInputException misfit(String key, String wanted) {
    Object value = requireNonNull(value(key)).unwrapped();
    String given = value instanceof Map ? "a section" : TextFormat.quote(String.valueOf(value));
    return Misfit.mark(problem(key, "must be " + wanted + ", not " + given));
  }
}
