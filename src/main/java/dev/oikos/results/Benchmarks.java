package dev.oikos.results;

import dev.oikos.analysis.FirstOrderSolution;
import dev.oikos.analysis.Response;
import dev.oikos.analysis.RestingState;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Model;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Technology;
import dev.oikos.policy.Policy;
import dev.oikos.policy.Replica;
import dev.oikos.simulation.Settings;
import dev.oikos.simulation.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a run's policy without its simulation: its resting point and impulse response.
 */
public record Benchmarks(
    RestingState.@Nullable Point resting, Summary.@Nullable Optimum optimum, List<Row> rows) {

  public static Benchmarks of(Settings settings, @Nullable Policy policy, Workspace space) {
    Model model = settings.model();
    Economy economy = model.economy();
    RestingState rest =
        new RestingState(settings, policy == null ? null : Replica.of(policy), space);
    boolean alone = model.households() == 1;
    RestingState.Point resting = alone ? rest.point() : null;
    SteadyState steady = settings.steady();
    // The first-order conditions hold only away from the limits on the actions.
    boolean solvable =
        alone
            && economy.labourIsChosen()
            && model.types().get(0).capitalProductivity() > 0
            && model.types().get(0).labourProductivity() > 0
            && DoubleStream.of(steady.labour(), steady.consumptionFraction())
                .allMatch(x -> x > 1.001 * Budget.LEAST_ACTION && x < 0.999 * Budget.MOST_ACTION);
    List<Row> rows = new ArrayList<>();
    double gap = Double.NaN;
    if (economy.technology() instanceof Technology.Ar1 process) {
      List<Response> responses = rest.impulse(process);
      rows.addAll(rows(Table.IMPULSE, responses));
      if (solvable) {
        List<Response> right =
            new FirstOrderSolution(economy, model.types().get(0), steady).impulse(process);
        rows.addAll(rows(Table.IMPULSE_FIRST_ORDER, right));
        gap = Response.consumptionGap(responses, right);
      }
    }
    boolean closedForm =
        economy.budget().depreciation() == 1 && settings.meanPreferences().riskAversion() == 1;
    Summary.Optimum optimum =
        solvable
            ? new Summary.Optimum(
                closedForm ? "closed-form" : "first-order",
                steady.consumptionFraction(),
                steady.labour(),
                steady.capital(),
                gap)
            : null;
    return new Benchmarks(resting, optimum, rows);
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
