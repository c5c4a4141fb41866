package dev.oikos.results;

import dev.oikos.analysis.Stretch;
import dev.oikos.economy.Model;
import dev.oikos.economy.TypeSpec;
import dev.oikos.io.TextFormat;
import dev.oikos.optimum.Comparison;
import dev.oikos.optimum.Gaps;
import dev.oikos.simulation.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What keeps a run from being good, whatever its figures.
 *
 * @param outside the variables that learners saw outside the range that they were trained on
 * @param unchecked a stretch of each regime that was not held against its optimum
 * @param aggregates their means after the burn-in
 */
record Doubts(
    Settings settings,
    Gaps gaps,
    BindingLimits limits,
    Set<String> outside,
    List<Stretch> unchecked,
    ColumnMeans aggregates) {
  /** Each as a sentence. */
  List<String> all() {
    Model model = settings.model();
    List<String> doubts = new ArrayList<>();
    if (limits.floorHoldsLearners()) {
      doubts.add(
          "The floor on the consumption fraction binds on learners who hold much of the capital.");
    }
    if (Comparison.unpinned(settings)) {
      doubts.add("Nothing pins the distribution down.");
    } else if (!Comparison.representative(settings)) {
      IntStream.of(model.learners())
          .filter(type -> !model.atRisk(type))
          .forEach(type -> ofRiskless(type).ifPresent(doubts::add));
    }
    if (model.economy().government().spec().memory() > 0) {
      doubts.add("Neither learners nor the check see what the government remembers.");
    }
    if (!outside.isEmpty()) {
      doubts.add(
          "Learners left the range of " + TextFormat.list(outside) + " that they were trained on.");
    }
    if (!unchecked.isEmpty()) {
      doubts.add(
          "The policy was not checked under the events in force from period "
              + TextFormat.list(
                  unchecked.stream().map(Stretch::from).sorted().map(String::valueOf).toList())
              + ", which are too brief, too many or soon to change.");
    }
    gaps.types()
        .forEach(
            (type, own) -> {
              if (Double.isNaN(own.policy())) {
                doubts.add(
                    "No optimum was found for "
                        + name(type)
                        + " at these prices, at which it may save without end.");
              }
            });
    return doubts;
  }

  /**
   * The Euler error gives K only if the one type without risk sets the return, and gives nobody
   * else's capital.
   */
  private Optional<String> ofRiskless(int type) {
    Model model = settings.model();
    if (model.learners().length > 1) {
      return Optional.of(
          "The distribution is not checked, since "
              + name(type)
              + " has no risk of its own and others have.");
    }
    TypeSpec spec = model.types().get(type);
    double kappa = spec.capitalProductivity();
    double tax = aggregates.get("capital_tax");
    double gross =
        model
            .economy()
            .budget()
            .marginalReturn(kappa * aggregates.get("rental_rate"), Double.isNaN(tax) ? 0 : tax);
    double gap =
        (1 / spec.preferences().discount() - gross)
            / (kappa * settings.steady().rentalSlope(model.economy().firm()));
    return Math.abs(gap) <= Grading.GOOD_CAPITAL
        ? Optional.empty()
        : Optional.of(
            "K is not where "
                + name(type)
                + ", which has no risk of its own, would leave it in the long run.");
  }

  private String name(int type) {
    return "type " + TextFormat.quote(settings.model().types().get(type).name());
  }
}
