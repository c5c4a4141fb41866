package dev.oikos.output.summary;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.oikos.output.store.RunFolder;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that sets the summaries of older releases apart, which were all of the built-in economy. A
 * key that is merely absent needs nothing here, since it is read as missing.
 */
public final class OlderSummaries {
  /** Parts of warnings that only older releases gave, and what each shows of the run. */
  private static final List<Map.Entry<String, String>> FAULTS =
      List.of(
          Map.entry(
              "ends too soon after the first event",
              "whose welfare effects stopped at its last period"),
          Map.entry(
              "for the consumption fraction. Lower economy.fraction-floor",
              "with a floor on the consumption fraction that binds and is no longer the default"));

  private OlderSummaries() {}

  /** Adds the keys that early releases did not write, and whose values can be known. */
  static void upgrade(JsonObject summary) {
    if (!summary.has("mean_aggregate_capital")
        || !(summary.get("types") instanceof JsonArray types)) {
      return;
    }
    // The size of the impulse could not be set, and was one standard deviation.
    summary.asMap().putIfAbsent("impulse_size", new JsonPrimitive(1));
    // Events were not listed, but their effect on each type was.
    if (summary.get("events") instanceof JsonArray events
        && events.isEmpty()
        && types.asList().stream()
            .anyMatch(
                type ->
                    type instanceof JsonObject own
                        && own.get("welfare_effect") instanceof JsonPrimitive)) {
      events.add("The events are those in " + RunFolder.SCENARIO + ".");
    }
  }

  /**
   * Whether a run has events, and is of a release that took no means on either side of them. Those
   * releases gave no standard errors either.
   */
  public static boolean predatesSides(RunSummary run) {
    return run.hasEvents() && run.standardError().isEmpty() && run.exact().isEmpty();
  }

  /**
   * Says why this release would not repeat a stored run's figures, if that is so. Such a run keeps
   * its results, but they must not be mixed with new ones.
   */
  public static Optional<String> fault(RunSummary run) {
    return FAULTS.stream()
        .filter(sign -> run.warnings().stream().anyMatch(text -> text.contains(sign.getKey())))
        .map(sign -> "An older release made this run, " + sign.getValue() + ".")
        .findFirst();
  }
}
