package dev.oikos.economy.charts;

import dev.oikos.economy.results.CensusRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartList;
import dev.oikos.output.charts.KeptRows;
import dev.oikos.output.charts.Series.Style;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.TableColumn;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The charts of how households differ. */
record DistributionCharts(ChartList charts, ChartData chartData) {
  private static final String WEALTH = "Wealth (goods)";
  private static final int MOST_NAMED_BARS = 12;
  private static final int MOST_BARS = 2000;
  private static final int MOST_GROUPS = 10;

  private static final List<String> THIRDS =
      List.of("first third of the types", "second third", "the last third");

  private static final int MOST_STATES = 8;

  /**
   * The share of households that is plotted, from the poorest up. The richest would stretch the
   * axis so far that those near the borrowing limit could not be told apart.
   */
  private static final double SHOWN = 0.95;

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

  void add() {
    if (!chartData.isAlone()) {
      byAge();
      NeighbourCharts.add(charts, chartData);
      overall();
      byIncomeState();
    }
  }

  private void overall() {
    charts.section("Distribution");
    histogram("Wealth in the last period", chartData.rows(Tables.WEALTH))
        .note("The last bar also holds all who are richer.");
    List<Row> lorenz = chartData.rows(Tables.LORENZ);
    String title = "Lorenz curve in the last period";
    charts
        .chart(title, "Poorest households (share)", "Held by them (share)")
        .line(chartData.holdings(), lorenz, "capital_share")
        .line("Wealth", lorenz, "wealth_share")
        .add("Equality", Style.DASHED, lorenz, Row::time, Row::time);
    List<Row> rows = chartData.rows(Tables.DISTRIBUTION);
    charts.chart(chartData, Tables.DISTRIBUTION, CensusRows.GINI);
    charts.chart(chartData, Tables.DISTRIBUTION, CensusRows.SHARES);
    if (rows.stream().anyMatch(row -> row.get("in_debt") > 0 || row.get("at_limit") > 0)) {
      charts.chart(chartData, Tables.DISTRIBUTION, CensusRows.DEBTS);
    }
    Tables.DISTRIBUTION
        .charted()
        .forEach(column -> charts.chart(chartData, Tables.DISTRIBUTION, column));
    consumptionFractions();
    if (chartData.types().size() > 1) {
      latestWealth(chartData.types());
      Tables.TYPES.charted().forEach(column -> charts.chart(chartData, Tables.TYPES, column));
    }
  }

  Chart histogram(String title, List<Row> bars) {
    ToDoubleFunction<Row> middle = bar -> (bar.get("wealth_from") + bar.get("wealth_to")) / 2;
    return charts
        .chart(title, WEALTH, "Households (share)")
        .add("Households", Style.BARS, bars, middle, bar -> bar.get("share"));
  }

  /** Plots a sample of households, coloured by type and by whether they work or are retired. */
  private void consumptionFractions() {
    List<Row> households =
        chartData.rows(Tables.HOUSEHOLDS).stream()
            .filter(row -> row.get("consumption") > 1e-8)
            .toList();
    List<String> types = chartData.types().stream().map(Row::text).toList();
    Map<String, Integer> positions = new HashMap<>();
    types.forEach(type -> positions.put(type, positions.size()));
    long statuses = households.stream().map(chartData.lives()::status).distinct().count();
    boolean jobless =
        households.stream()
            .anyMatch(row -> chartData.lives().status(row) != Lives.WorkStatus.EMPLOYED);
    Map<String, List<Row>> groups = new TreeMap<>();
    for (Row row : households) {
      int third = 3 * positions.getOrDefault(row.text(), 0) / types.size();
      String type = types.size() * statuses <= MOST_GROUPS ? row.text() : THIRDS.get(third);
      String job = !jobless ? "Households" : chartData.lives().status(row).toString();
      String name = types.size() == 1 ? job : jobless ? type + ", " + job : type;
      groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
    }
    String count = TextFormat.count(households.size(), "household");
    charts
        .chart("Consumption fraction against wealth", WEALTH, "Consumed (share of resources)")
        .scatter(groups, "wealth", "consumption_fraction")
        .logHorizontalIfWide()
        .note(count + " with anything to consume, in the last period.");
  }

  private void latestWealth(List<Row> types) {
    int stride = Census.stride(types.size(), MOST_BARS);
    List<Integer> shown =
        IntStream.iterate(0, i -> i < types.size(), i -> i + stride).boxed().toList();
    boolean named = types.size() <= MOST_NAMED_BARS;
    String axis = named ? "Type" : "Type (number, in the order of types.csv)";
    charts
        .chart("Latest wealth of each type", axis, "Wealth (goods per household)")
        .add("Wealth", Style.BARS, shown, i -> i, i -> types.get(i).get("wealth"))
        .categories(named ? types.stream().map(Row::text).toList() : List.of());
  }

  private void byAge() {
    Map<String, List<Row>> profiles = profiles();
    charts.section("By age");
    String[] first = {
      "capital", "consumption", "labour_income", "gini_capital", "variance_log_consumption"
    };
    for (TableColumn column : Tables.AGES_BY_PERIOD.charted(first)) {
      charts.profile(chartData, Tables.AGES_BY_PERIOD, column, profiles);
    }
  }

  /**
   * The means before and after the events if there are any, or else after the burn-in. A run that
   * lacks those, or whose means would mix regimes, has its latest period.
   */
  private Map<String, List<Row>> profiles() {
    Map<String, List<Row>> profiles = new LinkedHashMap<>();
    profiles.put("Before", chartData.rows(Tables.AGES_BEFORE));
    profiles.put("After", chartData.rows(Tables.AGES_AFTER));
    profiles.values().removeIf(List::isEmpty);
    if (!profiles.isEmpty()) {
      return profiles;
    }
    List<Row> means = chartData.rows(Tables.AGES);
    return means.isEmpty() || chartData.firstNews().isPresent()
        ? Map.of("Latest period", chartData.latest(Tables.AGES_BY_PERIOD))
        : Map.of("Mean", means);
  }

  /** Consumption and the marginal propensity to consume against wealth, in each income state. */
  private void byIncomeState() {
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
    charts.section("Consumption by income state");
    charts
        .chart("Consumption against wealth", WEALTH, "Consumption (goods)")
        .scatter(shown, "wealth", "consumption")
        .note(note);
    charts
        .chart("MPC against wealth", WEALTH, "Consumed of a windfall (share)")
        .scatter(shown, "wealth", "mpc")
        .note(note);
  }
}
