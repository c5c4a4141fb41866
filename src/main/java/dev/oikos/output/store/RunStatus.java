package dev.oikos.output.store;

import dev.oikos.util.io.TextFormat;

/** The state of a run, which {@code summary.json}, the metrics and the live page all give. */
public enum RunStatus {
  RUNNING,
  COMPLETE,
  INTERRUPTED,
  FAILED;

  /** The word by which files and users know it. */
  public String keyword() {
    return TextFormat.keyword(this);
  }
}
