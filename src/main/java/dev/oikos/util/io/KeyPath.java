package dev.oikos.util.io;

import java.util.List;
import java.util.regex.Pattern;

/** A path into nested settings or figures, such as {@code types."a b".values[1]}. */
public final class KeyPath {
  private static final Pattern STEP = Pattern.compile("\"([^\"]*)\"|\\[\\d+]|[^.\\[\"]+");

  private KeyPath() {}

  /** Splits a path into steps. Names lose their quotes, and list indices keep their brackets. */
  public static List<String> steps(String path) {
    return STEP.matcher(path)
        .results()
        .map(found -> found.group(1) == null ? found.group() : found.group(1))
        .toList();
  }

  /**
   * The list index, from zero, that a step gives with or without brackets; negative if it is not an
   * index.
   */
  public static int place(String step) {
    return step.matches("\\[?\\d{1,9}]?") ? Integer.parseInt(step.replaceAll("\\D", "")) : -1;
  }
}
