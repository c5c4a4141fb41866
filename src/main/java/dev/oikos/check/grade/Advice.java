package dev.oikos.check.grade;

import dev.oikos.learning.algorithms.Task;
import dev.oikos.runtime.simulation.Settings;
import java.util.List;

/** Tells the user what to change in a run that was not graded good. */
final class Advice {
  private Advice() {}

  /**
   * Returns some sentences, or none if no setting would help.
   *
   * @param missed the criteria by which the run is not good
   */
  static String of(Evidence run, List<Criterion> missed) {
    if (run.limits().floorHoldsLearners()) {
      return run.limits().floorAdvice();
    }
    if (run.transition().newsUnseen()) {
      return "Leave training.observations unset and train on this scenario, so that learners observe the news.";
    }
    if (missed.isEmpty()) {
      return run.untrained().isEmpty() ? "" : training(run.settings());
    }
    if (missed.stream().anyMatch(Criterion::ofPolicy)) {
      return training(run.settings());
    }
    if (missed.stream().allMatch(each -> each.subject() == Criterion.Subject.EFFECTS)) {
      return "Households' own luck blurs the effects of events, so simulate more of them (--set population.size="
          + 4L * run.model().households()
          + "). If that does not help: "
          + training(run.settings());
    }
    long periods = run.settings().simulation().periods();
    String longer =
        periods == Settings.Simulation.UNLIMITED
            ? ""
            : " (--set simulation.periods=" + Math.max(4 * periods, 5000) + ")";
    return "The means may not have settled: simulate for longer"
        + longer
        + (run.model().events().isEmpty()
            ? ""
            : ", with the events and the end of the burn-in later")
        + ", or more households. If that does not help: "
        + training(run.settings());
  }

  private static String training(Settings settings) {
    Settings.Training training = settings.training();
    if (training == null) {
      return "Train a policy on this scenario, by leaving out --policy. If this one was, simulate more periods.";
    }
    String dated =
        settings.model().economy().government().isConstant()
            ? ""
            : " If the government's rates depend on the period, set them by events instead, which learners train on.";
    return moreTraining(training) + dated;
  }

  private static String moreTraining(Settings.Training training) {
    String longer = "--set training.steps=" + Math.max(4 * training.task().steps(), 10_000);
    if (training.task().profile() == Task.Profile.PAPER) {
      return "Use training.profile = tuned, or training.algorithm = euler, which is more accurate.";
    }
    return training.algorithm().equals("euler")
        ? "Train for longer (" + longer + "), and leave the learning rate and observations unset."
        : "Use training.algorithm = euler, which is more accurate, or train for longer ("
            + longer
            + ").";
  }
}
