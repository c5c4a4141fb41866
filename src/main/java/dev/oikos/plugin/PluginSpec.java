package dev.oikos.plugin;

import dev.oikos.behaviour.Seen;
import dev.oikos.error.RunFailedException;
import dev.oikos.runtime.simulation.Question;
import java.util.List;

/**
 * A behaviour, firm or government with its checked parameters, from which any node can make an
 * instance. It serves that instance the parameters that were checked when the scenario was read.
 *
 * @param memory how many numbers each household, or the government, remembers
 * @param sees what a behaviour looks at in a household's neighbours
 */
public record PluginSpec(String kind, List<Argument> arguments, int memory, List<Seen> sees)
    implements ParameterSource {
  public static final int MOST_MEMORY = 64;

  /** The kind that acts on the shared policy. */
  public static final String LEARNED = "learned";

  public boolean has(String parameter) {
    return arguments.stream().anyMatch(each -> each.key().equals(parameter));
  }

  public boolean learns() {
    return kind.equals(LEARNED);
  }

  @Override
  public Argument answer(Question asked) {
    for (Argument argument : arguments) {
      if (argument.key().equals(asked.key())) {
        return argument;
      }
    }
    throw new RunFailedException(
        "Behaviour " + kind + " must ask for the same parameters every time.");
  }
}
