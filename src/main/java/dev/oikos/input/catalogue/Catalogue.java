package dev.oikos.input.catalogue;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Chooser;
import dev.oikos.behaviour.Firm;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Plugin;
import dev.oikos.economy.Ces;
import dev.oikos.economy.CobbDouglas;
import dev.oikos.economy.ConstantGovernment;
import dev.oikos.economy.rules.BuiltInBehaviours;
import dev.oikos.error.BadInputException;
import dev.oikos.model.Plugins;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * The behaviours, firms, governments and choosers that a scenario can name. It never changes:
 * adding one makes a new catalogue.
 */
public final class Catalogue implements Plugins {
  /** What a plug-in may be. Plug-ins in different roles may share a name. */
  public static final List<Class<? extends Plugin>> ROLES =
      List.of(Behaviour.class, Firm.class, Government.class, Chooser.class);

  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,63}");

  /**
   * One plug-in.
   *
   * @param source the fingerprint of the file that it was loaded from, by which nodes check that
   *     they have the same code; empty if it came from no file
   */
  private record Registration(
      Class<?> role, String name, Supplier<? extends Plugin> factory, String source) {}

  private final Map<String, Registration> entries;

  private Catalogue(Map<String, Registration> entries) {
    this.entries = entries;
  }

  public static Catalogue builtIn() {
    Catalogue catalogue = new Catalogue(Map.of());
    for (Supplier<Behaviour> each : BuiltInBehaviours.ALL) {
      catalogue = catalogue.with(each, "");
    }
    return catalogue
        .with(Firm.class, CobbDouglas::new, "")
        .with(Firm.class, Ces::new, "")
        .with(Government.class, ConstantGovernment::new, "");
  }

  public Catalogue with(Supplier<? extends Behaviour> factory, String source) {
    return with(Behaviour.class, factory, source);
  }

  public <T extends Plugin> Catalogue with(
      Class<T> role, Supplier<? extends T> factory, String source) {
    String name = String.valueOf((Object) factory.get().name());
    if (!NAME.matcher(name).matches()) {
      throw new BadInputException(
          "A %s is named %s. Make its name() a letter followed by up to 63 letters, digits or hyphens."
              .formatted(word(role), TextFormat.quote(name)));
    }
    Registration existing = entries.get(qualified(role, name));
    if (existing != null && (source.isEmpty() || !existing.source.equals(source))) {
      throw new BadInputException(
          "Two %ss are named %s. Rename the class, or override its name()."
              .formatted(word(role), name));
    }
    Map<String, Registration> more = new LinkedHashMap<>(entries);
    more.put(qualified(role, name), new Registration(role, name, factory, source));
    return new Catalogue(more);
  }

  public List<String> names(Class<?> role) {
    return entries.values().stream()
        .filter(entry -> entry.role.equals(role))
        .map(Registration::name)
        .toList();
  }

  /** A new instance, not yet configured. */
  @Override
  public <T> T create(Class<T> role, String name) {
    return role.cast(requireNonNull(entries.get(qualified(role, name)), name).factory.get());
  }

  /** What messages call a role. */
  public static String word(Class<?> role) {
    return role.getSimpleName().toLowerCase(Locale.ROOT);
  }

  /**
   * A name that is unique across roles: the kind, prefixed by the role. A behaviour has no prefix,
   * because run folders store its name without one.
   */
  public static String qualified(Class<?> role, String kind) {
    return role == Behaviour.class ? kind : word(role) + " " + kind;
  }

  /**
   * A fingerprint that distinguishes versions of a plug-in's code; empty for a built-in one.
   *
   * @param name as {@link #qualified} gives it
   */
  public String fingerprint(String name) {
    Registration entry = requireNonNull(entries.get(name), name);
    Class<?> type = entry.factory.get().getClass();
    if (!entry.source.isEmpty() || builtIn().entries.containsKey(name)) {
      return entry.source;
    }
    try (InputStream code =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return code == null ? type.getName() : UserFiles.fingerprint(code.readAllBytes());
    } catch (IOException e) {
      return type.getName();
    }
  }

  @Override
  public List<String> fingerprints() {
    return entries.entrySet().stream()
        .filter(entry -> !entry.getValue().source.isEmpty())
        .map(entry -> entry.getKey() + " (" + entry.getValue().source + ")")
        .sorted()
        .toList();
  }
}
