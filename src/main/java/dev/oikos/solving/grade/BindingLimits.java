package dev.oikos.solving.grade;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.solving.optimum.SimulatedStretch.Holding;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds the limits on choices that bind, in a run's last period, on those who hold much capital.
 *
 * @param households a sample of those in that period
 */
public record BindingLimits(Model model, List<Holding> households) {
  static final String FLOOR_ADVICE = "Remove the floor (--set economy.fraction-floor=none).";

  /** A limit matters if those on whom it binds hold more than this share of the capital. */
  private static final double MUCH = 0.1;

  /** A learned choice never quite reaches a floor, so one within this factor counts as on it. */
  private static final double NEAR = 1.02;

  /** The share of the capital that some households hold. */
  private double share(Predicate<Holding> some) {
    Mean share = new Mean();
    for (Holding each : households) {
      share.add(some.test(each) ? 1 : 0, Math.max(0, each.get(Column.CAPITAL)));
    }
    return share.get();
  }

  private boolean learns(Holding own) {
    return model.behaviour(own.type()).learns();
  }

  private boolean atFloor(Holding own) {
    Budget budget = model.economy().budget();
    return budget.hasFloor()
        && own.get(Column.CONSUMPTION_FRACTION) <= NEAR * budget.fractionFloor();
  }

  /** The share of the capital that learners hold. */
  double learnersShare() {
    return share(this::learns);
  }

  /** Whether the floor, and not their preferences, decides what learners save. */
  boolean floorHoldsLearners() {
    return share(own -> learns(own) && atFloor(own)) > MUCH;
  }

  public List<String> warnings() {
    Budget budget = model.economy().budget();
    List<String> warnings = new ArrayList<>();
    String fraction = " for the consumption fraction. ";
    String labour = " for labour. That limit is part of the model, and no key lifts it.";
    String lift = "Set economy.borrowing-limit, to 0 or more, which lifts it to 1.";
    double ceiling = budget.mostFraction();
    Predicate<Holding> atCeiling =
        own ->
            learns(own) && !budget.limitIsSet() && own.get(Column.CONSUMPTION_FRACTION) >= ceiling;
    warn(warnings, this::atFloor, "floor", budget.fractionFloor(), fraction + FLOOR_ADVICE);
    warn(warnings, atCeiling, "ceiling", ceiling, fraction + lift);
    Budget.Limits hours = budget.labourLimits();
    warn(warnings, own -> chosenHours(own) <= NEAR * hours.least(), "floor", hours.least(), labour);
    warn(warnings, own -> chosenHours(own) >= hours.most(), "ceiling", hours.most(), labour);

    double beyond =
        Mean.of(
            households.stream()
                .mapToDouble(own -> own.get(Column.CAPITAL) < budget.leastCapital() ? 1 : 0));
    if (beyond > 0) {
      warnings.add(
          TextFormat.percent(beyond)
              + " of households cannot pay the interest on their debts, which have grown past the limit, and consume nothing. Lower economy.borrowing-limit, or raise the lowest income.");
    }
    return warnings;
  }

  /** The hours of a learner who chose them; otherwise NaN. */
  private double chosenHours(Holding own) {
    boolean works = learns(own) && !model.life(own.type()).retired(own.get(Column.AGE));
    return works && model.economy().labourIsChosen() ? own.get(Column.LABOUR) : Double.NaN;
  }

  private void warn(
      List<String> into, Predicate<Holding> bound, String side, double limit, String rest) {
    double share = share(bound);
    if (share > MUCH) {
      into.add(
          "Households who hold %s of the capital are at the %s of %s%s"
              .formatted(TextFormat.percent(share), side, TextFormat.brief(limit), rest));
    }
  }
}
