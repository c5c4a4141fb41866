package dev.oikos.input.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import dev.oikos.output.store.RunFolder;
import java.nio.file.Path;
import java.util.List;

/**
 * Who wrote a layer of a scenario. Only a value that the user chose deserves a warning that it has
 * no effect, and the files that Oikos writes also hold defaults and the values of presets.
 */
enum Authorship {
  USER,
  /** A file with the head that Oikos gives {@code calibrated.conf}. The user may have edited it. */
  FLATTENED,
  /** A file with every default, as {@code oikos show} prints. The user may have edited it. */
  PRINTED,
  /** A preset, or the scenario that a run stored. */
  OIKOS;

  static Authorship of(Path file, Config content) {
    if (ScenarioFormat.writtenInFull(content)) {
      return file.endsWith(RunFolder.SCENARIO) ? OIKOS : PRINTED;
    }
    return content.hasPath("format") && !content.hasPath("extends") ? FLATTENED : USER;
  }

  /** Whether the value that such a layer gives a key must have been chosen by the user. */
  boolean chose(List<String> path, ConfigValue value, ScenarioText printed) {
    if (this == USER || this == OIKOS) {
      return this == USER;
    }
    // The defaults of these sections are computed from other keys, which may have changed since.
    boolean computed = this == PRINTED && List.of("training", "population").contains(path.get(0));
    return !computed
        && !printed.isDefault(path)
        && !Presets.anyGives(ConfigUtil.joinPath(path), value);
  }
}
