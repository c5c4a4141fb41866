package dev.oikos;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A preset or a scenario file, with changes. It never changes itself, and is read and checked when
 * it is run.
 */
public final class Scenario {
  private final String source;
  private final List<String> changes;

  private Scenario(String source, List<String> changes) {
    this.source = source;
    this.changes = changes;
  }

  /** A preset's name, or the path of a HOCON or JSON file. */
  public static Scenario of(String presetOrFile) {
    return new Scenario(presetOrFile, List.of());
  }

  /** A HOCON or JSON file. */
  public static Scenario of(Path file) {
    return of(file.toAbsolutePath().toString());
  }

  /** This scenario with one key set, as {@code --set KEY=VALUE} would. */
  public Scenario with(String key, String value) {
    return new Scenario(
        source, Stream.concat(changes.stream(), Stream.of(key + "=" + value)).toList());
  }

  public Scenario with(String key, long value) {
    return with(key, Long.toString(value));
  }

  public Scenario with(String key, double value) {
    return with(key, TextFormat.exact(value));
  }

  /** This scenario on the policy of a run folder or a {@code policy.zip}, without training. */
  public Scenario withPolicy(Path policy) {
    return with("training.policy", policy.toAbsolutePath().toString());
  }

  ResolvedScenario read(Catalogue catalogue) {
    return SettingsReader.read(source, changes, catalogue);
  }

  @Override
  public String toString() {
    return changes.isEmpty() ? source : source + " with " + changes;
  }
}
