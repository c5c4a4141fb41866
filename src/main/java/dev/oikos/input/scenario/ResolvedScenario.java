package dev.oikos.input.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import dev.oikos.economy.experiment.EconomyExperiment;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Experiment;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * A scenario's settings, and the same written out in full.
 *
 * @param given all that is set by the scenario, by those that it extends and by its overrides
 * @param implied the keys that none of those sets, and whose values follow from a file's format
 * @param addedTypes the types of household that its overrides added
 * @param idleKeys those of the settings' notes that warn of a key without effect
 */
public record ResolvedScenario(
    Experiment experiment,
    ScenarioText printed,
    Config given,
    Set<String> implied,
    List<KeyOverride.AddedType> addedTypes,
    List<String> idleKeys) {
  /** The keys that keep an older release's misreading, whose results cannot stand for today's. */
  private static final String MENDED = "life\\.same-money|population\\.file\\.adjusted";

  /** The settings of a scenario of the built-in economy. */
  public Settings settings() {
    return ((EconomyExperiment) experiment).settings();
  }

  /**
   * Whether a stored scenario is this one. A key that this one leaves to its default may differ, if
   * the default may have been another when the scenario was stored.
   *
   * @param otherBuild whether another build wrote it, whose defaults may have differed
   */
  public boolean agreesWith(ResolvedScenario stored, boolean otherBuild) {
    return printed.agreesWith(
        stored.printed,
        path ->
            path.equals("format")
                || (((stored.implied.contains(path) && !path.matches(MENDED))
                        || (otherBuild && mayHaveChanged(path)))
                    && !given.hasPath(path)));
  }

  /**
   * Whether a key's default can differ between builds. That is so of the floor on ĉ, and of the
   * keys that tune the training, as opposed to choosing the learner.
   */
  private static boolean mayHaveChanged(String path) {
    return path.equals(HouseholdPolicy.FLOOR)
        || (path.startsWith("training.") && !path.matches("training\\.(algorithm|profile|policy)"));
  }

  /** A key's value, unless it is no number or is inherited from another key. */
  public OptionalDouble number(String key) {
    ConfigValue value = ListItems.get(ConfigFactory.parseString(printed.text()).root(), key);
    return value != null && value.unwrapped() instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }

  /**
   * The scenario as one file that extends nothing, and omits every key that is left to its default.
   * If another file extends that one and adds a reform, say, the defaults adapt to the reform.
   *
   * @param copies filled with the files that it names, by their paths from its folder
   */
  public String givenText(Map<String, byte[]> copies) {
    ConfigValue wanted = ConfigValueFactory.fromAnyRef(true);
    Config keys = given.withValue("format", wanted);
    for (String key : implied) {
      keys = keys.withValue(key, wanted);
    }
    return printed.only(keys.root()).textWithCopies(copies);
  }

  /**
   * Like {@link #givenText}, but the same in every release, so that a folder can be named after it.
   */
  public String identifyingText(Map<String, byte[]> copies) {
    return ScenarioFormat.asFormat1(printed, given.withoutPath("format"), copies);
  }
}
