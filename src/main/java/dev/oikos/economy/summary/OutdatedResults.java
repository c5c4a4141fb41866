package dev.oikos.economy.summary;

import java.util.List;
import java.util.Optional;

/**
 * Recognises a stored run whose figures this release would not repeat, by the warning that an older
 * release put beside them. Such a run keeps its results, but they must not be mixed with new ones.
 */
public final class OutdatedResults {
  private static final List<Sign> SIGNS =
      List.of(
          new Sign(
              "ends too soon after the first event",
              "whose welfare effects stopped at its last period"),
          new Sign(
              "for the consumption fraction. Lower economy.fraction-floor",
              "with a floor on the consumption fraction that binds and is no longer the default"));

  private OutdatedResults() {}

  /** Part of a warning that only older releases gave, and what it shows of the run. */
  private record Sign(String warning, String fault) {}

  /** A sentence that says what is wrong with a run, if anything is. */
  public static Optional<String> fault(Summary run) {
    return SIGNS.stream()
        .filter(sign -> run.warnings().stream().anyMatch(text -> text.contains(sign.warning)))
        .map(sign -> "An older release made this run, " + sign.fault + ".")
        .findFirst();
  }
}
