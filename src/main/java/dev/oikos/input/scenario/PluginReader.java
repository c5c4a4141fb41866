package dev.oikos.input.scenario;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Plugin;
import dev.oikos.behaviour.Seen;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.plugin.ParameterSource;
import dev.oikos.plugin.PluginFailure;
import dev.oikos.plugin.PluginSpec;
import dev.oikos.runtime.simulation.Question;
import dev.oikos.util.io.Bounds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads a section's {@code kind} as a plug-in. It serves that its parameters from the scenario, and
 * keeps them for the other nodes.
 */
final class PluginReader implements ParameterSource {

  private final Section section;

  /** For each numeric parameter that is given outside the section, its own section. */
  private final Map<String, Section> elsewhere;

  private final List<Argument> arguments = new ArrayList<>();

  /** The file that the plug-in last asked for, and its key. A plug-in sees only the content. */
  private String lastFile = "";

  /** A configured plug-in, and the specification from which any node can make one like it. */
  record Configured<T>(PluginSpec spec, T plugin) {}

  PluginReader(Section section, Map<String, Section> elsewhere) {
    this.elsewhere = elsewhere;
    this.section = section;
  }

  /** Reads the plug-in, and refuses any key of the section that it did not ask for. */
  <T extends Plugin> Configured<T> read(Catalogue catalogue, Class<T> role, String usual) {
    String kind;
    try {
      kind = section.choice("kind", usual, catalogue.names(role));
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage() + " For your own, pass --plugin FILE.");
    }
    T plugin = catalogue.create(role, kind);
    int memory = 0;
    List<Seen> sees = List.of();
    try {
      plugin.configure(this);
      if (plugin instanceof Behaviour behaviour && role == Behaviour.class) {
        memory = behaviour.memory();
        sees = Set.copyOf(behaviour.sees()).stream().sorted().toList();
      } else if (plugin instanceof Government government && role == Government.class) {
        memory = government.memory();
      }
    } catch (PolicyFile.Unusable e) {
      throw e.naming(lastFile);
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
    return new Configured<>(new PluginSpec(kind, List.copyOf(arguments), memory, sees), plugin);
  }

  @Override
  public Argument answer(Question asked) {
    String key = asked.key();
    List<String> options = asked.options();
    int fallback = (int) asked.fallback();
    Argument argument =
        switch (asked.method()) {
          case NUMBER -> {
            Bounds bounds = Bounds.closed(asked.least(), asked.most());
            yield Argument.of(
                key, elsewhere.getOrDefault(key, section).number(key, asked.fallback(), bounds));
          }
          case COUNT ->
              Argument.of(
                  key, section.size(key, fallback, (int) asked.least(), (int) asked.most()));
          case FLAG -> Argument.of(key, section.flag(key, fallback != 0) ? 1 : 0);
          case CHOICE -> Argument.of(key, List.of(section.choice(key, options.get(0), options)));
          case CHOICES -> Argument.of(key, section.choices(key, List.of(), options));
          case FILE -> new Argument(key, 0, List.of(), content(key));
        };
    arguments.add(argument);
    return argument;
  }

  private byte[] content(String key) {
    Path file = section.file(key);
    byte[] content = section.attach(key, file, PolicyFile.MOST_BYTES);
    if (content.length == 0) {
      throw section.problem(key, "names " + file + ", which is empty");
    }
    lastFile = file + " (" + section.name(key) + ")";
    return content;
  }
}
