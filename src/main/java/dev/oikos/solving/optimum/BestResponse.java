package dev.oikos.solving.optimum;

import dev.oikos.economy.Column;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Model;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.measures.RestingState;
import dev.oikos.economy.period.Workspace;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.RunFailedException;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.EventTime;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.Lattice;
import dev.oikos.solving.grid.Problem;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out each type's {@link Regret}: against the best response to the run's prices or, for a
 * lone household, against the global optimum. A behaviour with memory or neighbours has none, since
 * its state is more than the optimum's.
 */
public final class BestResponse {
  /**
   * A learner is so near its optimum that luck hardly moves the difference, so fewer lives will do.
   */
  private static final int BATCHES_FOR_A_RULE = 4;

  private final Settings settings;
  private final Model model;
  private final @Nullable Replica policy;
  private final Workspace space;
  private final List<String> notes = new ArrayList<>();

  public BestResponse(Settings settings, @Nullable Policy policy, Workspace space) {
    this.settings = settings;
    this.policy = policy == null ? null : Replica.of(policy);
    this.space = space;
    model = settings.model();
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
    Map<Integer, Regret> regrets = new TreeMap<>();
    if (model.households() == 1) {
      if (model.economy().government().isConstant() && !model.economy().government().borrows()) {
        GlobalSolution global = GlobalSolution.of(settings, run, known);
        RestingState.Point rest = global.restingPoint();
        add(
            regrets,
            0,
            global.lattice(),
            Double.NaN,
            List.of(new PairedLives.Start(global.problem(), 0, rest.capital(), rest.labour())));
      }
      return regrets;
    }
    PriceForecast forecast = new PriceForecast(model, run);
    List<Integer> types = types(model);
    List<Group> groups = Selection.groups(settings, types, run);
    for (int type : types) {
      List<Problem> own =
          groups.stream()
              .filter(group -> group.type() == type)
              .map(group -> forecast.solve(group, settings.steady()))
              .toList();
      add(regrets, type, forecast.lattice(0), meanConsumption, starts(type, own, run));
    }
    return regrets;
  }

  private void add(
      Map<Integer, Regret> regrets,
      int type,
      Lattice economy,
      double meanConsumption,
      List<PairedLives.Start> starts) {
    if (starts.isEmpty() || !starts.stream().allMatch(start -> start.problem().converged())) {
      return;
    }
    try {
      regrets.put(
          type,
          new PairedLives(settings, type, space.runner(type, policy), economy, meanConsumption)
              .regret(starts, model.behaviour(type).learns() ? 1 : BATCHES_FOR_A_RULE));
    } catch (RunFailedException e) {
      notes.add(
          "Type "
              + TextFormat.quote(model.types().get(type).name())
              + " was not held against the best response, because its behaviour failed in a state that the run never reached. "
              + e.getMessage());
    }
  }

  /**
   * Some of a type's households in the last period, evenly spread by capital, each with the problem
   * that is most like its own.
   */
  private List<PairedLives.Start> starts(int type, List<Problem> problems, SimulatedStretch run) {
    List<SimulatedStretch.Holding> all =
        run.households().stream()
            .filter(each -> each.type() == type)
            .sorted(Comparator.comparingDouble(each -> each.get(Column.CAPITAL)))
            .toList();
    int count = Math.min(all.size(), BATCHES_FOR_A_RULE * Batch.ROWS);
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((i + 0.5) * all.size() / count)))
        .map(each -> start(each, problems, run.time()))
        .toList();
  }

  private static PairedLives.Start start(
      SimulatedStretch.Holding own, List<Problem> problems, EventTime time) {
    ToDoubleFunction<Problem> distance =
        problem -> {
          HouseholdArrays member = problem.group().members(time);
          return Math.abs(member.capitalProductivity[0] - own.get(Column.CAPITAL_PRODUCTIVITY))
              + Math.abs(member.labourProductivity[0] - own.get(Column.LABOUR_PRODUCTIVITY));
        };
    Problem nearest = Collections.min(problems, Comparator.comparingDouble(distance));
    Group group = nearest.group();
    int state =
        group.ageing() * group.life().position(own.get(Column.AGE))
            + group.own().of(own.household(), 0);
    return new PairedLives.Start(nearest, state, own.get(Column.CAPITAL), own.get(Column.LABOUR));
  }

  /** What a user should know of the types that were left out. */
  public List<String> notes() {
    return notes;
  }
}
