package dev.oikos.solving.exact;

import dev.oikos.economy.Model;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.solving.grid.PolicyErrors;
import dev.oikos.solving.grid.Problem;
import dev.oikos.solving.grid.Rule;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.LongStream;

/**
 * A scenario's exact answer, for a continuum of households who all optimise. It uses the model's
 * equations and owes nothing to a learner or to random numbers.
 *
 * <p>The economy rests in its long run until the first news of an event, unless the scenario says
 * how its households start in period 0.
 */
public final class ExactSolution {
  private final GridEconomy economy;

  private final MeasuredPath withoutEvents;
  private final MeasuredPath withEvents;
  private final List<Double> welfareSoFar = new ArrayList<>();
  private final WelfareEffects welfare;

  /**
   * Solves a scenario.
   *
   * @throws Unsolvable if it has no exact solution, or none was found
   */
  public ExactSolution(Settings settings) {
    this(settings, true);
  }

  /**
   * Solves only what a summary's figures need. Without events those are of the long run, so any
   * path that leads to it is left out.
   */
  public static ExactSolution ofFigures(Settings settings) {
    return new ExactSolution(settings, !settings.model().events().isEmpty());
  }

  /** Whether a model is of a kind that has one, although the search may still not find it. */
  public static boolean existsInPrinciple(Model model) {
    try {
      Continuum.checkSolvable(model);
      return true;
    } catch (Unsolvable otherKind) {
      return false;
    }
  }

  private ExactSolution(Settings settings, boolean withPath) {
    Continuum.checkSolvable(settings.model());
    GridSolver solver = Refinement.settled(settings);
    economy = solver.economy();

    TransitionPath base =
        withPath ? solver.withoutEvents() : TransitionPath.resting(0, solver.longRun(-1));

    withoutEvents = MeasuredPath.of(economy, base, base.until());
    if (settings.model().events().isEmpty()) {

      withEvents = withoutEvents;
      welfare = WelfareEffects.NONE;
      return;
    }
    TransitionPath struck = solver.withEvents();
    TransitionPath unstruck = base.from(struck.first());

    withEvents = MeasuredPath.of(economy, struck, struck.until());
    for (long t = struck.first(); t < struck.until(); t++) {
      if (!(withEvents.at(t).prices().capital() > 0)) {
        throw new Unsolvable("it has no capital in period " + t);
      }
    }
    List<List<UtilitySum>> otherwise =
        MeasuredPath.of(economy, unstruck, struck.first() + withEvents.utilitySoFar().size())
            .utilitySoFar();
    if (withEvents.hasRuin() || withoutEvents.hasRuin()) {
      throw new Unsolvable(
          "some households have nothing to consume, with its events or without, which leaves their welfare undefined and any debts unpaid");
    }
    for (List<UtilitySum> sums : withEvents.utilitySoFar()) {
      welfareSoFar.add(ExactWelfare.gain(economy, sums, otherwise.get(welfareSoFar.size())));
    }
    Progress.at("the welfare effects");
    welfare = new ExactWelfare(economy, struck, unstruck).effects();
  }

  /** The long run without events. */
  public CrossSection longRunWithoutEvents() {
    return withoutEvents.end();
  }

  /**
   * The economy from which the events' effects are measured: as it would be without them in the
   * period of their first news. That is its long run, unless it is still on its way from the
   * scenario's own start. Without events it is the long run too.
   */
  public CrossSection before() {
    return economy.model().events().isEmpty()
        ? longRunWithoutEvents()
        : withoutEventsAt(withEvents.first());
  }

  /** The long run after all events. */
  public CrossSection after() {
    return withEvents.end();
  }

  public CrossSection at(long period) {
    return period < withEvents.first() ? withoutEventsAt(period) : withEvents.at(period);
  }

  public CrossSection withoutEventsAt(long period) {
    return withoutEvents.at(period);
  }

  /** In rising order, the periods that are on the way to a long run. All others are in one. */
  public LongStream moving() {
    long unsettled = withoutEvents.periods().size();
    return LongStream.concat(
        LongStream.range(0, unsettled),
        LongStream.range(
            Math.max(unsettled, withEvents.first()),
            withEvents.first() + withEvents.periods().size()));
  }

  public WelfareEffects welfare() {
    return welfare;
  }

  /** The overall welfare effect, counting only the periods up to and including one. */
  public double welfareSoFar(long period) {
    long since = period - withEvents.first();
    return since < 0
        ? 0
        : since < welfareSoFar.size() ? welfareSoFar.get((int) since) : welfare.overall();
  }

  /**
   * Measures each type's policy against the optimal one, in the long runs before and after events.
   *
   * @param policy gives the runner of each type's behaviour
   */
  public Map<Integer, PolicyErrors> policyErrors(
      boolean afterEvents, IntFunction<BehaviourRunner> policy) {
    MeasuredPath path = afterEvents ? withEvents : withoutEvents;
    double consumption = path.end().consumption();
    Map<Integer, PolicyErrors> errors = new TreeMap<>();
    for (int g = 0; g < economy.problems().size(); g++) {
      GroupPeriod own = path.longRun().groups().get(g);
      Problem optimum = economy.problems().get(g).with(List.<Rule[]>of(own.rules()));
      errors
          .computeIfAbsent(
              own.group().type(), type -> new PolicyErrors(policy.apply(type), consumption))
          .add(optimum, 0, own.node(), state -> PolicyErrors.percentiles(List.of(own), state));
    }
    return errors;
  }
}
