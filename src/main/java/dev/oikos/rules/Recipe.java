package dev.oikos.rules;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Parameters;
import dev.oikos.error.RunFailedException;
import java.util.List;

/** A behaviour with its checked parameters, from which any node can make an instance. */
public record Recipe(String kind, List<Argument> arguments, int memory) {

  /** One parameter's value, in whichever component suits its type. */
  public record Argument(String key, double number, List<String> words, byte[] file) {}

  public boolean learns() {
    return kind.equals(Learned.NAME);
  }

  /** Makes and configures an instance. */
  public Behaviour make(Catalogue catalogue) {
    Behaviour behaviour = catalogue.create(kind);
    behaviour.configure(new Replay());
    return behaviour;
  }

  private final class Replay implements Parameters {
    private Argument find(String key) {
      return arguments.stream()
          .filter(argument -> argument.key.equals(key))
          .findFirst()
          .orElseThrow(
              () ->
                  new RunFailedException(
                      "Behaviour " + kind + " must ask for the same parameters every time."));
    }

    @Override
    public double number(String key, double fallback, double least, double most, String text) {
      return find(key).number;
    }

    @Override
    public int count(String key, int fallback, int least, int most, String description) {
      return (int) find(key).number;
    }

    @Override
    public boolean flag(String key, boolean fallback, String description) {
      return find(key).number != 0;
    }

    @Override
    public String choice(String key, List<String> options, String description) {
      return find(key).words.get(0);
    }

    @Override
    public List<String> choices(String key, List<String> options, String description) {
      return find(key).words;
    }

    @Override
    public byte[] file(String key, String description) {
      return find(key).file.clone();
    }
  }
}
