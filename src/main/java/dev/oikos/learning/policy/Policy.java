package dev.oikos.learning.policy;

import dev.oikos.economy.Budget;
import dev.oikos.learning.neural.DenseModel;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A trained policy. The model's outputs, clipped, are the consumption fraction and, if there is a
 * second, next period's labour.
 *
 * @param ranges for each input, the values that training covered; empty if unknown
 * @param calibration the settings that it was trained for, by their keys in a scenario
 */
public record Policy(
    List<Input> inputs, DenseModel model, List<Range> ranges, List<Setting> calibration) {

  public static final String FLOOR = "economy.fraction-floor";
  public static final String BORROWING_LIMIT = "economy.borrowing-limit";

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

  /** The limits on one of its actions, in the economy that it was trained for. */
  public Budget.Limits limits(int action) {
    Budget budget = budget();
    return action == 0 ? budget.fractionLimits() : budget.labourLimits();
  }

  /** The limits of the budget that it was trained for. */
  public Budget budget() {
    return Budget.of(0, setting(FLOOR).orElse(Budget.USUAL.least()), setting(BORROWING_LIMIT));
  }

  private OptionalDouble setting(String key) {
    return calibration.stream()
        .filter(setting -> setting.key.equals(key))
        .mapToDouble(Setting::value)
        .findFirst();
  }
}
