package dev.oikos.check.grade;

import dev.oikos.check.measures.Stretch;
import dev.oikos.check.optimum.Gaps;
import dev.oikos.economy.Model;
import dev.oikos.runtime.simulation.Settings;
import java.util.List;
import java.util.function.Supplier;

/**
 * All that was measured of a run in order to grade it.
 *
 * @param transitionError the mean Euler error around the events that households foresee
 * @param untrained the variables that learners saw outside the range that they were trained on
 * @param unchecked a stretch of each regime that was not compared with its optimum
 * @param prices worked out only when asked for, since few grades need them
 */
public record Evidence(
    Settings settings,
    Gaps gaps,
    EulerAccuracy euler,
    double transitionError,
    Benchmarks benchmarks,
    BindingLimits limits,
    List<String> untrained,
    List<Stretch> unchecked,
    Supplier<MeanPrices> prices) {
  /** Means after the burn-in. */
  public record MeanPrices(double rentalRate, double capitalTax) {}

  Model model() {
    return settings.model();
  }

  /** The names of the types that were compared with their optimum. */
  public List<String> checkedTypes() {
    return gaps.types().keySet().stream().map(type -> model().types().get(type).name()).toList();
  }
}
