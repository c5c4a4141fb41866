package dev.oikos.store;

import dev.oikos.analysis.FirstOrder;
import dev.oikos.analysis.Response;
import dev.oikos.analysis.Rest;
import dev.oikos.analysis.Summary;
import dev.oikos.economy.Economy;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Technology;
import dev.oikos.network.Policy;
import dev.oikos.rules.Replica;
import dev.oikos.scenario.Settings;
import dev.oikos.scenario.World;
import dev.oikos.simulation.Workbench;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a run's policy without its simulation: its resting point and impulse response.
 */
public record Benchmarks(
    Rest.@Nullable Point resting, Summary.@Nullable Optimum optimum, List<Row> rows) {

  public static Benchmarks of(Settings settings, @Nullable Policy policy, Workbench bench) {
    World world = settings.world();
    Economy economy = world.economy();
    Rest rest = new Rest(settings, policy == null ? null : Replica.of(policy), bench);
    boolean alone = world.households() == 1;
    Rest.Point resting = alone ? rest.point() : null;
    SteadyState steady = settings.steady();
    // The first-order conditions hold only away from the limits on the actions.
    boolean solvable =
        alone
            && economy.labourIsChosen()
            && world.types().get(0).capitalProductivity() > 0
            && world.types().get(0).labourProductivity() > 0
            && DoubleStream.of(steady.labour(), steady.consumptionFraction())
                .allMatch(x -> x > 1.001 * Economy.LEAST_ACTION && x < 0.999 * Economy.MOST_ACTION);
    List<Row> rows = new ArrayList<>();
    double gap = Double.NaN;
    if (economy.technology() instanceof Technology.Ar1 process) {
      List<Response> responses = rest.impulse(process);
      rows.addAll(Bookkeeper.rows(Table.IMPULSE, responses));
      if (solvable) {
        List<Response> right =
            new FirstOrder(economy, world.types().get(0), steady).impulse(process);
        rows.addAll(Bookkeeper.rows(Table.IMPULSE_FIRST_ORDER, right));
        gap = Response.consumptionGap(responses, right);
      }
    }
    boolean closedForm =
        economy.depreciation() == 1 && settings.meanPreferences().riskAversion() == 1;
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
}
