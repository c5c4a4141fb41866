package dev.oikos.economy.period;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Parameters;
import dev.oikos.economy.PluginSpec;
import dev.oikos.error.RunFailedException;
import dev.oikos.model.Plugins;
import java.util.List;

/** Serves a behaviour the parameters that were checked when its scenario was read. */
record StoredParameters(PluginSpec spec) implements Parameters {
  /** A new instance of a behaviour, configured as its scenario said. */
  static Behaviour configured(Plugins plugins, PluginSpec spec) {
    Behaviour behaviour = plugins.create(Behaviour.class, spec.kind());
    behaviour.configure(new StoredParameters(spec));
    return behaviour;
  }

  private PluginSpec.Argument find(String key) {
    return spec.arguments().stream()
        .filter(argument -> argument.key().equals(key))
        .findFirst()
        .orElseThrow(
            () ->
                new RunFailedException(
                    "Behaviour " + spec.kind() + " must ask for the same parameters every time."));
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
