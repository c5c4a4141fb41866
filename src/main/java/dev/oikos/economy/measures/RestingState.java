package dev.oikos.economy.measures;

import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.util.numeric.Portable;

/** Where a single household settles without aggregate shocks: its action and its state. */
public record RestingState(double consumptionFraction, double labour, double capital) {
  private static final int USUAL_PERIODS = 500;
  private static final int MOST_PERIODS = 3000;

  /**
   * Wealth has forgotten its start by the time that discounting has left this of a period's weight.
   */
  private static final double FORGOTTEN = 1e-6;

  /** Simulates the behaviour of a scenario's one household, until it has come to rest. */
  public static RestingState of(Laboratory lab) {
    Probe probe = new Probe(EconomyPlan.probe(lab.settings(), lab.model().withoutShocks(), 1), lab);
    for (long left = settlingPeriods(lab.settings()); left > 0; left--) {
      probe.step(0);
    }
    Sample.Member member = probe.step(1).sample().get(0);
    return new RestingState(
        member.get(Column.CONSUMPTION_FRACTION),
        member.get(Column.LABOUR),
        member.get(Column.CAPITAL));
  }

  /** How many periods a scenario's economy is given to come to rest. */
  static long settlingPeriods(Settings settings) {
    Model model = settings.model();
    if (model.households() == 1) {
      return MOST_PERIODS;
    }
    // Households who differ but face no risk drift apart for ever and never settle. So they are
    // given no more periods than the run itself has.
    double forgetting = Portable.log(FORGOTTEN) / Portable.log(model.mostHorizonFactor());
    return model.hasOwnShocks()
        ? (long) Portable.clamp(forgetting, USUAL_PERIODS, MOST_PERIODS)
        : Math.min(USUAL_PERIODS, settings.simulation().periods());
  }
}
