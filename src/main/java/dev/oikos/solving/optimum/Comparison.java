package dev.oikos.solving.optimum;

import dev.oikos.economy.Employment;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Model;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Supply;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.solving.grid.Lattice;
import dev.oikos.solving.grid.PolicyErrors;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.solving.grid.Problem;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Mean;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares a run and its policy with the optimum, given the prices that the run produced.
 *
 * @param known the representative household's solution without events, if the caller has one, which
 *     saves solving it again
 */
public record Comparison(Laboratory lab, @Nullable GlobalSolution known) {
  /** The fewest periods to which a forecast of prices is fitted. */
  public static final int LEAST_PERIODS = 10;

  /** At most this many of a representative household's periods have their choices compared. */
  private static final int MOST_VISITED = 500;

  /** Whether the population is one household, or copies of one that nothing sets apart. */
  public static boolean representative(Settings settings) {
    Model model = settings.model();
    return model.types().size() == 1
        && (model.households() == 1 || (settings.surveys().isEmpty() && !model.atRisk(0)));
  }

  /**
   * Whether the model leaves the distribution of capital undetermined. That is so when learners
   * differ from each other but face no individual risk, since any split of capital among them can
   * then last.
   */
  public static boolean unpinned(Settings settings) {
    Model model = settings.model();
    long riskless = IntStream.of(model.learners()).filter(type -> !model.atRisk(type)).count();
    return !representative(settings) && riskless > (settings.surveys().isEmpty() ? 1 : 0);
  }

  /**
   * Measures the gaps in each stretch, and returns the worst of each kind.
   *
   * @param stretches those whose means are reported come first
   */
  public Gaps gaps(List<SimulatedStretch> stretches) {
    boolean representative = representative(lab.settings());
    Gaps worst = Gaps.NONE;
    for (SimulatedStretch run : stretches) {
      Gaps own =
          representative
              ? ofRepresentative(run)
              : ofPriceTakers(run, Selection.types(lab.model(), stretches.get(0).types()));
      boolean means = run.reported() != null || representative;
      worst = run == stretches.get(0) ? own : means ? worst.with(own) : worst.withPoliciesOf(own);
    }
    return worst;
  }

  /**
   * Compares a representative household with the global solution. Choices are compared in states
   * that the run visited. Mean capital is compared with that of the optimal path under the same
   * shocks.
   */
  private Gaps ofRepresentative(SimulatedStretch run) {
    Model model = lab.model();
    // The global solution assumes constant tax rates, which a plug-in need not keep. And the run's
    // tables do not record which state of its chains the household was in.
    if (!model.economy().government().isConstant() || !model.debtIsNeutral() || model.hasChains()) {
      return Gaps.NONE;
    }
    GlobalSolution global = GlobalSolution.of(lab.settings(), run, known);
    Group group = global.problem().group();
    HouseholdArrays member = group.members(run.time());
    double kappa = member.capitalProductivity[0];
    double lambda = member.productivity(0);
    if (!global.problem().converged() || kappa == 0 || lambda == 0) {
      return Gaps.NONE;
    }
    PriceNode.Regime regime = PriceNode.Regime.of(model, new Regimes(model), run.time());
    PolicyErrors errors = new PolicyErrors(lab.runner(0), 0);
    Mean actualCapital = new Mean();
    Mean optimalCapital = new Mean();
    int stride = Census.stride(run.periods().size(), MOST_VISITED);
    GlobalSolution.PeriodOutcome path = null;
    for (int t = 0; t < run.periods().size(); t++) {
      SimulatedStretch.Moment now = run.periods().get(t);
      PriceNode node = global.at(now.technology());
      double capital = now.capital() / kappa;
      double labour = now.labour() / lambda;
      int state = group.states() > 1 && labour > 0 ? Employment.EMPLOYED : 0;
      double hours = path != null && group.choosesHours() ? path.nextLabour() : labour;
      path = global.outcome(node, state, path == null ? capital : path.saving(), hours);
      actualCapital.add(capital);
      optimalCapital.add(path.capital());
      if (t % stride == Draws.below(t / stride, 0, stride)) {
        // The learner also holds the public debt, which leaves its best consumption as it is.
        double assets = capital + now.publicDebt();
        Supply held = Supply.ofOne(kappa * assets, now.labour(), assets, regime.rates());
        PriceNode seen = regime.node(now.technology(), held.withPublicDebt(now.publicDebt()));
        HouseholdArrays best = global.decide(node, state, capital, labour);
        errors.add(group, seen, state, new double[] {assets}, best, 1);
      }
    }
    double gap = actualCapital.get() / optimalCapital.get() - 1;
    Gaps.TypeGaps own = new Gaps.TypeGaps(errors.ofConsumption(), errors.ofHours(), gap);
    return new Gaps(Map.of(0, own), gap, 0, Double.NaN);
  }

  /**
   * Compares many households with the optimum at the run's own prices. If all the groups face
   * individual risk, it also compares the reported means with the equilibrium of optimal choices.
   */
  private Gaps ofPriceTakers(SimulatedStretch run, List<Integer> types) {
    PriceForecast forecast = new PriceForecast(lab.model(), run);
    List<Problem> problems = forecast.solve(lab.settings(), types);
    Equilibrium optimum =
        problems.stream().allMatch(problem -> problem.group().atRisk() && problem.converged())
            ? Equilibrium.find(run, forecast, problems)
            : Equilibrium.UNKNOWN;
    Map<Integer, PolicyErrors> errors = new TreeMap<>();
    for (int type : types) {
      PolicyErrors own = new PolicyErrors(lab.runner(type), 0);
      List<Problem> ofType = problems.stream().filter(each -> each.group().type() == type).toList();
      if (ofType.stream().allMatch(Problem::converged)) {
        ofType.forEach(problem -> measure(problem, forecast, optimum, run, own));
      }
      errors.put(type, own);
    }
    SimulatedStretch.ReportedMeans reported = run.reported();
    LongRunMeans means = reported == null ? LongRunMeans.UNKNOWN : reported.means();
    if (reported != null && !lab.model().events().isEmpty()) {
      // The periods before or after events are too few for good and bad times to cancel out.
      means = means.times(1 / forecast.luck(reported.periods()));
    }
    return Gaps.of(errors, means, optimum.means());
  }

  /**
   * Adds a group's errors in each state of technology. They are measured at percentiles of its
   * stationary distribution or, if there is none, at the type's mean capital.
   */
  private static void measure(
      Problem problem,
      PriceForecast forecast,
      Equilibrium all,
      SimulatedStretch run,
      PolicyErrors errors) {
    List<GroupPeriod> own =
        all.groups().stream().filter(each -> each.group().equals(problem.group())).toList();
    double[] mean = {run.types().get(problem.group().type()).capital()};
    IntFunction<double[]> capital =
        state -> own.isEmpty() ? mean : PolicyErrors.percentiles(own, state);
    Lattice lattice = forecast.lattice(0);
    for (int state = 0; state < lattice.states().length; state++) {
      if (forecast.visits(state)) {
        errors.add(problem, lattice.central(state), lattice.at(lattice.states()[state]), capital);
      }
    }
  }
}
