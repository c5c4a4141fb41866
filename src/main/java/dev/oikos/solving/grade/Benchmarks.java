package dev.oikos.solving.grade;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Model;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.measures.FirstOrderSolution;
import dev.oikos.economy.measures.ImpulseResponse;
import dev.oikos.economy.measures.Response;
import dev.oikos.economy.measures.RestingState;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.solving.optimum.GlobalSolution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a run's policy without its simulation: its resting point and impulse response.
 *
 * @param resting where the policy would settle without shocks, if there is only one household
 * @param global the grid solution, if that one household chooses its labour
 * @param impulse the policy's response to a shock to technology; empty unless that is AR(1)
 * @param firstOrderImpulse the same response in the linearised model, where that can be solved
 */
public record Benchmarks(
    @Nullable RestingState resting,
    @Nullable Optimum optimum,
    @Nullable GlobalSolution global,
    ImpulseResponse impulse,
    List<Response> firstOrderImpulse) {
  /**
   * One household's optimal resting point.
   *
   * @param impulseGap the largest gap in consumption's response, as a share of its peak
   */
  public record Optimum(
      String method,
      double consumptionFraction,
      double labour,
      double capital,
      double impulseGap) {}

  public static Benchmarks of(Laboratory lab) {
    Settings settings = lab.settings();
    Model model = settings.model();
    Economy economy = model.economy();
    RestingState resting = model.households() == 1 ? RestingState.of(lab) : null;
    Technology.Ar1 process = economy.technology() instanceof Technology.Ar1 ar1 ? ar1 : null;
    double shock = process == null ? 0 : settings.simulation().impulseSize() * process.volatility();
    ImpulseResponse responses =
        process == null ? ImpulseResponse.NONE : ImpulseResponse.of(lab, process, shock);
    if (resting == null || !solvable(settings)) {
      return new Benchmarks(resting, null, null, responses, List.of());
    }
    SteadyState steady = settings.steady();
    List<Response> linear =
        process == null
            ? List.of()
            : new FirstOrderSolution(economy, model.types().get(0), steady).impulse(process, shock);
    GlobalSolution global = GlobalSolution.of(settings);
    // With full depreciation, Cobb-Douglas and log utility the optimal policy is linear in logs,
    // however large the shocks, so the first-order solution is exact.
    boolean closedForm =
        economy.budget().depreciation() == 1
            && economy.firm().isCobbDouglas()
            && economy.government().isAbsent()
            && settings.meanPreferences().riskAversion() == 1;
    double fraction = steady.consumptionFraction(economy.budget());
    RestingState best =
        closedForm
            ? new RestingState(fraction, steady.labour(), steady.capital())
            : global.restingPoint();
    double gap =
        process == null || process.volatility() == 0
            ? Double.NaN
            : Response.consumptionGap(
                responses.mean(), closedForm ? linear : global.impulse(process, shock));
    String method = closedForm ? "closed-form" : "global";
    Optimum optimum =
        new Optimum(method, best.consumptionFraction(), best.labour(), best.capital(), gap);
    return new Benchmarks(resting, optimum, global, responses, linear);
  }

  /** Whether there is an impulse response that was held against no right one. */
  public boolean impulseIsUnchecked() {
    return !impulse.mean().isEmpty() && (optimum == null || Double.isNaN(optimum.impulseGap));
  }

  /** The first-order conditions hold only away from the limits on the actions. */
  private static boolean solvable(Settings settings) {
    Economy economy = settings.model().economy();
    TypeSpec household = settings.model().types().get(0);
    return economy.labourIsChosen()
        && !settings.model().hasChains()
        && economy.government().isConstant()
        && !economy.government().borrows()
        && household.capitalProductivity() > 0
        && household.labourProductivity() > 0
        && inside(settings.steady().labour(), economy.budget().labourLimits())
        && inside(
            settings.steady().consumptionFraction(economy.budget()),
            economy.budget().fractionLimits());
  }

  private static boolean inside(double action, Budget.Limits limits) {
    return action > 1.001 * limits.least() && action < 0.999 * limits.most();
  }
}
