package dev.oikos.economy;

import dev.oikos.behaviour.Parameters;
import dev.oikos.behaviour.Seen;
import dev.oikos.error.RunFailedException;
import java.util.List;

/**
 * A behaviour, firm or government with its checked parameters, from which any node can make an
 * instance. It serves that instance the parameters that were checked when the scenario was read.
 *
 * @param memory how many numbers each household, or the government, remembers
 * @param sees what a behaviour looks at in a household's neighbours
 */
public record PluginSpec(String kind, List<Argument> arguments, int memory, List<Seen> sees)
    implements Parameters {
  public static final int MOST_MEMORY = 64;

  /** The kind that acts on the shared policy. */
  public static final String LEARNED = "learned";

  /** One parameter's value, in whichever component suits its type. */
  public record Argument(String key, double number, List<String> words, byte[] file) {}

  public boolean has(String parameter) {
    return arguments.stream().anyMatch(each -> each.key.equals(parameter));
  }

  public boolean learns() {
    return kind.equals(LEARNED);
  }

  private Argument find(String key) {
    for (Argument argument : arguments) {
      if (argument.key.equals(key)) {
        return argument;
      }
    }
    throw new RunFailedException(
        "Behaviour " + kind + " must ask for the same parameters every time.");
  }

  @Override
  public double number(String key, double fallback, double least, double most, String text) {
    return find(key).number();
  }

  @Override
  public int count(String key, int fallback, int least, int most, String description) {
    return (int) find(key).number();
  }

  @Override
  public boolean flag(String key, boolean fallback, String description) {
    return find(key).number() != 0;
  }

  @Override
  public String choice(String key, List<String> options, String description) {
    return find(key).words().get(0);
  }

  @Override
  public List<String> choices(String key, List<String> options, String description) {
    return find(key).words();
  }

  @Override
  public byte[] file(String key, String description) {
    return find(key).file().clone();
  }
}
