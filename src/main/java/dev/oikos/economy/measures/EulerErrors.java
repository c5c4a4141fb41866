package dev.oikos.economy.measures;

import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.period.Workspace;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Event;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures how far a census's households are from their first-order conditions.
 *
 * <p>The saving error is (β s E[R′ c′^(−γ)])^(−1/γ) / c − 1: by how much consumption falls short of
 * what the Euler equation asks, where s is the chance of survival. The labour error is E[w′
 * c′^(−γ)] (1−ℓ′) / b − 1. The expectation is over each household's {@link NextPeriodOutcomes}, in
 * all of which it sees its neighbours as it does now.
 */
public final class EulerErrors {
  /** How many households a census should describe for this. */
  public static final int SAMPLE_SIZE = 256;

  private final Model model;
  private final Economy economy;
  private final Regimes regimes;
  private final Workspace space;
  private final @Nullable Replica replica;
  private final boolean learnersOnly;
  private final int households;
  private final double[] weights;

  /**
   * One period's errors. A household is constrained if its consumption is at a limit that the Euler
   * equation would have it pass. Such households are counted, but left out of the saving errors.
   *
   * @param capitalWeighted the mean of the signed errors, weighted by the effective capital κ k′
   *     that each household takes into the next period
   */
  public record Measured(
      int unconstrained,
      int constrained,
      double meanAbs,
      double maxAbs,
      double capitalWeighted,
      double labourMeanAbs) {
    public static final Measured NONE =
        new Measured(0, 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Measures the households that learn or, if none does, all of them. */
  public EulerErrors(EconomyPlan plan, Workspace space, @Nullable Replica replica) {
    model = plan.stage().model();
    weights = new double[model.types().size()];
    plan.layout().outline().forEach(block -> weights[block.type()] = block.weight());
    this.space = space;
    this.replica = replica;
    economy = model.economy();
    regimes = plan.regimes();
    learnersOnly = model.learners().length > 0;
    households = model.households();
  }

  public Measured measure(ClosedPeriod period, List<Sample.Member> sample) {
    long next = period.period() + 1;
    if (model.events().stream().flatMapToLong(Event::surprises).anyMatch(date -> date == next)) {
      // The next period's supply and rates then hold news that households could not expect.
      return Measured.NONE;
    }
    List<Sample.Member> measured =
        sample.stream()
            .filter(
                m ->
                    m.get(Column.CONSUMPTION) > 0
                        && (!learnersOnly || model.behaviour(m.type()).learns()))
            .toList();
    List<Expectation> all = new ArrayList<>();
    space.batch().see(period.sight(model));
    for (List<Sample.Member> members : Sample.batches(measured)) {
      List<Expectation> own =
          members.stream()
              .map(member -> new Expectation(member, model.life(member.type())))
              .toList();
      BehaviourRunner runner = space.runner(members.get(0).type(), replica);
      new NextPeriodOutcomes(model, households, period, members, runner, regimes)
          .forEach((chances, batch) -> add(own, chances, batch));
      all.addAll(own);
    }
    return summarise(all);
  }

  private static void add(List<Expectation> expectations, double[] chances, Batch next) {
    for (int segment = 0; segment < next.segments(); segment++) {
      for (int row = next.start(segment); row < next.end(segment); row++) {
        if (chances[row] > 0) {
          expectations.get(row).add(chances[row], next, segment, row);
        }
      }
    }
  }

  private Measured summarise(List<Expectation> expectations) {
    Mean absolute = new Mean();
    Mean weighted = new Mean();
    Mean labour = new Mean();
    double largest = 0;
    int unconstrained = 0;
    int constrained = 0;
    for (Expectation expected : expectations) {
      Sample.Member member = expected.member;
      double weight = weights[member.type()];
      Preferences preferences = model.types().get(member.type()).preferences();
      double error =
          FirstOrderConditions.wantedConsumption(expected.saving, preferences.riskAversion()) - 1;
      if (economy
          .budget()
          .fractionLimits()
          .binds(member.get(Column.CONSUMPTION_FRACTION), error > 0)) {
        constrained++;
      } else if (Double.isFinite(error)) {
        unconstrained++;
        absolute.add(Math.abs(error), weight);
        weighted.add(
            error,
            weight
                * member.get(Column.CAPITAL_PRODUCTIVITY)
                * economy
                    .budget()
                    .saving(member.get(Column.WEALTH), member.get(Column.CONSUMPTION)));
        largest = Math.max(largest, Math.abs(error));
      }
      if (economy.labourIsChosen() && expected.worksOn) {
        double gap = expected.working - 1;
        labour.add(
            economy.budget().labourLimits().binds(member.get(Column.NEXT_LABOUR), gap > 0)
                ? Double.NaN
                : Math.abs(gap),
            weight);
      }
    }
    return new Measured(
        unconstrained,
        constrained,
        absolute.get(),
        unconstrained == 0 ? Double.NaN : largest,
        weighted.get(),
        labour.get());
  }

  /** The expectations of one household's {@link FirstOrderConditions}, as they are added up. */
  private static final class Expectation {
    private final Sample.Member member;
    private final double consumption;
    private final double discount;
    private final boolean worksOn;
    private double saving;
    private double working;

    Expectation(Sample.Member member, @Nullable Life life) {
      this.member = member;
      consumption = member.get(Column.CONSUMPTION);
      double age = member.get(Column.AGE);
      discount = member.get(Column.DISCOUNT) * (life == null ? 1 : life.survival(age));
      worksOn = life == null || life.periodsToWork(age) > 1;
    }

    void add(double chance, Batch next, int segment, int row) {
      Preferences preferences = next.preferences();
      saving +=
          discount == 0
              ? 0
              : chance
                  * FirstOrderConditions.saving(
                      discount,
                      preferences.riskAversion(),
                      next.returnOnSaving(segment, row),
                      consumption,
                      next.consumption[row]);
      if (next.economy().labourIsChosen()) {
        working +=
            chance
                * FirstOrderConditions.working(
                    preferences.leisureWeight(),
                    preferences.riskAversion(),
                    next.marginalPay(segment, row),
                    next.consumption[row],
                    next.labour[row]);
      }
    }
  }
}
