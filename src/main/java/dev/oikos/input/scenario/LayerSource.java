package dev.oikos.input.scenario;

import java.nio.file.Path;

/**
 * The file, preset or option that gave a value.
 *
 * @param label what a message calls it; empty if a message does not name it
 * @param folder where the relative paths that it gives start from
 * @param storedEarlier whether it is a file as an older release stored it
 */
record LayerSource(
    Medium medium, String label, Path folder, Authorship author, boolean storedEarlier) {

  /** A source that is in no folder, and so takes relative paths from the working one. */
  LayerSource(Medium medium, String label) {
    this(medium, label, Path.of(""), Authorship.USER, false);
  }

  enum Medium {
    FILE,
    PRESET,
    OPTION
  }

  static LayerSource of(Path file) {
    Path folder = file.resolveSibling("");
    return new LayerSource(Medium.FILE, file.toString(), folder, Authorship.USER, false);
  }

  LayerSource writtenBy(Authorship whom, boolean earlier) {
    return new LayerSource(medium, label, folder, whom, earlier);
  }

  /** The beginning of a message about a value on this line, which is negative if it is unknown. */
  String place(int line) {
    if (medium == Medium.FILE) {
      return line < 0 ? "" : label + ", line " + line + ": ";
    }
    return label.isEmpty() ? "" : label + ": ";
  }
}
