package dev.oikos.input.scenario;

import com.typesafe.config.ConfigValue;
import dev.oikos.util.io.Resources;
import java.util.List;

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

  private Presets() {}

  static String text(String name) {
    return Resources.text("/dev/oikos/presets/" + name + ".conf");
  }

  public static String description(String name) {
    return text(name).lines().findFirst().orElseThrow().substring(2);
  }

  /** Whether some preset gives a key this value. */
  static boolean anyGives(String key, ConfigValue value) {
    return NAMES.stream()
        .map(name -> Hocon.parse(text(name), name).toConfig())
        .anyMatch(preset -> preset.hasPath(key) && preset.getValue(key).equals(value));
  }
}
