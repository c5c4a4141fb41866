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
 * @param independent whether they have independent draws
 * @param visited whether their format made them train on visited states
 */
public record EarlierRuns(boolean independent, boolean visited) {
  public static final EarlierRuns NONE = new EarlierRuns(false, false);
  public static final EarlierRuns ON_VISITED_STATES = new EarlierRuns(false, true);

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
          boolean visited = stored.implied().contains(ScenarioFormat.STATES);
          return new EarlierRuns(simulation.is("draws", "independent"), visited);
        }
      } catch (BadInputException damaged) {
        // Whatever would use this run reports it.
      }
    }
    return NONE;
  }

  /** The values that stand in for defaults, by their keys. */
  Map<String, String> implied() {
    Map<String, String> implied = new HashMap<>();
    if (independent) {
      implied.put(ScenarioFormat.DRAWS, "independent");
    }
    if (visited) {
      implied.put(ScenarioFormat.STATES, "visited");
    }
    return implied;
  }
}
