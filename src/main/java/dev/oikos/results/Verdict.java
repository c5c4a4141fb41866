package dev.oikos.results;

import dev.oikos.analysis.RestingState;
import dev.oikos.io.TextFormat;
import dev.oikos.learning.Hyperparameters;
import dev.oikos.learning.Task;
import dev.oikos.simulation.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How accurate a run's policy is, in words.
 *
 * @param grade good, fair or poor; or not-learned, or unmeasured
 * @param advice what to change; empty if nothing
 */
public record Verdict(String grade, String message, String advice) {
  public static final String GOOD = "good";
  private static final String FAIR = "fair";
  private static final String POOR = "poor";

  /** A measure and the most that it may be for each of the two better grades. */
  private record Check(String name, double value, double good, double fair) {
    int grade() {
      return Math.abs(value) > fair ? 2 : Math.abs(value) > good ? 1 : 0;
    }
  }

  public static Verdict of(
      Settings settings,
      Summary.EulerError error,
      RestingState.@Nullable Point resting,
      Summary.@Nullable Optimum optimum) {
    if (settings.model().learners().length == 0) {
      return new Verdict(
          "not-learned", "No household learns, so the Euler errors describe the given rules.", "");
    }
    if (Double.isNaN(error.meanAbs()) && optimum == null) {
      return new Verdict(
          "unmeasured",
          "Accuracy is unknown: no sampled learner was free of its limits after the burn-in.",
          "Simulate more periods, or give the learners a larger share.");
    }
    List<Check> checks = new ArrayList<>();
    checks.add(new Check("mean Euler error", error.meanAbs(), 0.005, 0.02));
    checks.add(new Check("labour error", error.labourMeanAbs(), 0.01, 0.05));
    if (resting != null && optimum != null) {
      double fraction = resting.consumptionFraction() / optimum.consumptionFraction() - 1;
      checks.add(new Check("resting consumption fraction off by", fraction, 0.005, 0.03));
      checks.add(
          new Check("resting labour off by", resting.labour() / optimum.labour() - 1, 0.005, 0.03));
    } else {
      checks.add(new Check("capital off by an estimated", error.impliedCapitalGap(), 0.015, 0.05));
    }
    checks.removeIf(check -> Double.isNaN(check.value));
    int worst = checks.stream().mapToInt(Check::grade).max().orElse(0);
    String figures =
        checks.stream()
            .map(check -> check.name + " " + TextFormat.percent(Math.abs(check.value)))
            .collect(Collectors.joining(", "));
    return switch (worst) {
      case 0 -> new Verdict(GOOD, "The policy is close to optimal: " + figures + ".", "");
      case 1 ->
          new Verdict(
              FAIR, "The policy is only roughly optimal: " + figures + ".", advice(settings));
      default ->
          new Verdict(
              POOR,
              "The policy has not converged, and these results are not the equilibrium: "
                  + figures
                  + ".",
              advice(settings));
    };
  }

  private static String advice(Settings settings) {
    Settings.Training training = settings.training();
    if (training == null) {
      return "Train a policy on this scenario, by leaving out --policy.";
    }
    long steps = Math.max(4 * training.task().steps(), 10_000);
    String longer = "--set training.steps=" + steps;
    if (training.task().profile() == Task.Profile.PAPER) {
      return "Use training.profile = tuned, or training.algorithm = euler, which is more accurate.";
    }
    return training.hyperparameters() instanceof Hyperparameters.Euler
        ? "Train for longer (" + longer + "), and leave the learning rate and observations unset."
        : "Use training.algorithm = euler, which is more accurate, or train for longer ("
            + longer
            + ").";
  }
}
