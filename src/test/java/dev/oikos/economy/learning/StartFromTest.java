package dev.oikos.economy.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.learning.algorithms.Trainer;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.output.results.Row;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartFromTest {
  @TempDir Path folder;

  private static Policy untrained(Settings settings) {
    Settings.Training training = settings.training();
    return new Trainer(training.task(), training.hyperparameters(), null)
        .policy(0, training.calibration());
  }

  private static double[][] actions(Policy policy) {
    Map<Feature, double[]> values = new HashMap<>();
    Feature.of(policy.inputs())
        .forEach(
            variable ->
                values.put(
                    variable,
                    new Random(Feature.ALL.indexOf(variable)).doubles(50, 0.5, 1.5).toArray()));
    return new HouseholdPolicy(policy).actions(values, 50);
  }

  /** The second scenario has another calibration, and a reform that gives it more to observe. */
  @ParameterizedTest
  @CsvSource({
    "aiyagari, euler, tuned",
    "rbc, euler, tuned",
    "aiyagari, sac, tuned",
    "rbc, sac, paper",
    "ks, td3, tuned",
    "aiyagari, ppo, tuned",
    "rbc, ppo, paper"
  })
  void trainingBeginsWithTheSavedPolicysActions(String preset, String algorithm, String profile) {
    String learner = "training.algorithm=" + algorithm + " training.profile=" + profile;
    Policy saved = untrained(Runs.settings(preset, learner, "seed=7 training.hidden=[12,9]"));
    new RunFolder(folder).write(RunFolder.POLICY, PolicyFile.write(saved));
    Policy started =
        untrained(
            Runs.settings(
                preset,
                learner,
                "preferences.discount=0.93 training.start-from=" + folder,
                "events=[{period=60,announced=50,set=government.capital-tax,to=0.1}]"));
    assertThat(Feature.of(started.inputs()))
        .startsWith(Feature.of(saved.inputs()).toArray(Feature[]::new))
        .hasSizeGreaterThan(Feature.of(saved.inputs()).size());
    for (int action = 0; action < saved.actions(); action++) {
      assertThat(actions(started)[action]).containsExactly(actions(saved)[action], within(1e-6));
    }
  }

  @Test
  void aRunGoesOnFromAnotherAndRepeatsWithoutIt() {
    Path first = folder.resolve("first");
    Runs.run(first, "ks", "training.steps=1500 simulation.periods=20");
    String from = "training.start-from=" + first;
    assertThatThrownBy(() -> Runs.settings("aiyagari", from))
        .hasMessageContaining("training.start-from names a policy of another form");
    assertThatThrownBy(() -> Runs.settings("ks", from, "training.hidden=[8]"))
        .hasMessageContaining("training.hidden");
    assertThatThrownBy(() -> Runs.settings("ks", from, "training.observations=[capital]"))
        .hasMessageContaining("must include those of");
    Path second = folder.resolve("second");
    Runs.run(second, "ks", Runs.BRIEF, from);
    List<Row> before = Runs.rows(first, Tables.LEARNING);
    assertThat(Runs.rows(second, Tables.LEARNING).get(0).get("capital"))
        .isEqualTo(before.get(before.size() - 1).get("capital"));
    Disk.discard(first);
    Runs.run(folder.resolve("again"), second.resolve(RunFolder.SCENARIO).toString());
    assertThat(Runs.runTables(folder.resolve("again"))).isEqualTo(Runs.runTables(second));
  }
}
