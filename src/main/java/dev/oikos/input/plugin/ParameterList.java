package dev.oikos.input.plugin;

import dev.oikos.behaviour.Parameters;
import dev.oikos.behaviour.Plugin;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;

/** Describes a plug-in's parameters, by letting it ask for them and giving it the defaults. */
public final class ParameterList implements Parameters {
  private final List<String> lines = new ArrayList<>();

  private ParameterList() {}

  /** One line for each parameter. */
  public static List<String> of(Plugin plugin) {
    ParameterList list = new ParameterList();
    try {
      plugin.configure(list);
    } catch (RuntimeException e) {
      list.lines.add("(with its defaults, it throws " + e + ")");
    }
    return list.lines;
  }

  private <T> T note(String key, T fallback, String shown, String description, String allowed) {
    lines.add(key + " = " + shown + ": " + description + " (" + allowed + ")");
    return fallback;
  }

  @Override
  public double number(String key, double fallback, double least, double most, String text) {
    String range = TextFormat.exact(least) + " to " + TextFormat.exact(most);
    return note(key, fallback, TextFormat.exact(fallback), text, range);
  }

  @Override
  public int count(String key, int fallback, int least, int most, String description) {
    return note(
        key, fallback, String.valueOf(fallback), description, "whole, " + least + " to " + most);
  }

  @Override
  public boolean flag(String key, boolean fallback, String description) {
    return note(key, fallback, String.valueOf(fallback), description, "true or false");
  }

  @Override
  public String choice(String key, List<String> options, String description) {
    return note(
        key, options.get(0), options.get(0), description, "one of " + TextFormat.list(options));
  }

  @Override
  public List<String> choices(String key, List<String> options, String description) {
    return note(key, List.of(), "[]", description, "some of " + TextFormat.list(options));
  }

  @Override
  public byte[] file(String key, String description) {
    return note(key, new byte[0], "FILE", description, "required");
  }
}
