package dev.oikos.solving.grade;

import dev.oikos.economy.Model;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Stretch;
import dev.oikos.output.summary.Verdict;
import dev.oikos.solving.optimum.Comparison;
import dev.oikos.solving.optimum.Gaps;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Grades a run. It is good if it meets every {@link Criterion} and there are no caveats, so a run
 * whose accuracy could not be measured is never good.
 */
public record Grading(Evidence run) {
  public static final String UNPINNED =
      "Nothing pins the distribution down: without risks of their own, households can keep any split"
          + " of capital, so it drifts with small errors of the policy. Do not rely on the Gini or on"
          + " the types' wealth.";

  public Verdict verdict() {
    if (run.model().learners().length == 0) {
      String fixed =
          run.model().seesNeighbours() ? ", with each household's neighbours held fixed" : "";
      String why = "No household learns, so the Euler errors describe the given rules";
      return new Verdict(Verdict.NOT_LEARNED, why + fixed + ".", "");
    }
    List<Criterion> promised = Criterion.promised(run);
    List<Criterion> supporting = Criterion.supporting(run);
    List<Criterion> missed =
        Stream.concat(promised.stream(), supporting.stream())
            .filter(Criterion::missesGood)
            .toList();
    boolean poor = missed.stream().anyMatch(Criterion::missesFair);
    boolean floorBinds = run.limits().floorHoldsLearners();
    if (run.gaps().types().isEmpty() && !poor && !floorBinds) {
      return new Verdict(
          "unmeasured",
          "Accuracy is unknown: the policy could not be held against an optimum.",
          "Simulate more periods after the burn-in and between events, in an economy that has capital.");
    }
    List<String> caveats = caveats();
    if (caveats.isEmpty() && !promised.stream().allMatch(Criterion::measured)) {
      caveats.add(
          run.model().events().isEmpty()
              ? "No equilibrium was found near these prices to hold the run against."
              : "The run has too few periods before and after its events, or no equilibrium near its prices, to be held against one.");
    }
    String found = findings(promised, supporting, caveats);
    if (missed.isEmpty() && caveats.isEmpty()) {
      return new Verdict(Verdict.GOOD, "The run is close to optimal: " + found, "");
    }
    String advice = new Advice(run, missed).text();
    if (!poor) {
      String rough = "The run is only roughly optimal, or cannot be shown to be: ";
      return new Verdict(Verdict.FAIR, rough + found, advice);
    }
    String cause =
        missed.stream().anyMatch(each -> each.cause() == Criterion.Cause.POLICY) && !floorBinds
            ? "The policy has not converged, and these results are not the equilibrium: "
            : missed.stream().allMatch(Criterion::ofEvents)
                ? "The effects of the events are not those of the equilibrium: "
                : "These results are not the long-run equilibrium: ";
    return new Verdict(Verdict.POOR, cause + found, advice);
  }

  /**
   * A sentence for each reason, other than a missed criterion, why the run cannot be called good.
   */
  private List<String> caveats() {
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

  /** The reasons for the grade: the errors, the caveats, and what was not checked. */
  private String findings(
      List<Criterion> promised, List<Criterion> supporting, List<String> caveats) {
    String errors =
        Stream.concat(
                promised.stream().filter(Criterion::measured),
                supporting.stream().filter(Criterion::missesGood))
            .map(Criterion::words)
            .collect(Collectors.joining(", "));
    return (errors.isEmpty() ? "no gap could be measured" : errors)
        + "."
        + caveats.stream().map(doubt -> " " + doubt).collect(Collectors.joining())
        + typesCovered()
        + householdsCovered()
        + periodsCovered();
  }

  private String typesCovered() {
    int learners = run.model().learners().length;
    List<String> checked = run.checkedTypes();
    return checked.isEmpty() || checked.size() == learners
        ? ""
        : " Of %s learning types, these were checked: %s."
            .formatted(TextFormat.count(learners), TextFormat.list(checked));
  }

  private String householdsCovered() {
    boolean rules = run.model().learners().length < run.model().types().size();
    if (run.model().hasLife()
        && run.basis() instanceof Evidence.UnderForecast
        && !run.model().seesNeighbours()) {
      return " This covers the learners at every age, at the prices that the run produced, and the means over all ages."
          + (rules ? " Households on a rule are taken as they were simulated." : "");
    }
    return run.model().seesNeighbours()
        ? " This covers the learners, at the prices that the run produced. Households that look at their neighbours are taken as they were simulated, and not checked."
        : "";
  }

  private String periodsCovered() {
    if (run.model().events().isEmpty()
        || !(run.basis() instanceof Evidence.UnderForecast forecast)) {
      return "";
    }
    double error = run.transition().meanError();
    return " The transition and the welfare effects are unchecked: there is no exact path, because "
        + forecast.whyNotSolved()
        + "."
        + (Double.isNaN(error)
            ? ""
            : " The Euler error on the way is " + TextFormat.percent(error) + ".");
  }
}
