package dev.oikos.input.plugin;

import dev.oikos.behaviour.Plugin;
import dev.oikos.plugin.ParameterSource;
import dev.oikos.runtime.simulation.Question;
import dev.oikos.util.io.TextFormat;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Describes a plug-in's parameters, by letting it ask for them and giving it the defaults. */
public final class ParameterList implements ParameterSource {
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

  @Override
  public Argument answer(Question asked) {
    String range = TextFormat.exact(asked.least()) + " to " + TextFormat.exact(asked.most());
    String usual = TextFormat.exact(asked.fallback());
    List<String> options = asked.options();
    switch (asked.method()) {
      case NUMBER -> note(asked, usual, range);
      case COUNT -> note(asked, usual, "whole, " + range);
      case FLAG -> note(asked, String.valueOf(asked.fallback() != 0), "true or false");
      case CHOICE -> note(asked, options.get(0), "one of " + TextFormat.list(options));
      case CHOICES -> note(asked, "[]", "some of " + TextFormat.list(options));
      case FILE -> note(asked, "FILE", "required");
    }
    List<String> words = asked.method() == Method.CHOICE ? List.of(options.get(0)) : List.of();
    return new Argument(asked.key(), asked.fallback(), words, new byte[0]);
  }

  private void note(Question asked, String usual, String allowed) {
    lines.add(asked.key() + " = " + usual + ": " + asked.description() + " (" + allowed + ")");
  }
}
