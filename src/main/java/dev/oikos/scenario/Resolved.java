package dev.oikos.scenario;

import dev.oikos.simulation.Settings;
import java.util.List;

/**
 * A scenario's settings, and the same written out in full.
 *
 * @param trainingKeys the keys under {@code training} that it sets itself
 */
public record Resolved(Settings settings, Printout printout, List<String> trainingKeys) {
  /**
   * Whether a stored scenario is this one.
   *
   * @param otherBuild whether another build wrote it, whose defaults for training may have differed
   */
  public boolean agreesWith(Resolved stored, boolean otherBuild) {
    return printout.agreesWith(
        stored.printout,
        path ->
            otherBuild
                && path.startsWith("training.")
                && !path.matches("training\\.(algorithm|profile|policy)")
                && !trainingKeys.contains(path.substring("training.".length())));
  }
}
