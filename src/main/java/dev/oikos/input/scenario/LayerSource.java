package dev.oikos.input.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import dev.oikos.output.store.RunFolder;
import java.nio.file.Path;
import java.util.List;

/**
 * The file, preset or option that gave a value.
 *
 * @param label what a message calls it; empty if a message does not name it
 * @param folder where the relative paths that it gives start from
 * @param storedEarlier whether it is of an older format and extends nothing, as all that those
 *     releases stored were
 */
record LayerSource(Kind kind, String label, Path folder, boolean storedEarlier) {
  /** A source that is in no folder, and so takes relative paths from the working one. */
  LayerSource(Kind kind, String label) {
    this(kind, label, Path.of(""), false);
  }

  /**
   * Who wrote a layer. Only a value that the user chose deserves a warning that it has no effect,
   * and the files that Oikos writes also hold defaults and the values of presets.
   */
  enum Kind {
    OPTION,
    PRESET,
    USERS_FILE,
    /**
     * A file with the head that Oikos gives {@code calibrated.conf}. The user may have edited it.
     */
    FLATTENED,
    /** A file with every default, as {@code oikos show} prints. The user may have edited it. */
    PRINTED,
    /** The scenario that a run stored. */
    STORED
  }

  static LayerSource of(Path file, Config content) {
    boolean flat = content.hasPath("format") && !content.hasPath("extends");
    Kind kind = flat ? Kind.FLATTENED : Kind.USERS_FILE;
    if (ScenarioFormat.writtenInFull(content)) {
      kind = file.endsWith(RunFolder.SCENARIO) ? Kind.STORED : Kind.PRINTED;
    }
    boolean earlier = flat && ScenarioFormat.isOlder(content);
    return new LayerSource(kind, file.toString(), file.resolveSibling(""), earlier);
  }

  /** Whether the value that it gives a key must have been chosen by the user. */
  boolean chose(List<String> path, ConfigValue value, ScenarioText printed) {
    if (kind != Kind.FLATTENED && kind != Kind.PRINTED) {
      return kind == Kind.OPTION || kind == Kind.USERS_FILE;
    }
    // The defaults of these sections are computed from other keys, which may have changed since.
    boolean computed =
        kind == Kind.PRINTED && List.of("training", "population").contains(path.get(0));
    return !computed
        && !printed.isDefault(path)
        && !Presets.anyGives(ConfigUtil.joinPath(path), value);
  }

  /** The beginning of a message about a value on this line, which is negative if it is unknown. */
  String place(int line) {
    if (kind == Kind.OPTION || kind == Kind.PRESET) {
      return label.isEmpty() ? "" : label + ": ";
    }
    return line < 0 ? "" : label + ", line " + line + ": ";
  }
}
