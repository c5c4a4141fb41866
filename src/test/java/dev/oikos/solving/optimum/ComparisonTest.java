package dev.oikos.solving.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Model;
import dev.oikos.economy.Technology;
import dev.oikos.economy.measures.Response;
import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Stretch;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.Problem;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import dev.oikos.util.numeric.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The grid solution against the reference solutions, with no learner involved. */
class ComparisonTest {
  /** A history in which K follows a reference's own law of motion. */
  private static SimulatedStretch history(String preset, Model model) {
    JsonObject right = Reference.json(preset);
    EconomySchedule shocks = new EconomySchedule.History(model, Draws.Purpose.SIMULATION);
    double mean = Reference.number(preset, "mean_aggregate_capital");
    List<SimulatedStretch.Moment> periods = new ArrayList<>();
    double capital = mean;
    double state = 0;
    for (int period = 0; period < 2000; period++) {
      state = shocks.technology(0, period, state);
      periods.add(new SimulatedStretch.Moment(state, capital, 1, capital, 1, Rates.NONE, 0, 0));
      JsonObject law =
          right.getAsJsonObject("law_of_motion").getAsJsonObject(state == 0 ? "good" : "bad");
      capital =
          Math.exp(
              law.get("intercept").getAsDouble()
                  + law.get("slope").getAsDouble() * Math.log(capital));
    }
    List<SimulatedStretch.TypeMeans> types =
        model.types().stream().map(type -> new SimulatedStretch.TypeMeans(mean, 1)).toList();
    return new SimulatedStretch(new Stretch(0, 2000), periods, types, List.of(), null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ks", "ks-insured", "ks-mild"})
  void theGridFindsTheReferencePolicyAndEquilibrium(String preset) {
    Settings settings = Runs.settings(preset);
    Model model = settings.model();
    SimulatedStretch run = history(preset, model);
    PriceForecast forecast = new PriceForecast(model, run);
    List<Group> groups = Selection.groups(settings, Selection.types(model, run.types()), run);
    List<Problem> problems =
        groups.stream().map(group -> forecast.solve(group, settings.steady())).toList();

    Map<String, double[]> table = Reference.table(preset + ".policy.csv");
    double[] errors = new double[table.get("wealth").length];
    for (int row = 0; row < errors.length; row++) {
      double kappa = table.get("capital_productivity")[row];
      Problem problem =
          problems.stream()
              .filter(p -> p.group().standing().kappa() == kappa)
              .findFirst()
              .orElseThrow();
      int node = forecast.lattice(0).central(table.get("technology")[row] > 1 ? 0 : 1);
      double wealth = table.get("wealth")[row];
      double consumption =
          problem.rules(node)[table.get("labour")[row] > 0 ? 1 : 0].consumptionAt(wealth);
      errors[row] = Math.abs(consumption / wealth / table.get("optimal_fraction")[row] - 1);
    }
    assertThat(Arrays.stream(errors).average().orElseThrow()).isLessThan(0.002);

    LongRunMeans found = Equilibrium.find(run, forecast, problems).means();
    assertThat(found.capital())
        .isCloseTo(Reference.number(preset, "mean_aggregate_capital"), withinPercentage(0.1));
    assertThat(found.gini()).isCloseTo(Reference.number(preset, "gini_capital"), within(0.003));
    // The reference lists its groups by κ.
    JsonArray right = Reference.json(preset).getAsJsonArray("mean_capital_by_group");
    List<Group> byKappa =
        groups.stream()
            .sorted(Comparator.comparingDouble(group -> group.standing().kappa()))
            .toList();
    for (int group = 0; group < byKappa.size(); group++) {
      assertThat(found.typeCapital().get(byKappa.get(group).type()))
          .isCloseTo(right.get(group).getAsDouble(), withinPercentage(1));
    }
  }

  @Test
  void theGlobalSolutionIsTheClosedFormUnderLargeShocks() {
    Settings settings = Runs.settings("rbc-textbook", "economy.technology.volatility=0.05");
    GlobalSolution global = GlobalSolution.of(settings);
    assertThat(global.restingPoint().consumptionFraction())
        .isCloseTo(1 - 0.36 * 0.95, withinPercentage(0.03));
    assertThat(global.restingPoint().labour())
        .isCloseTo(0.64 / (5 * 0.658 + 0.64), withinPercentage(0.03));
    double output = 0;
    List<Response> responses = global.impulse(new Technology.Ar1(0.9, 0.05), 0.05);
    for (int period = 0; period < responses.size(); period++) {
      output = 5 * Math.pow(0.9, period) + 0.36 * output;
      assertThat(responses.get(period).consumption()).isCloseTo(output, within(0.02));
    }
  }

  @Test
  void theGlobalSolutionIsDynaresUnderSmallShocksAndSavesMoreUnderLargeOnes() {
    List<Response> responses =
        GlobalSolution.of(Runs.settings("rbc")).impulse(new Technology.Ar1(0.9, 0.01), 0.01);
    assertThat(responses.stream().mapToDouble(Response::consumption).toArray())
        .containsExactly(Reference.table("rbc.irf.csv").get("consumption_pct"), within(0.004));
    Settings risky =
        Runs.settings("rbc", "preferences.risk-aversion=5 economy.technology.volatility=0.05");
    assertThat(GlobalSolution.of(risky).restingPoint().consumptionFraction())
        .isCloseTo(0.1575, within(0.0003));
  }
}
