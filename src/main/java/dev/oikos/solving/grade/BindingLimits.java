package dev.oikos.solving.grade;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the limits on choices that bind, in a run's last period, on those who hold much capital.
 */
public final class BindingLimits {
  static final String FLOOR_ADVICE = "Remove the floor (--set economy.fraction-floor=none).";

  /** A limit matters if those on whom it binds hold more than this share of the capital. */
  private static final double MUCH = 0.1;

  /** A learned choice never quite reaches a floor, so one within this factor counts as on it. */
  private static final double NEAR = 1.02;

  private final Model model;
  private final Mean learners = new Mean();
  private final Mean atFloor = new Mean();
  private final Mean learnersAtFloor = new Mean();
  private final Mean beyondTheLimit = new Mean();
  private final Mean atCeiling = new Mean();
  private final Mean atLeastHours = new Mean();
  private final Mean atMostHours = new Mean();

  public BindingLimits(Model model) {
    this.model = model;
  }

  /**
   * Counts one household, with its type's position, its consumption fraction, labour and any age.
   */
  public void add(int type, double netCapital, double fraction, double labour, double age) {
    Budget budget = model.economy().budget();
    boolean learns = model.behaviour(type).learns();
    double capital = Math.max(0, netCapital);
    boolean floor = budget.hasFloor() && fraction <= NEAR * budget.fractionFloor();
    learners.add(learns ? 1 : 0, capital);
    beyondTheLimit.add(netCapital < budget.leastCapital() ? 1 : 0);
    atFloor.add(floor ? 1 : 0, capital);
    learnersAtFloor.add(floor && learns ? 1 : 0, capital);
    atCeiling.add(
        learns && !budget.limitIsSet() && fraction >= budget.mostFraction() ? 1 : 0, capital);
    if (model.economy().labourIsChosen()) {
      Life life = model.life(type);
      boolean works = learns && !life.retired(age);
      atLeastHours.add(works && labour <= NEAR * budget.labourLimits().least() ? 1 : 0, capital);
      atMostHours.add(works && labour >= budget.labourLimits().most() ? 1 : 0, capital);
    }
  }

  /** The share of the capital that learners hold. */
  double learnersShare() {
    return learners.get();
  }

  /** Whether the floor, and not their preferences, decides what learners save. */
  boolean floorHoldsLearners() {
    return learnersAtFloor.get() > MUCH;
  }

  public List<String> warnings() {
    Budget budget = model.economy().budget();
    List<String> warnings = new ArrayList<>();
    String fraction = " for the consumption fraction. ";
    String labour = " for labour. That limit is part of the model, and no key lifts it.";
    String lift = "Set economy.borrowing-limit, to 0 or more, which lifts it to 1.";
    warn(warnings, atFloor, "floor", budget.fractionFloor(), fraction + FLOOR_ADVICE);
    warn(warnings, atCeiling, "ceiling", budget.fractionLimits().most(), fraction + lift);
    warn(warnings, atLeastHours, "floor", budget.labourLimits().least(), labour);
    warn(warnings, atMostHours, "ceiling", budget.labourLimits().most(), labour);
    if (beyondTheLimit.get() > 0) {
      warnings.add(
          TextFormat.percent(beyondTheLimit.get())
              + " of households cannot pay the interest on their debts, which have grown past the limit, and consume nothing. Lower economy.borrowing-limit, or raise the lowest income.");
    }
    return warnings;
  }

  private static void warn(List<String> into, Mean share, String side, double limit, String rest) {
    if (share.get() > MUCH) {
      into.add(
          "Households who hold %s of the capital are at the %s of %s%s"
              .formatted(TextFormat.percent(share.get()), side, TextFormat.brief(limit), rest));
    }
  }
}
