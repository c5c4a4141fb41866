package dev.oikos.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.learning.policy.Policy;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyFitTest {
  /**
   * Some of the keys come from the names of records' components. If one were renamed, every
   * released policy would seem to be trained for another calibration.
   */
  @ParameterizedTest
  @CsvSource({"'2/sweep-complete/discount=0.9,seed=1', rbc", "2/surveyed-simulating, ks"})
  void aCalibrationHasTheKeysThatReleasedPoliciesStored(String run, String preset)
      throws IOException {
    byte[] file = Files.readAllBytes(Path.of("src/test/resources/formats", run, "policy.zip"));
    List<String> released = keys(HouseholdPolicy.read(file, run).calibration());
    assertThat(keys(PolicyFit.calibration(Runs.settings(preset).model())))
        .containsSubsequence(released);
  }

  private static List<String> keys(List<Policy.Setting> settings) {
    return settings.stream().map(Policy.Setting::key).toList();
  }
}
