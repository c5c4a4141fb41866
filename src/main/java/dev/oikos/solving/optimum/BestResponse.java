package dev.oikos.solving.optimum;

import dev.oikos.economy.Model;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.measures.RestingState;
import dev.oikos.economy.period.Workspace;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.RunFailedException;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.Replica;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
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
        GlobalSolution global =
            known != null && model.events().isEmpty()
                ? known
                : new GlobalSolution(settings, run.stretch().time());
        RestingState.Point rest = global.restingPoint();
        add(
            regrets,
            0,
            List.of(global.problem()),
            global::surroundings,
            Double.NaN,
            List.of(new PairedLives.Start(global.problem(), 0, rest.capital(), rest.labour())));
      }
      return regrets;
    }
    PriceForecast forecast = PriceForecast.of(model, run);
    List<Integer> types = types(model);
    Map<Integer, List<Problem>> problems =
        Selection.groups(settings, types, run).stream()
            .map(group -> Problem.atGivenPrices(group, forecast))
            .collect(Collectors.groupingBy(problem -> problem.group().type()));
    for (int type : types) {
      List<Problem> own = problems.getOrDefault(type, List.of());
      own.forEach(problem -> problem.solve(forecast));
      add(regrets, type, own, forecast::surroundings, meanConsumption, starts(type, own, run));
    }
    return regrets;
  }

  private void add(
      Map<Integer, Regret> regrets,
      int type,
      List<Problem> problems,
      DoubleFunction<Surroundings> economy,
      double meanConsumption,
      List<PairedLives.Start> starts) {
    if (starts.isEmpty() || !problems.stream().allMatch(Problem::converged)) {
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
   * and the state that are most like its own.
   */
  private List<PairedLives.Start> starts(int type, List<Problem> problems, SimulatedStretch run) {
    List<SimulatedStretch.Holding> all =
        run.households().stream()
            .filter(each -> each.type() == type)
            .sorted(Comparator.comparingDouble(SimulatedStretch.Holding::capital))
            .toList();
    int count = Math.min(all.size(), BATCHES_FOR_A_RULE * Batch.ROWS);
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((i + 0.5) * all.size() / count)))
        .map(each -> start(each.capital(), Objects.requireNonNull(each.traits()), problems))
        .toList();
  }

  private PairedLives.Start start(double capital, Traits own, List<Problem> problems) {
    PairedLives.Start nearest = new PairedLives.Start(problems.get(0), 0, capital, own.labour());
    double least = Double.POSITIVE_INFINITY;
    for (Problem problem : problems) {
      for (int state = 0; state < problem.traits().size(); state++) {
        Traits other = problem.traits().get(state);
        double distance =
            Math.abs(other.kappa() - own.kappa())
                + Math.abs(other.lambda() - own.lambda())
                + Math.abs(other.discount() - own.discount())
                + (model.economy().labourIsChosen() ? 0 : Math.abs(other.labour() - own.labour()));
        if (other.age() == own.age() && distance < least) {
          least = distance;
          nearest = new PairedLives.Start(problem, state, capital, own.labour());
        }
      }
    }
    return nearest;
  }

  /** What a user should know of the types that were left out. */
  public List<String> notes() {
    return notes;
  }
}
