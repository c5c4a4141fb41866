package dev.oikos.economy;

import dev.oikos.behaviour.Seen;
import java.util.List;

/**
 * A behaviour, firm or government with its checked parameters, from which any node can make an
 * instance.
 *
 * @param memory how many numbers each household, or the government, remembers
 * @param sees what a behaviour looks at in a household's neighbours
 */
public record PluginSpec(String kind, List<Argument> arguments, int memory, List<Seen> sees) {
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
}
