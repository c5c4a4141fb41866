package dev.oikos.policy;

import dev.oikos.network.DenseModel;
import java.util.List;

/**
 * A trained policy. The model's outputs, clipped, are the consumption fraction and, if there is a
 * second, next period's labour.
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

  public List<Observable> variables() {
    return inputs.stream().map(Input::variable).toList();
  }

  public int actions() {
    return model.shape().outputs();
  }
}
