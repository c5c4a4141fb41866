package dev.oikos.solving.optimum;

import dev.oikos.economy.Column;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Model;
import dev.oikos.economy.measures.RestingState;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.error.RunFailedException;
import dev.oikos.model.EventTime;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.Lattice;
import dev.oikos.solving.grid.Problem;
import dev.oikos.solving.optimum.PairedLives.Start;
import dev.oikos.util.io.TextFormat;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out each type's {@link Regret}: against the best response to the run's prices or, for a
 * lone household, against the global optimum. A behaviour with memory or neighbours has none, since
 * its state is more than the optimum's.
 *
 * @param notes takes what a user should know of the types that are left out
 */
public record BestResponse(Laboratory lab, Consumer<String> notes) {
  /**
   * A learner is so near its optimum that luck hardly moves the difference, so fewer lives will do.
   */
  private static final int BATCHES_FOR_A_RULE = 4;

  /**
   * How far a type's behaviour is from the best response.
   *
   * @param policyGap the mean of |ĉ / optimal ĉ − 1| over the states that the behaviour leads to
   * @param welfareLoss the share of their consumption that households who respond best could give
   *     up, in every period, and still be as well off
   */
  public record Regret(double policyGap, double welfareLoss) {
    public static final Regret UNKNOWN = new Regret(Double.NaN, Double.NaN);
  }

  /**
   * The types that can have one. If there are too many, the largest of each behaviour come first.
   */
  public static List<Integer> types(Model model) {
    List<Integer> largestFirst =
        IntStream.range(0, model.types().size())
            .boxed()
            .filter(
                type ->
                    model.behaviour(type).memory() == 0 && model.behaviour(type).sees().isEmpty())
            .sorted(Comparator.comparingInt(type -> -model.types().get(type).members()))
            .toList();
    Set<Integer> behaviours = new HashSet<>();
    List<Integer> firstOfEach =
        largestFirst.stream()
            .filter(type -> behaviours.add(model.types().get(type).behaviour()))
            .toList();
    return Stream.concat(firstOfEach.stream(), largestFirst.stream())
        .distinct()
        .limit(Selection.MOST_GROUPS)
        .sorted()
        .toList();
  }

  /**
   * The regrets, by the types' positions.
   *
   * @param run the stretch with which the run ends
   * @param meanConsumption over that stretch
   * @param known a lone household's solution without events, if the caller has one
   */
  public Map<Integer, Regret> of(
      SimulatedStretch run, double meanConsumption, @Nullable GlobalSolution known) {
    Model model = lab.model();
    Map<Integer, Regret> regrets = new TreeMap<>();
    if (model.households() == 1) {
      if (model.economy().government().isConstant() && !model.economy().government().borrows()) {
        GlobalSolution global = GlobalSolution.of(lab.settings(), run, known);
        RestingState rest = global.restingPoint();
        Start start = new Start(global.problem(), 0, rest.capital(), rest.labour());
        regrets.put(0, regret(0, global.lattice(), Double.NaN, List.of(start)));
      }
      return regrets;
    }
    PriceForecast forecast = new PriceForecast(model, run);
    List<Problem> all = forecast.solve(lab.settings(), types(model));
    for (int type : types(model)) {
      List<Problem> own = all.stream().filter(each -> each.group().type() == type).toList();
      List<Start> starts =
          run.households().stream()
              .filter(each -> each.type() == type)
              .sorted(Comparator.comparingDouble(each -> each.get(Column.CAPITAL)))
              .map(each -> start(each, own, run.time()))
              .toList();
      regrets.put(type, regret(type, forecast.lattice(0), meanConsumption, starts));
    }
    return regrets;
  }

  private Regret regret(int type, Lattice economy, double meanConsumption, List<Start> starts) {
    if (starts.isEmpty() || !starts.stream().allMatch(start -> start.problem().converged())) {
      return Regret.UNKNOWN;
    }
    try {
      int batches = lab.model().behaviour(type).learns() ? 1 : BATCHES_FOR_A_RULE;
      return new PairedLives(lab, type, economy, meanConsumption).regret(starts, batches);
    } catch (RunFailedException e) {
      notes.accept(
          "Type %s was not held against the best response, because its behaviour failed in a state that the run never reached. %s"
              .formatted(TextFormat.quote(lab.model().types().get(type).name()), e.getMessage()));
      return Regret.UNKNOWN;
    }
  }

  /** A household of the run's last period, with the problem that is most like its own. */
  private static Start start(SimulatedStretch.Holding own, List<Problem> problems, EventTime time) {
    ToDoubleFunction<Problem> distance =
        problem -> {
          HouseholdArrays member = problem.group().members(time);
          return Math.abs(member.capitalProductivity[0] - own.get(Column.CAPITAL_PRODUCTIVITY))
              + Math.abs(member.labourProductivity[0] - own.get(Column.LABOUR_PRODUCTIVITY));
        };
    Problem nearest = Collections.min(problems, Comparator.comparingDouble(distance));
    Group group = nearest.group();
    int age = group.life().position(own.get(Column.AGE));
    int state = group.ageing() * age + group.own().of(column -> new double[] {own.get(column)}, 0);
    return new Start(nearest, state, own.get(Column.CAPITAL), own.get(Column.LABOUR));
  }
}
