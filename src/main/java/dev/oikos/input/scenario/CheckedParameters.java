package dev.oikos.input.scenario;

import dev.oikos.behaviour.Parameters;
import dev.oikos.economy.PluginSpec;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.util.io.Bounds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Serves a plug-in its parameters from the scenario, and keeps them for the other nodes. */
final class CheckedParameters implements Parameters {
  private static final byte[] NO_FILE = new byte[0];

  private final Section section;
  private final Map<String, Section> elsewhere;
  private final List<PluginSpec.Argument> arguments = new ArrayList<>();
  private String lastFile = "";

  CheckedParameters(Section section, Map<String, Section> elsewhere) {
    this.elsewhere = elsewhere;
    this.section = section;
  }

  List<PluginSpec.Argument> arguments() {
    return List.copyOf(arguments);
  }

  /** The file that the plug-in last asked for, and its key. A plug-in sees only the content. */
  String lastFile() {
    return lastFile;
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
    return keep(
        key,
        elsewhere.getOrDefault(key, section).number(key, fallback, Bounds.closed(least, most)));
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
