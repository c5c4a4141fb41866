package dev.oikos.input.scenario;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Plugin;
import dev.oikos.behaviour.Seen;
import dev.oikos.economy.PluginSpec;
import dev.oikos.economy.plugin.PluginFailure;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.catalogue.Role;
import dev.oikos.learning.policy.PolicyFile;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Reads a section's {@code kind} as a plug-in, and lets that read its parameters. */
record PluginReader(Catalogue catalogue) {
  /** A configured plug-in, and the specification from which any node can make one like it. */
  record Configured<T>(PluginSpec spec, T plugin) {}

  /**
   * Reads the plug-in, and refuses any key of the section that it did not ask for.
   *
   * @param elsewhere for each numeric parameter that is given outside this section, its section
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
    List<Seen> sees;
    try {
      plugin.configure(parameters);
      memory = memoryOf.applyAsInt(plugin);
      sees =
          plugin instanceof Behaviour behaviour && role.equals(Role.BEHAVIOUR)
              ? Set.copyOf(behaviour.sees()).stream().sorted().toList()
              : List.of();
    } catch (PolicyFile.Unusable e) {
      throw e.naming(parameters.lastFile());
    } catch (BadInputException e) {
      throw e;
    } catch (PluginFailure.Foreign e) {
      String why = section.problem("kind", "is " + kind + ", which " + e.getMessage()).getMessage();
      throw new BadInputException((why + "\n" + e.traceback()).strip());
    } catch (RuntimeException | LinkageError | AssertionError e) {
      String reason = e instanceof IllegalArgumentException ? e.getMessage() : e.toString();
      throw section.problem("kind", "is " + kind + ", which refuses its parameters: " + reason);
    }
    section.finish();
    if (memory < 0 || memory > PluginSpec.MOST_MEMORY) {
      throw section.problem(
          "kind", "is " + kind + ", whose memory() must be from 0 to " + PluginSpec.MOST_MEMORY);
    }
    return new Configured<>(new PluginSpec(kind, parameters.arguments(), memory, sees), plugin);
  }
}
