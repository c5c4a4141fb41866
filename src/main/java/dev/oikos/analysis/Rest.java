package dev.oikos.analysis;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Economy;
import dev.oikos.economy.Event;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Technology;
import dev.oikos.numeric.Portable;
import dev.oikos.rules.Replica;
import dev.oikos.scenario.Settings;
import dev.oikos.simulation.Census;
import dev.oikos.simulation.Conditions;
import dev.oikos.simulation.Exchange;
import dev.oikos.simulation.Plan;
import dev.oikos.simulation.Probe;
import dev.oikos.simulation.Schedule;
import dev.oikos.simulation.Stage;
import dev.oikos.simulation.Workbench;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Where households' own behaviour settles without shocks, and how it then answers one. */
public final class Rest {
  private static final int HOUSEHOLDS = 529;

  private final Settings settings;
  private final @Nullable Replica replica;
  private final Workbench bench;
  private final long settling;

  /** A single household's state and action at rest. */
  public record Point(double consumptionFraction, double labour, double capital) {}

  public Rest(Settings settings, @Nullable Replica replica, Workbench bench) {
    this.settings = settings;
    this.replica = replica;
    this.bench = bench;
    // Unequal households without risk drift apart for ever, so they rest only as long as the run.
    boolean alone = settings.world().households() == 1;
    settling = alone ? 3000 : Math.min(500, settings.simulation().periods());
  }

  public Point point() {
    Economy economy = settings.world().economy();
    double level = economy.technology().restingLevel();
    Labour labour = economy.labour();
    if (labour instanceof Labour.Employment jobs) {
      labour =
          new Labour.Employment(
              jobs.hours(), 0, new Labour.ByState(0, 0), new Labour.ByState(1, 1));
    }
    Economy calm =
        new Economy(
            economy.capitalShare(),
            economy.depreciation(),
            new Technology.TwoState(level, level, Double.MAX_VALUE),
            labour);
    Probe probe = settled(Plan.probe(settings, calm, 1));
    Census.Member member = requireNonNull(probe.step(1).census()).sample().get(0);
    return new Point(member.fraction(), member.labour(), member.capital());
  }

  /** The answer to a shock of one standard deviation in period 0. */
  public List<Response> impulse(Technology.Ar1 process) {
    Plan plan = Plan.probe(settings, settings.world().economy(), HOUSEHOLDS);
    Stage pair = new Stage(plan.stage().world(), 2, 0, Stage.NEVER, null);
    Probe probe =
        settled(
            new Plan(
                pair,
                plan.layout(),
                new Impulse(plan.schedule(), process, settling),
                plan.regimes()));
    List<Response> responses = new ArrayList<>();
    for (int period = 0; period < Response.PERIODS; period++) {
      Exchange.Closed closed = probe.step(0);
      Function<ToDoubleFunction<Exchange.Aggregates>, Double> gap =
          of ->
              100
                  * Portable.log(
                      of.applyAsDouble(closed.aggregates(0))
                          / of.applyAsDouble(closed.aggregates(1)));
      responses.add(
          new Response(
              gap.apply(a -> a.prices().output()),
              gap.apply(Exchange.Aggregates::consumption),
              gap.apply(a -> a.prices().capital()),
              gap.apply(a -> a.prices().labour())));
    }
    return responses;
  }

  private Probe settled(Plan plan) {
    Probe probe = new Probe(plan, replica, bench);
    for (long period = 0; period < settling; period++) {
      probe.step(0);
    }
    return probe;
  }

  /** No shocks, but for one that strikes the first economy. */
  private record Impulse(Schedule rest, Technology.Ar1 process, long at) implements Schedule {
    @Override
    public double technology(int economy, long period, double before) {
      return economy == 0 && period == at ? process.volatility() : process.persistence() * before;
    }

    @Override
    public long stream(int economy, long period) {
      return rest.stream(economy, period);
    }

    @Override
    public long eventPeriod(int economy, long period) {
      return Event.NO_EVENTS;
    }

    @Override
    public Conditions.@Nullable Restart restart(int economy, long period, double unemployment) {
      return rest.restart(economy, period, unemployment);
    }
  }
}
