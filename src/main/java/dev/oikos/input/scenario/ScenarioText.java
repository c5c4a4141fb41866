package dev.oikos.input.scenario;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario's resolved settings in the order that they were read, as HOCON. */
public final class ScenarioText {
  /** The folder of a run that keeps the files that its scenario names. */
  public static final String INPUTS = "inputs/";

  private static final Pattern BARE = Pattern.compile("(?!include$|null)[A-Za-z][A-Za-z0-9_-]*");

  private final Map<String, Part> entries = new LinkedHashMap<>();

  private final List<String> comments = new ArrayList<>();

  private boolean shownIfEmpty;

  /** The keys that say how to read a file, and do not apply to the clean table that is stored. */
  private final Set<String> spent = new HashSet<>();

  private sealed interface Part {}

  /** A value, and whether it is its key's default. */
  private record Value(String text, boolean usual) implements Part {}

  private record Nested(ScenarioText inner) implements Part {}

  private record Items(List<ScenarioText> items) implements Part {}

  /**
   * A file that a scenario names.
   *
   * @param content as it was when it was read
   * @param clean for a table, what was read in it, in the form that a run stores
   * @param preset the name by which it ships with Oikos; empty if it is the user's
   */
  private record Attachment(
      Path source, byte[] content, @Nullable Supplier<byte[]> clean, String preset)
      implements Part {
    byte[] stored() {
      return clean == null ? content : clean.get();
    }
  }

  static String word(String text) {
    return BARE.matcher(text).matches() ? text : ConfigUtil.quoteString(text);
  }

  void put(String key, String text) {
    put(key, text, false);
  }

  /** Records a value, and whether it is the key's default. */
  void put(String key, String text, boolean usual) {
    entries.put(key, new Value(text, usual || isDefault(List.of(key))));
  }

  /** What has been put at a path of keys; empty if nothing, or a whole section. */
  String value(List<String> path) {
    Part part = part(path);
    return part instanceof Attachment file
        ? file.source.toString()
        : part instanceof Value value ? value.text : "";
  }

  /** Whether the value at a path of keys is its default. */
  boolean isDefault(List<String> path) {
    return part(path) instanceof Value value && value.usual;
  }

  private @Nullable Part part(List<String> path) {
    Part part = new Nested(this);
    for (String key : path) {
      part = part instanceof Nested group ? group.inner.entries.get(key) : null;
    }
    return part;
  }

  /** Adds a line for the reader, after the settings. */
  void comment(String text) {
    comments.add(text);
  }

  void attach(String key, Path source, byte[] content) {
    entries.put(key, new Attachment(source, content, null, ""));
  }

  /** Keeps a file that ships with Oikos, so that a stored run is safe from changes to it. */
  void attachPreset(String key, String preset, Path name, byte[] content) {
    entries.put(key, new Attachment(name, content, null, preset));
  }

  /** Has runs store a clean table in place of the file that is attached to a key. */
  void storeAs(String key, Supplier<byte[]> clean, List<String> spentKeys) {
    spent.addAll(spentKeys);
    Attachment file = (Attachment) Objects.requireNonNull(entries.get(key));
    entries.put(key, new Attachment(file.source, file.content, clean, ""));
  }

  /** The files that it names. */
  public List<Path> sources() {
    List<Path> sources = new ArrayList<>();
    render("", false, file -> String.valueOf(file.preset.isEmpty() && sources.add(file.source)));
    return sources;
  }

  ScenarioText group(String key) {
    return ((Nested) entries.computeIfAbsent(key, unused -> new Nested(new ScenarioText()))).inner;
  }

  ScenarioText item(String key) {
    ScenarioText item = new ScenarioText();
    ((Items) entries.computeIfAbsent(key, unused -> new Items(new ArrayList<>()))).items.add(item);
    return item;
  }

  /**
   * Whether another holds the same settings and files, apart from the ignored keys. Numbers may
   * differ in their last digits, since a default that is computed depends on how a build rounds.
   */
  public boolean agreesWith(ScenarioText other, Predicate<String> ignored) {
    return Stream.concat(entries.keySet().stream(), other.entries.keySet().stream())
        .filter(key -> !ignored.test(key) && !spent.contains(key))
        .allMatch(key -> agreesAt(key, other, inner -> ignored.test(key + "." + inner)));
  }

