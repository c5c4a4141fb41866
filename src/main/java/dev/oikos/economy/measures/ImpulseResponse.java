package dev.oikos.economy.measures;

import dev.oikos.economy.Model;
import dev.oikos.economy.Technology;
import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.PeriodMeans;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.model.EventTime;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The response of households' own behaviour to a shock to technology, from where they settle
 * without such shocks. It is the difference between two economies of which only one gets the shock.
 *
 * <p>Where households have luck of their own, the response depends on who is where when the shock
 * comes. It is then the mean over several economies with balanced draws, each of which gets the
 * shock at several dates. The spread of those economies gives its standard error.
 *
 * @param mean one for each of {@link Response#PERIODS}; empty if there is no response
 * @param error the standard error of each mean
 */
public record ImpulseResponse(List<Response> mean, List<Response> error) {
  public static final ImpulseResponse NONE = new ImpulseResponse(List.of(), List.of());

  private static final int ECONOMIES = 8;
  private static final int HOUSEHOLDS = 2000;

  /** So many stand for a population without risks of its own, or for one of many types. */
  private static final int FEW_HOUSEHOLDS = 529;

  /** Each type costs about as much time in a period as so many households. */
  private static final int COST_OF_A_TYPE = 100;

  /** An economy gets the shock at as many dates as make this cost in all, within a limit. */
  private static final int COST_OF_DATES = 12_000;

  private static final int MOST_DATES = 50;

  /** Measures the response to a shock to log technology. */
  public static ImpulseResponse of(Laboratory lab, Technology.Ar1 process, double shock) {
    Model model = lab.model().withoutEvents();
    Trial trial = new Trial(lab, process, shock);
    if (!model.hasOwnShocks()) {
      // There may still be luck in a rule's draws, a survey's sample or the network.
      List<Response> first = trial.in(model, FEW_HOUSEHOLDS, 1);
      boolean lone = model.households() == 1 && model.behaviour(0).learns();
      if (lone || first.equals(trial.in(economy(model, 1), FEW_HOUSEHOLDS, 1))) {
        return new ImpulseResponse(first, summed(List.of(first), values -> 0));
      }
    }
    int types = model.types().size();
    int households =
        Math.min(
            model.households(), types * COST_OF_A_TYPE > HOUSEHOLDS ? FEW_HOUSEHOLDS : HOUSEHOLDS);
    int cost = households + COST_OF_A_TYPE * Math.min(types, households);
    int dates = (int) Portable.clamp((double) COST_OF_DATES / cost, 1, MOST_DATES);
    List<List<Response>> all = new ArrayList<>();
    for (int i = 0; i < ECONOMIES; i++) {
      Progress.at("the impulse response, economy " + (i + 1) + " of " + ECONOMIES);
      all.add(trial.in(economy(model, i), households, dates));
    }
    return new ImpulseResponse(
        summed(all, StatUtils::mean),
        summed(all, values -> Math.sqrt(StatUtils.variance(values) / values.length)));
  }

  /** The first economy has the model's own seed, and each other one a seed of its own. */
  private static Model economy(Model model, int i) {
    return model.withSeed(
        i == 0 ? model.seed() : Draws.key(model.seed(), Draws.Purpose.EVALUATION, -i, 0));
  }

  /** A statistic of several responses, for each period and quantity. */
  private static List<Response> summed(
      List<List<Response>> responses, ToDoubleFunction<double[]> statistic) {
    List<Response> summed = new ArrayList<>();
    for (int period : IntStream.range(0, Response.PERIODS).toArray()) {
      List<Response> all = responses.stream().map(each -> each.get(period)).toList();
      summed.add(
          new Response(
              statistic.applyAsDouble(all.stream().mapToDouble(Response::output).toArray()),
              statistic.applyAsDouble(all.stream().mapToDouble(Response::consumption).toArray()),
              statistic.applyAsDouble(all.stream().mapToDouble(Response::capital).toArray()),
              statistic.applyAsDouble(all.stream().mapToDouble(Response::labour).toArray())));
    }
    return summed;
  }

  private record Trial(Laboratory lab, Technology.Ar1 process, double shock) {
    /** The mean response of one economy to shocks at several dates, each of which comes alone. */
    List<Response> in(Model model, int households, int dates) {
      EconomyPlan plan = EconomyPlan.probe(lab.settings(), model, households).withBalancedDraws();
      long first = RestingState.settlingPeriods(lab.settings());
      Probe probe = new Probe(plan.alongside(1, new Impulse(plan.schedule(), this, first)), lab);
      // A period's technology is drawn in the period before, so that is where the two economies
      // part.
      for (long period = 0; period < first - 1; period++) {
        probe.step(0);
      }
      List<List<Response>> responses = new ArrayList<>();
      for (int date = 0; date < dates; date++) {
        long at = first + date * (Response.PERIODS + 1L);
        probe = probe.continued(plan.alongside(2, new Impulse(plan.schedule(), this, at)));
        probe.step(0);
        responses.add(follow(probe));
      }
      return summed(responses, StatUtils::mean);
    }

    private static List<Response> follow(Probe pair) {
      List<Response> responses = new ArrayList<>();
      for (int period = 0; period < Response.PERIODS; period++) {
        ClosedPeriod closed = pair.step(0);
        PeriodMeans struck = closed.aggregates(1);
        PeriodMeans base = closed.aggregates(0);
        responses.add(
            new Response(
                Response.logDifferencePct(struck.prices().output(), base.prices().output()),
                Response.logDifferencePct(struck.consumption(), base.consumption()),
                Response.logDifferencePct(struck.prices().capital(), base.prices().capital()),
                Response.logDifferencePct(struck.prices().labour(), base.prices().labour())));
      }
      return responses;
    }
  }

  /** A schedule whose only shock to technology hits the second economy in one period. */
  private record Impulse(EconomySchedule rest, Trial trial, long at) implements EconomySchedule {
    @Override
    public double technology(int economy, long period, double before) {
      return economy == 1 && period == at ? trial.shock : trial.process.persistence() * before;
    }

    @Override
    public long stream(int economy, long period) {
      return rest.stream(economy, period);
    }

    @Override
    public EventTime eventTime(int economy, long period) {
      return EventTime.NO_EVENTS;
    }
  }
}
