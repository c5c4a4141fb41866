package dev.oikos.input.scenario;

import com.typesafe.config.ConfigValue;
import dev.oikos.util.io.Resources;
import java.util.List;
import java.util.stream.Stream;

/** The scenarios that ship with Oikos. Each file's first line describes it. */
public final class Presets {
  public static final List<String> NAMES =
      List.of(
          "rbc-textbook",
          "rbc",
          "rbc-grid",
          "ks",
          "ks-patient",
          "ks-1998",
          "ks-insured",
          "ks-mild",
          "ks-marked",
          "ks-mixed",
          "ks-new-technology",
          "ks-unequal",
          "aiyagari",
          "aiyagari-mild",
          "aiyagari-debt",
          "aiyagari-quarterly",
          "aiyagari-patience",
          "progressive-tax",
          "capital-tax-cut",
          "capital-tax-cut-announced",
          "wealth-tax",
          "imitation",
          "imitation-mixed",
          "life-cycle",
          "inheritance",
          "pension-cut",
          "pension-cut-mixed",
          "public-debt",
          "debt-financed-transfer");

  /**
   * Those that are written models. Each has a {@code .model} file, and may have settings beside it.
   */
  public static final List<String> MODELS =
      List.of(
          "exchange",
          "epidemic",
          "bonds",
          "hours",
          "work-or-rest",
          "entrepreneurs",
          "two-assets",
          "firms",
          "krusell-smith",
          "envy");

  static final List<String> ALL = Stream.concat(NAMES.stream(), MODELS.stream()).toList();

  private static final String FOLDER = "/dev/oikos/presets/";

  private Presets() {}

  public static String model(String name) {
    return Resources.text(FOLDER + name + ModelReader.ENDING);
  }

  static String text(String name) {
    String file = FOLDER + name + ".conf";
    return Presets.class.getResource(file) == null ? "model = " + name : Resources.text(file);
  }

  public static String description(String name) {
    return (MODELS.contains(name) ? model(name) : text(name))
        .lines()
        .findFirst()
        .orElseThrow()
        .substring(2);
  }

  /** Whether some preset gives a key this value. */
  static boolean anyGives(String key, ConfigValue value) {
    return NAMES.stream()
        .map(name -> Hocon.parse(text(name), name).toConfig())
        .anyMatch(preset -> preset.hasPath(key) && preset.getValue(key).equals(value));
  }
}
