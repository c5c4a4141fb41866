package dev.oikos.learning.policy;

import dev.oikos.economy.Budget;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Life;
import dev.oikos.learning.neural.DenseModel;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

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

  /** These three are recorded if all learners have the same. */
  public static final String FIRST_AGE = "life.first-age";

  public static final String LAST_AGE = "life.last-age";
  public static final String RETIREMENT = "life.retirement";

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

  /** The ages of the life that it was trained for, without mortality and earnings. */
  public Optional<Life> life() {
    if (Stream.of(FIRST_AGE, LAST_AGE, RETIREMENT).anyMatch(key -> setting(key).isEmpty())) {
      return Optional.empty();
    }
    int first = (int) setting(FIRST_AGE).orElseThrow();
    double[] blank =
        new double
            [(int) Portable.clamp(setting(LAST_AGE).orElseThrow() + 1 - first, 1, Life.MOST_AGES)];
    return Optional.of(new Life(first, (int) setting(RETIREMENT).orElseThrow(), 0, blank, blank));
  }

  /** A variable's value before any event and with the debt at rest, if that is known. */
  public OptionalDouble usual(Observable variable) {
    Observable.Source source =
        variable == Observable.DEBT_RATIO ? Observable.DEBT.source : variable.source;
    return source instanceof Observable.OfRates of
            && of.instrument().scope() != FiscalInstrument.Scope.ALWAYS
        ? OptionalDouble.of(setting(of.instrument().key()).orElse(0))
        : variable.withoutEvents();
  }

  private OptionalDouble setting(String key) {
    return calibration.stream()
        .filter(setting -> setting.key.equals(key))
        .mapToDouble(Setting::value)
        .findFirst();
  }
}
