package dev.oikos.input.scenario;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Parameters;
import dev.oikos.behaviour.Plugin;
import dev.oikos.behaviour.Seen;
import dev.oikos.economy.PluginSpec;
import dev.oikos.economy.plugin.PluginFailure;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.catalogue.Role;
import dev.oikos.learning.policy.PolicyFile;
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
final class PluginReader implements Parameters {
  private static final byte[] NO_FILE = new byte[0];

  private final Section section;

  /** For each numeric parameter that is given outside the section, its own section. */
  private final Map<String, Section> elsewhere;

  private final List<PluginSpec.Argument> arguments = new ArrayList<>();

  /** The file that the plug-in last asked for, and its key. A plug-in sees only the content. */
  private String lastFile = "";

  /** A configured plug-in, and the specification from which any node can make one like it. */
  record Configured<T>(PluginSpec spec, T plugin) {}

  PluginReader(Section section, Map<String, Section> elsewhere) {
    this.elsewhere = elsewhere;
    this.section = section;
  }

  /** Reads the plug-in, and refuses any key of the section that it did not ask for. */
  <T extends Plugin> Configured<T> read(Catalogue catalogue, Role<T> role, String usual) {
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
      if (plugin instanceof Behaviour behaviour && role.equals(Role.BEHAVIOUR)) {
        memory = behaviour.memory();
        sees = Set.copyOf(behaviour.sees()).stream().sorted().toList();
      } else if (plugin instanceof Government government && role.equals(Role.GOVERNMENT)) {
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

  private double keep(String key, double value) {
    arguments.add(new PluginSpec.Argument(key, value, List.of(), NO_FILE));
    return value;
  }

  private List<String> keep(String key, List<String> words) {
    arguments.add(new PluginSpec.Argument(key, 0, words, NO_FILE));
    return words;
  }

  @Override
  public double number(String key, double fallback, double least, double most, String text) {
    Section home = elsewhere.getOrDefault(key, section);
    return keep(key, home.number(key, fallback, Bounds.closed(least, most)));
  }

  @Override
  public int count(String key, int fallback, int least, int most, String description) {
    return (int) keep(key, section.size(key, fallback, least, most));
  }

  @Override
  public boolean flag(String key, boolean fallback, String description) {
    return keep(key, section.flag(key, fallback) ? 1 : 0) != 0;
  }

  @Override
  public String choice(String key, List<String> options, String description) {
    return keep(key, List.of(section.choice(key, options.get(0), options))).get(0);
  }

  @Override
  public List<String> choices(String key, List<String> options, String description) {
    return keep(key, section.choices(key, List.of(), options));
  }

  @Override
  public byte[] file(String key, String description) {
    Path file = section.file(key);
    byte[] content = section.attach(key, file, PolicyFile.MOST_BYTES);
    if (content.length == 0) {
      throw section.problem(key, "names " + file + ", which is empty");
    }
    lastFile = file + " (" + section.name(key) + ")";
    arguments.add(new PluginSpec.Argument(key, 0, List.of(), content));
    return content.clone();
  }
}
