package dev.oikos.input.scenario;

import dev.oikos.error.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What the runs that a sweep or a calibration has begun ask of its later ones: that they draw
 * alike, although the default has changed.
 *
 * @param implied the values that stand in for defaults, by their keys: independent draws if they
 *     have those, and visited states if their format made them train on those
 */
public record EarlierRuns(Map<String, String> implied) {
  public static final EarlierRuns NONE = new EarlierRuns(Map.of());
  public static final EarlierRuns ON_VISITED_STATES =
      new EarlierRuns(Map.of(ScenarioFormat.STATES, "visited"));

  /**
   * Judges by the first run whose scenario can be read.
   *
   * @param folder holds a folder for each run, if it exists
   * @param scenario the name of a run's scenario in its folder
   */
  public static EarlierRuns in(Path folder, String scenario) {
    String[] runs = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
    Arrays.sort(runs);
    for (String run : runs) {
      Path file = folder.resolve(run).resolve(scenario);
      try {
        if (Files.isRegularFile(file)) {
          Layers stored = new Layers(file.toString(), List.of(), Map.of());
          Section simulation = stored.context.aside(stored.given()).section("simulation");
          Map<String, String> implied = new HashMap<>();
          if (stored.implied().contains(ScenarioFormat.STATES)) {
            implied.putAll(ON_VISITED_STATES.implied);
          }
          if (simulation.is("draws", "independent")) {
            implied.put(ScenarioFormat.DRAWS, "independent");
          }
          return new EarlierRuns(implied);
        }
      } catch (BadInputException damaged) {
        // Whatever would use this run reports it.
      }
    }
    return NONE;
  }
}
