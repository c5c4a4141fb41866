package dev.oikos.solving.grade;

import dev.oikos.economy.Model;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Stretch;
import dev.oikos.solving.optimum.Comparison;
import dev.oikos.solving.optimum.Gaps;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The reasons, other than a missed {@link Criterion}, why a run cannot be called good. */
record Caveats(Evidence run) {
  /** A sentence for each reason that applies. */
  List<String> all() {
    Settings settings = run.settings();
    Model model = settings.model();
    List<String> caveats = new ArrayList<>();
    if (run.limits().floorHoldsLearners()) {
      caveats.add(
          "The floor on the consumption fraction binds on learners who hold much of the capital.");
    }
    if (Comparison.unpinned(settings)) {
      caveats.add("Nothing pins the distribution down.");
    } else if (run.judgedByEulerError()) {
      IntStream.of(model.learners())
          .filter(type -> !model.atRisk(type))
          .forEach(type -> checkRiskless(type, caveats));
    }
    if (model.economy().government().spec().memory() > 0) {
      caveats.add("Neither learners nor the check see what the government remembers.");
    }
    if (!run.untrained().isEmpty()) {
      String variables = TextFormat.list(run.untrained());
      caveats.add("Learners left the range of " + variables + " that they were trained on.");
    }
    if (run.transition().newsUnseen()) {
      caveats.add(
          "Learners do not observe the news of changes to come, so they cannot prepare for them.");
    }
    if (run.basis() instanceof Evidence.UnderForecast forecast && !forecast.unchecked().isEmpty()) {
      Stream<String> starts =
          forecast.unchecked().stream().map(Stretch::from).sorted().map(String::valueOf);
      caveats.add(
          "The policy was not checked under the events in force from period "
              + TextFormat.list(starts.toList())
              + ", which are too brief, too many or soon to change.");
    }
    for (Map.Entry<Integer, Gaps.TypeGaps> type : run.gaps().types().entrySet()) {
      if (Double.isNaN(type.getValue().policy())) {
        caveats.add(
            "No optimum was found for %s at these prices, at which it may save without end."
                .formatted(name(type.getKey())));
      }
    }
    return caveats;
  }

  /**
   * Checks a learning type that has no risk of its own. Its Euler error measures K only if it is
   * this type's β that sets the return, and says nothing of the capital of other learners.
   */
  private void checkRiskless(int type, List<String> caveats) {
    Model model = run.model();
    if (model.learners().length > 1) {
      caveats.add(
          "The distribution is not checked, since %s has no risk of its own and others have."
              .formatted(name(type)));
      return;
    }
    TypeSpec spec = model.types().get(type);
    double kappa = spec.capitalProductivity();
    Evidence.MeanPrices prices = run.prices().get();
    double gross = prices.marginalReturn(model, kappa, prices.capital());
    double gap =
        (1 / spec.preferences().discount() - gross)
            / (kappa * run.settings().steady().rentalSlope(model.economy().firm()));
    if (!(Math.abs(gap) <= Criterion.GOOD_CAPITAL)) {
      caveats.add(
          "K is not where %s, which has no risk of its own, would leave it in the long run."
              .formatted(name(type)));
    }
  }

  private String name(int type) {
    return "type " + TextFormat.quote(run.model().types().get(type).name());
  }
}
