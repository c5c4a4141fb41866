package dev.oikos.input.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.oikos.economy.Budget;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.util.io.TextFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Upgrades a scenario file to the present format, and is all that knows of older ones.
 *
 * <p>The formats have the same keys, and differ in what some mean when they are left out. So the
 * upgrade of a file is a set of implied values. These stand in for the defaults: any file or option
 * that sets such a key overrules them. A file that names no format is of the present one.
 *
 * <p>Two economies that the older formats allowed cannot be written in format 3; see {@link
 * #keepsFormat2}.
 */
final class ScenarioFormat {
  static final int CURRENT = 3;
  static final String STATES = "training.states";
  static final String DRAWS = "simulation.draws";

  /** What every file of format 1 implies. Add a key here when its default changes. */
  private static final Map<String, String> FORMAT_1 =
      Map.of(DRAWS, "independent", STATES, "visited");

  /** The first release did not have these keys, and trained as these values do. */
  private static final Map<String, String> FIRST_RELEASE =
      Map.of("training.even-share", "0", "training.outcomes", "0");

  private static final String SURVEY = "population.file.path";

  /** The origin of a key from one of the presets that had a floor of 0.001 in format 1. */
  private static final String ONCE_FLOORED = "preset (aiyagari|ks-unequal): .*";

  private ScenarioFormat() {}

  /**
   * The values that a file implies, by their keys, judged by that file's content alone.
   *
   * <p>Two releases wrote format 1. The first wrote every key that it had, and so always {@code
   * training.economies}. The second never wrote that without {@code training.even-share}, and read
   * any file that has the one without the other, and extends nothing, as the first release's. It
   * did so even if the file had keys that the first release lacked. Users have results from such
   * files, so the rule stays as it was, with a warning where Oikos did not write the file so.
   *
   * @param extended whether another file extends this one, to which that rule never applied
   */
  static Map<String, String> upgrade(Section file, Config content, boolean extended) {
    long format = file.count("format", CURRENT, 1, Integer.MAX_VALUE);
    if (format > CURRENT) {
      throw file.problem(
          "format",
          "is " + format + ", which needs a newer Oikos. This one reads up to " + CURRENT);
    }
    if (format > 1) {
      return Map.of();
    }
    Map<String, String> implied = new HashMap<>(FORMAT_1);
    // The first release had the paper's floor, and no key for it.
    if (!content.hasPath("extends")) {
      implied.put(HouseholdPolicy.FLOOR, TextFormat.exact(Budget.USUAL.least()));
    }
    // Those releases took every row of a survey for a household, totals too.
    if (content.hasPath(SURVEY)
        && content.getValue(SURVEY).unwrapped() instanceof String path
        && path.startsWith(ScenarioText.INPUTS)) {
      implied.put("population.file.literal", "true");
    }
    if (!extended
        && !content.hasPath("extends")
        && content.hasPath("training.economies")
        && !content.hasPath("training.even-share")) {
      implied.putAll(FIRST_RELEASE);
      if (!writtenInFull(content)) {
        file.note(
            "format",
            "is 1, where training.economies without training.even-share makes even-share and outcomes 0 by default. For today's defaults, write format = "
                + CURRENT);
      }
    }
    return implied;
  }

  /** Whether a file, which must name its format, names an older one. */
  static boolean isOlder(Config content) {
    return NumberUtils.toDouble(String.valueOf(content.getAnyRef("format")), CURRENT) < CURRENT;
  }

  /**
   * Whether some keys all come from a file that an older release stored, which keeps its model.
   * That may have a Tauchen chain that is far from its process, or jobs that follow good and bad
   * times although those are alike. Format 3 has no way to say either, so if the answer is yes, the
   * scenario is written in format 2 again.
   */
  static boolean keepsFormat2(Section section, String... keys) {
    List<LayerSource> origins = Stream.of(keys).filter(section::has).map(section::origin).toList();
    boolean keeps = !origins.isEmpty() && origins.stream().allMatch(LayerSource::storedEarlier);
    if (keeps) {
      section.context().format = 2;
    }
    return keeps;
  }

  /**
   * Unless it is set, gives a key that older releases lacked the value which keeps their reading of
   * what they {@linkplain LayerSource#storedEarlier stored}. It is written out like any other.
   */
  static void keep(Section section, String key, Object value) {
    section.context().implied.put(section.name(key), String.valueOf(value));
  }

  /** Whether a file spells out its defaults, as a run's scenario and the output of show do. */
  static boolean writtenInFull(Config content) {
    return !content.hasPath("extends")
        && Stream.of("profile", "engine", "observations", "episode-length")
            .allMatch(key -> content.hasPath("training." + key));
  }

  /**
   * The keys that a scenario sets, as format 1 wrote them. A calibration's usual folder is named
   * after a fingerprint of this text, so it must not change, or a command would no longer find the
   * calibration that it began.
   */
  static String asFormat1(ScenarioText printed, Config given, Map<String, byte[]> copies) {
    String more =
        given.hasPath("training.economies") ? "training { even-share = 0, outcomes = 0 }\n" : "";
    boolean floored =
        !given.hasPath(HouseholdPolicy.FLOOR)
            && given.entrySet().stream()
                .anyMatch(key -> key.getValue().origin().description().matches(ONCE_FLOORED));
    more += floored ? HouseholdPolicy.FLOOR + " = 0" : "";
    ScenarioText kept = printed.only(given.withFallback(ConfigFactory.parseString(more)).root());
    if (floored) {
      kept.group("economy").put(EconomyReader.FLOOR, "0.001");
    }
    return "format = 1\n" + kept.withCopies(copies, false);
  }
}
