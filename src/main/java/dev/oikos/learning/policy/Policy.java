package dev.oikos.learning.policy;

import dev.oikos.learning.neural.DenseModel;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A trained policy. The model's outputs, clipped to their bounds, are an agent's choices.
 *
 * @param ranges for each input, the values that training covered; empty if unknown
 * @param calibration the settings that it was trained for, by their keys in a scenario
 */
public record Policy(
    List<Input> inputs, DenseModel model, List<Range> ranges, List<Setting> calibration) {

  /** The least and the most of a variable. */
  public record Range(double least, double most) {}

  /** One number of a calibration. */
  public record Setting(String key, double value) {}

  public int actions() {
    return model.shape().outputs();
  }

  public OptionalDouble setting(String key) {
    return calibration.stream()
        .filter(setting -> setting.key.equals(key))
        .mapToDouble(Setting::value)
        .findFirst();
  }
}
