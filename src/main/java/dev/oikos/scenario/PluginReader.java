package dev.oikos.scenario;

import dev.oikos.behaviour.Plugin;
import dev.oikos.economy.PluginSpec;
import dev.oikos.error.BadInputException;
import dev.oikos.plugin.Catalogue;
import dev.oikos.plugin.Role;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Reads a section's {@code kind} as a plug-in, and lets that read its parameters. */
record PluginReader(Catalogue catalogue) {
  /** An instance that is configured, and what makes another. */
  record Configured<T>(PluginSpec spec, T plugin) {}

  /**
   * Finishes the section.
   *
   * @param elsewhere the sections of those numbers that are not in this one
   */
  <T extends Plugin> Configured<T> read(
      Role<T> role,
      String usual,
      Section section,
      Map<String, Section> elsewhere,
      ToIntFunction<T> memoryOf) {
    String kind;
    try {
      kind = section.choice("kind", usual, catalogue.names(role));
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage() + " For your own, pass --plugin FILE.");
    }
    CheckedParameters parameters = new CheckedParameters(section, elsewhere);
    T plugin = catalogue.create(role, kind);
    int memory;
    try {
      plugin.configure(parameters);
      memory = memoryOf.applyAsInt(plugin);
    } catch (BadInputException e) {
      throw parameters.located(e);
    } catch (RuntimeException | LinkageError | AssertionError e) {
      String reason = e instanceof IllegalArgumentException ? e.getMessage() : e.toString();
      throw section.problem("kind", "is " + kind + ", which refuses its parameters: " + reason);
    }
    section.finish();
    if (memory < 0 || memory > PluginSpec.MOST_MEMORY) {
      throw section.problem(
          "kind", "is " + kind + ", whose memory() must be from 0 to " + PluginSpec.MOST_MEMORY);
    }
    return new Configured<>(new PluginSpec(kind, parameters.arguments(), memory), plugin);
  }
}
