package dev.oikos.economy.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.economy.simulation.Settings;
import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.testing.Runs;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OlderCheckpointsTest {
  /** Such a row had ten prices and rates, the chance of being drawn, and then each input. */
  @Test
  void aLearnersRowsOfMarketsReachTheArraysThatItKeepsNow() {
    Settings.Training training = Runs.settings("ks").training();
    int inputs = training.task().inputs().size();
    int width = 11 + inputs;
    // Stored arrays lose their trailing zeros, so the second row is cut short.
    float[] rows = new float[width + 2];
    IntStream.range(0, rows.length).forEach(at -> rows[at] = at + 1);

    LearnerState.Snapshot named =
        OlderCheckpoints.learner(
            new LearnerState.Snapshot(Map.of("situations.markets", rows), Map.of()), inputs);
    LearnerState state = training.hyperparameters().start(training.task()).state();
    state.restore(named);

    Map<String, float[]> kept = state.save().arrays();
    assertThat(kept.keySet()).containsAll(named.arrays().keySet());
    assertThat(kept.get("markets.price.wage")).containsExactly(2, width + 2);
    assertThat(kept.get("markets.rate.capital_tax")).containsExactly(8);
    assertThat(kept.get("markets.chance")).containsExactly(11);
    assertThat(kept.get("markets.input" + (inputs - 1))).containsExactly(width);
  }
}
