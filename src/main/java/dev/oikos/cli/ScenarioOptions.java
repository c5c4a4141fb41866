package dev.oikos.cli;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change a scenario. */
final class ScenarioOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change one key. May be repeated.")
  private List<String> sets = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "The seed of all random numbers.")
  private @Nullable String seed;

  @Option(
      names = "--policy",
      paramLabel = "RUN",
      description = "Skip training, and use the policy of this run folder or policy.zip.")
  private @Nullable Path policy;

  /** All the changes, each in the form {@code KEY=VALUE}. */
  List<String> changes() {
    List<String> changes = new ArrayList<>(sets);
    if (seed != null) {
      changes.add("seed=" + seed);
    }
    if (policy != null) {
      changes.add("training.policy=" + ConfigUtil.quoteString(policy.toString()));
    }
    return changes;
  }
}
