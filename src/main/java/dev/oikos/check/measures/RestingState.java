package dev.oikos.check.measures;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Column;
import dev.oikos.economy.EventTime;
import dev.oikos.economy.Technology;
import dev.oikos.learning.policy.Replica;
import dev.oikos.runtime.observers.Sample;
import dev.oikos.runtime.period.Restart;
import dev.oikos.runtime.period.Schedule;
import dev.oikos.runtime.period.Stage;
import dev.oikos.runtime.period.Workspace;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.runtime.simulation.Probe;
import dev.oikos.runtime.simulation.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Simulates households' own behaviour without shocks to find where it settles, and measures the
 * impulse response from there.
 */
public final class RestingState {
  private static final int HOUSEHOLDS = 529;

  private final Settings settings;
  private final @Nullable Replica replica;
  private final Workspace space;
  private final long settlingPeriods;

  /** A single household's state and action at rest. */
  public record Point(double consumptionFraction, double labour, double capital) {}

  public RestingState(Settings settings, @Nullable Replica replica, Workspace space) {
    this.settings = settings;
    this.replica = replica;
    this.space = space;
    // Households who differ but face no risk drift apart for ever and never settle. So a
    // population is given no more periods to settle than the run itself has.
    boolean alone = settings.model().households() == 1;
    settlingPeriods = alone ? 3000 : Math.min(500, settings.simulation().periods());
  }

  public Point point() {
    Probe probe = settled(Plan.probe(settings, settings.model().withoutShocks(), 1));
    Sample.Member member = requireNonNull(probe.step(1).census()).sample().get(0);
    return new Point(
        member.get(Column.CONSUMPTION_FRACTION),
        member.get(Column.LABOUR),
        member.get(Column.CAPITAL));
  }

  /**
   * Returns the impulse response to a shock to log technology in period 0, as the difference
   * between two economies of which only the first gets the shock.
   */
  public List<Response> impulse(Technology.Ar1 process, double shock) {
    Plan plan = Plan.probe(settings, settings.model().withoutEvents(), HOUSEHOLDS);
    Stage pair =
        new Stage(
            plan.stage().model(),
            settings.engine(),
            2,
            0,
            settings.steady().consumption(),
            Stage.NEVER,
            null);
    Probe probe =
        settled(
            new Plan(
                pair,
                plan.layout(),
                new Impulse(plan.schedule(), process, shock, settlingPeriods),
                plan.regimes()));
    List<Response> responses = new ArrayList<>();
    for (int period = 0; period < Response.PERIODS; period++) {
      MarketClearing.Closed closed = probe.step(0);
      Function<ToDoubleFunction<MarketClearing.PeriodMeans>, Double> gap =
          of ->
              Response.logDifferencePct(
                  of.applyAsDouble(closed.aggregates(0)), of.applyAsDouble(closed.aggregates(1)));
      responses.add(
          new Response(
              gap.apply(a -> a.prices().output()),
              gap.apply(MarketClearing.PeriodMeans::consumption),
              gap.apply(a -> a.prices().capital()),
              gap.apply(a -> a.prices().labour())));
    }
    return responses;
  }

  private Probe settled(Plan plan) {
    Probe probe = new Probe(plan, replica, space);
    for (long period = 0; period < settlingPeriods; period++) {
      probe.step(0);
    }
    return probe;
  }

  /** A schedule whose only shock to technology hits the first economy in one period. */
  private record Impulse(Schedule rest, Technology.Ar1 process, double shock, long at)
      implements Schedule {
    @Override
    public double technology(int economy, long period, double before) {
      return economy == 0 && period == at ? shock : process.persistence() * before;
    }

    @Override
    public long stream(int economy, long period) {
      return rest.stream(economy, period);
    }

    @Override
    public EventTime eventTime(int economy, long period) {
      return EventTime.NO_EVENTS;
    }

    @Override
    public @Nullable Restart restart(int economy, long period) {
      return rest.restart(economy, period);
    }
  }
}