  private boolean agreesAt(String key, ScenarioText theirs, Predicate<String> ignored) {
    Part one = entries.get(key);
    Part other = theirs.entries.get(key);
    if (one instanceof Value a && other instanceof Value b) {
      return a.text.equals(b.text) || nearlyEqual(a.text, b.text);
    }
    if (one instanceof Attachment a && other instanceof Attachment b) {
      return Arrays.equals(a.stored(), b.stored());
    }
    if (one instanceof Items a && other instanceof Items b) {
      return a.items.size() == b.items.size()
          && IntStream.range(0, a.items.size())
              .allMatch(i -> a.items.get(i).agreesWith(b.items.get(i), ignored));
    }
    return one instanceof Nested a
        && other instanceof Nested b
        && a.inner.agreesWith(b.inner, ignored);
  }

  private static boolean nearlyEqual(String one, String other) {
    String number = "\\d+(\\.\\d+(E-?\\d+)?)?";
    // Two whole numbers, such as seeds, are never rounded.
    return one.matches(number)
        && other.matches(number)
        && (one + other).contains(".")
        && Math.abs(Double.parseDouble(one) / Double.parseDouble(other) - 1) < 1e-10;
  }

  /**
   * A copy with only the given keys. A given section is kept even if it is empty, because its name
   * may declare a type of household.
   */
  ScenarioText only(ConfigObject given) {
    ScenarioText kept = new ScenarioText();
    kept.shownIfEmpty = true;
    kept.spent.addAll(spent);
    entries.forEach(
        (key, part) -> {
          ConfigValue value = given.get(key);
          if (part instanceof Nested group && value instanceof ConfigObject inner) {
            kept.entries.put(key, new Nested(group.inner.only(inner)));
          } else if (value != null && value.valueType() != ConfigValueType.NULL) {
            kept.entries.put(key, part);
          }
        });
    return kept;
  }

  /** The text, naming files where they now are. */
  public String text() {
    return render(
        "",
        false,
        file ->
            file.preset.isEmpty()
                ? file.source.toAbsolutePath().normalize().toString()
                : file.preset);
  }

  /**
   * The text for a run folder, naming copies of the files.
   *
   * @param copies filled with each copy's path within the folder, and its content
   */
  public String textWithCopies(Map<String, byte[]> copies) {
    return withCopies(copies, true);
  }

  /** The text with copies of the files, in which tables are clean or else whole. */
  String withCopies(Map<String, byte[]> copies, boolean clean) {
    Part policy = part(List.of("training", "policy"));
    return render(
        "",
        clean,
        attachment -> {
          String file = String.valueOf(attachment.source.getFileName());
          boolean table = clean && attachment.clean != null;
          String plain =
              (table ? file.replaceFirst("(?i)(?<=.)(\\.\\w+)?(\\.gz)?$", ".csv") : file)
                  .replaceAll("[^A-Za-z0-9._-]", "_");
          byte[] content = table ? attachment.stored() : attachment.content;
          String name = attachment == policy ? "policy.zip" : INPUTS + plain;
          for (int n = 2; !Arrays.equals(copies.getOrDefault(name, content), content); n++) {
            name = INPUTS + n + "-" + plain;
          }
          copies.put(name, content);
          return name;
        });
  }

  private String render(String indent, boolean clean, Function<Attachment, String> naming) {
    StringBuilder out = new StringBuilder();
    for (Map.Entry<String, Part> entry : entries.entrySet()) {
      String key = indent + word(entry.getKey());
      if (clean && spent.contains(entry.getKey())) {
        continue;
      }
      if (entry.getValue() instanceof Value value) {
        out.append(key + " = " + value.text + "\n");
      } else if (entry.getValue() instanceof Attachment file) {
        out.append(key + " = " + ConfigUtil.quoteString(naming.apply(file)) + "\n");
      } else if (entry.getValue() instanceof Nested group) {
        String inside = group.inner.render(indent + "  ", clean, naming);
        boolean shown = !inside.isEmpty() || group.inner.shownIfEmpty;
        out.append(shown ? key + " {\n" + inside + indent + "}\n" : "");
      } else if (entry.getValue() instanceof Items list) {
        out.append(key + " = [\n");
        for (ScenarioText item : list.items) {
          String inside = item.render(indent + "    ", clean, naming);
          out.append(indent + "  {\n" + inside + indent + "  }\n");
        }
        out.append(indent + "]\n");
      }
    }
    comments.forEach(comment -> out.append(indent + "# " + comment + "\n"));
    return out.toString();
  }
}
