package dev.oikos.economy.charts;

import dev.oikos.economy.results.Tables;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartSection;
import dev.oikos.output.charts.KeptRows;
import dev.oikos.output.results.Row;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Consumption and the marginal propensity to consume against wealth, in each income state. */
final class IncomeStateCharts {
  private static final int MOST_STATES = 8;

  /**
   * The share of households that is plotted, from the poorest up. The richest would stretch the
   * axis so far that those near the borrowing limit could not be told apart.
   */
  private static final double SHOWN = 0.95;

  private IncomeStateCharts() {}

  private record IncomeState(Lives.WorkStatus status, double shock) {
    /** A pension does not depend on the shock, so the retired are all in one state. */
    static IncomeState of(Row household, Lives lives) {
      double shock = household.get("productivity_shock");
      Lives.WorkStatus status = lives.status(household);
      return new IncomeState(
          status, Double.isNaN(shock) || status == Lives.WorkStatus.RETIRED ? 1 : shock);
    }

    String name(boolean jobs, boolean shocks) {
      String job = jobs ? status.toString() : "Households";
      String level = "e = " + TextFormat.rounded(shock, 3);
      return !shocks || status == Lives.WorkStatus.RETIRED
          ? job
          : jobs ? job + ", " + level : level;
    }
  }

  static List<Chart> of(ChartData chartData) {
    // Only the largest type is plotted, because the curves of different types would overlap.
    String type =
        chartData.types().stream()
            .max(Comparator.comparingDouble(row -> row.get("households")))
            .map(Row::text)
            .orElse("");
    List<Row> all =
        chartData.rows(Tables.HOUSEHOLDS).stream()
            .filter(row -> row.text().equals(type))
            .sorted(Comparator.comparingDouble(row -> row.get("wealth")))
            .toList();
    Map<IncomeState, List<Row>> states =
        new TreeMap<>(
            Comparator.comparing(IncomeState::status).thenComparingDouble(IncomeState::shock));
    for (Row row : all.subList(0, (int) Math.ceil(SHOWN * all.size()))) {
      states
          .computeIfAbsent(IncomeState.of(row, chartData.lives()), unused -> new ArrayList<>())
          .add(row);
    }
    boolean jobs =
        states.keySet().stream().anyMatch(state -> state.status != Lives.WorkStatus.EMPLOYED);
    boolean shocks = states.keySet().stream().anyMatch(state -> state.shock != 1);
    Map<String, List<Row>> shown = new LinkedHashMap<>();
    KeptRows.evenlySpaced(List.copyOf(states.keySet()), MOST_STATES)
        .forEach(state -> shown.put(state.name(jobs, shocks), states.get(state)));
    String whose = chartData.types().size() > 1 ? "The largest type, " + type + ", in the" : "The";
    String which = " These are " + shown.size() + " of " + states.size() + " states.";
    String note =
        "%s last period, without the richest %s.%s"
            .formatted(
                whose, TextFormat.percent(1 - SHOWN), shown.size() < states.size() ? which : "");
    ChartSection section = new ChartSection("Consumption by income state");
    section
        .chart("Consumption against wealth", DistributionCharts.WEALTH, "Consumption (goods)")
        .scatter(shown, "wealth", "consumption")
        .note(note);
    section
        .chart("MPC against wealth", DistributionCharts.WEALTH, "Consumed of a windfall (share)")
        .scatter(shown, "wealth", "mpc")
        .note(note);
    return section.charts();
  }
}
