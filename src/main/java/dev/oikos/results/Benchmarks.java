package dev.oikos.results;

import dev.oikos.analysis.FirstOrderSolution;
import dev.oikos.analysis.Response;
import dev.oikos.analysis.RestingState;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Model;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.optimum.GlobalSolution;
import dev.oikos.policy.Policy;
import dev.oikos.policy.Replica;
import dev.oikos.simulation.Settings;
import dev.oikos.simulation.Workspace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a run's policy without its simulation: its resting point and impulse response.
 *
 * @param global for one household that chooses its labour
 */
public record Benchmarks(
    RestingState.@Nullable Point resting,
    Summary.@Nullable Optimum optimum,
    @Nullable GlobalSolution global,
    List<Row> rows) {
  public static Benchmarks of(Settings settings, @Nullable Policy policy, Workspace space) {
    Model model = settings.model();
    Economy economy = model.economy();
    RestingState rest =
        new RestingState(settings, policy == null ? null : Replica.of(policy), space);
    RestingState.Point resting = model.households() == 1 ? rest.point() : null;
    List<Row> rows = new ArrayList<>();
    Technology.Ar1 process = economy.technology() instanceof Technology.Ar1 ar1 ? ar1 : null;
    double shock = process == null ? 0 : settings.simulation().impulseSize() * process.volatility();
    List<Response> responses = process == null ? List.of() : rest.impulse(process, shock);
    rows.addAll(rows(Table.IMPULSE, responses));
    if (resting == null || !solvable(settings)) {
      return new Benchmarks(resting, null, null, rows);
    }
    SteadyState steady = settings.steady();
    List<Response> linear =
        process == null
            ? List.of()
            : new FirstOrderSolution(economy, model.types().get(0), steady).impulse(process, shock);
    rows.addAll(rows(Table.IMPULSE_FIRST_ORDER, linear));
    GlobalSolution global = GlobalSolution.of(settings);
    // The closed form is linear in logs, whatever the risk.
    boolean closedForm =
        economy.budget().depreciation() == 1
            && economy.firm().isCobbDouglas()
            && economy.government().isAbsent()
            && settings.meanPreferences().riskAversion() == 1;
    RestingState.Point best =
        closedForm
            ? new RestingState.Point(
                steady.consumptionFraction(economy.budget()), steady.labour(), steady.capital())
            : global.restingPoint();
    double gap =
        process == null || process.volatility() == 0
            ? Double.NaN
            : Response.consumptionGap(
                responses, closedForm ? linear : global.impulse(process, shock));
    Summary.Optimum optimum =
        new Summary.Optimum(
            closedForm ? "closed-form" : "global",
            best.consumptionFraction(),
            best.labour(),
            best.capital(),
            gap);
    return new Benchmarks(resting, optimum, global, rows);
  }

  /** The first-order conditions hold only away from the limits on the actions. */
  private static boolean solvable(Settings settings) {
    Economy economy = settings.model().economy();
    TypeSpec household = settings.model().types().get(0);
    return economy.labourIsChosen()
        && !settings.model().hasChains()
        && economy.government().isConstant()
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

  /** The rows of an impulse response. */
  private static List<Row> rows(Table table, List<Response> responses) {
    List<Row> rows = new ArrayList<>();
    for (Response r : responses) {
      rows.add(
          table
              .row()
              .set("period", rows.size())
              .set("output_pct", r.output())
              .set("consumption_pct", r.consumption())
              .set("capital_pct", r.capital())
              .set("labour_pct", r.labour())
              .build());
    }
    return rows;
  }
}
