package dev.oikos.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import dev.oikos.simulation.Settings;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A scenario's settings, and the same written out in full.
 *
 * @param trainingKeys the keys under {@code training} that it sets itself
 * @param given all that it and the scenarios that it extends set
 * @param addedTypes the types of household that its overrides added
 */
public record Resolved(
    Settings settings,
    Printout printout,
    List<String> trainingKeys,
    ConfigObject given,
    List<KeyOverride.AddedType> addedTypes) {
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

  /** A key's value, if that is a number and is not left to another key. */
  public OptionalDouble number(String key) {
    ConfigValue value = ListItems.get(ConfigFactory.parseString(printout.text()).root(), key);
    return value != null && value.unwrapped() instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }

  /**
   * One file that extends nothing, and leaves to the defaults all that this scenario does. So
   * another that extends it and adds a reform, say, is trained for that.
   *
   * @param copies filled with the files that it names, by their paths from its folder
   */
  public String givenText(Map<String, byte[]> copies) {
    Config kept = given.toConfig().withValue("format", ConfigValueFactory.fromAnyRef(true));
    if (trainingKeys.contains("economies")) {
      // Without these, a file that stands alone and gives that key is taken for one of the first
      // release.
      kept =
          kept.withFallback(
              ConfigFactory.parseString("training { even-share = true, outcomes = true }"));
    }
    return printout.only(kept.root()).textWithCopies(copies);
  }
}
