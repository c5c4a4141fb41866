package dev.oikos.plugin;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.builtin.BufferStock;
import dev.oikos.builtin.Fixed;
import dev.oikos.builtin.Habit;
import dev.oikos.builtin.HandToMouth;
import dev.oikos.builtin.Learned;
import dev.oikos.builtin.PermanentIncome;
import dev.oikos.builtin.Pretrained;
import dev.oikos.economy.BehaviourSpec;
import dev.oikos.error.BadInputException;
import dev.oikos.io.TextFormat;
import dev.oikos.io.UserFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The behaviours that a scenario can name. It never changes: adding one makes a new catalogue. */
public final class Catalogue {

  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,63}");

  /**
   * One behaviour.
   *
   * @param source what its code came from, for comparing nodes; empty if it is built in
   */
  private record Entry(Supplier<? extends Behaviour> maker, String source) {}

  private final Map<String, Entry> entries;

  private Catalogue(Map<String, Entry> entries) {
    this.entries = entries;
  }

  public static Catalogue builtIn() {
    return new Catalogue(Map.of())
        .with(Learned::new, "")
        .with(Fixed::new, "")
        .with(HandToMouth::new, "")
        .with(PermanentIncome::new, "")
        .with(BufferStock::new, "")
        .with(Habit::new, "")
        .with(Pretrained::new, "");
  }

  public Catalogue with(Supplier<? extends Behaviour> maker, String source) {
    String name = String.valueOf((Object) maker.get().name());
    if (!NAME.matcher(name).matches()) {
      throw new BadInputException(
          "A behaviour is named "
              + TextFormat.quote(name)
              + ". Make its name() a letter followed by up to 63 letters, digits or hyphens.");
    }
    Entry existing = entries.get(name);
    if (existing != null && (source.isEmpty() || !existing.source.equals(source))) {
      throw new BadInputException(
          "Two behaviours are named " + name + ". Rename the class, or override its name().");
    }
    Map<String, Entry> more = new LinkedHashMap<>(entries);
    more.put(name, new Entry(maker, source));
    return new Catalogue(more);
  }

  public List<String> names() {
    return List.copyOf(entries.keySet());
  }

  /** A new instance, not yet configured. */
  public Behaviour create(String name) {
    return requireNonNull(entries.get(name), name).maker.get();
  }

  /** A new instance, configured as its scenario said. */
  public Behaviour create(BehaviourSpec spec) {
    Behaviour behaviour = create(spec.kind());
    behaviour.configure(new StoredParameters(spec));
    return behaviour;
  }

  /** What tells one version of a behaviour's code from another; empty for a built-in. */
  public String fingerprint(String name) {
    Entry entry = requireNonNull(entries.get(name), name);
    Class<?> type = entry.maker.get().getClass();
    if (!entry.source.isEmpty() || type.getPackage().equals(Learned.class.getPackage())) {
      return entry.source;
    }
    try (InputStream code =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return code == null ? type.getName() : UserFiles.fingerprint(code.readAllBytes());
    } catch (IOException e) {
      return type.getName();
    }
  }

  /** The plug-ins and their fingerprints, which must be alike on every node. */
  public List<String> plugins() {
    return entries.entrySet().stream()
        .filter(entry -> !entry.getValue().source.isEmpty())
        .map(entry -> entry.getKey() + " (" + entry.getValue().source + ")")
        .sorted()
        .toList();
  }
}
