package dev.oikos.economy.summary;

import dev.oikos.economy.measures.EulerErrors;
import dev.oikos.economy.measures.WelfareHorizon;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.results.CensusSchedule;
import dev.oikos.economy.results.SimulationRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.results.WelfareRows;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figures;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Simulates a scenario on many seeds, and holds each figure's spread against its standard error.
 */
final class SeedSpread {
  private final Map<String, List<Double>> values = new LinkedHashMap<>();
  private final Map<String, List<Double>> errors = new HashMap<>();

  /**
   * Runs the seeds.
   *
   * @param withErrors how many of them also work out their standard errors
   * @param empty a folder in which nothing is, and nothing will be written
   */
  SeedSpread(String source, String changes, int seeds, int withErrors, Path empty) {
    for (int seed = 1; seed <= seeds; seed++) {
      Settings settings = Runs.settings(source, changes, "seed=" + seed);
      Laboratory lab = new Laboratory(settings, Catalogue.builtIn()).on(settings.policy());
      RunTables tables = new RunTables(new RunFolder(empty), simulate(lab));
      PastPeriods past = new PastPeriods(tables, settings, settings.simulation().periods());
      add(values, past.periods().each(past::means).orElse(new LifetimeWelfare(past).figures()));
      if (seed <= withErrors) {
        add(
            errors,
            new StandardErrors(past, lab)
                .of(stretch -> new SeriesFigures(past, stretch))
                .ofFigures());
      }
    }
  }

  /** The rows that a summary's figures come from, without the cost of the Euler errors. */
  private static Map<Table, List<Row>> simulate(Laboratory lab) {
    Settings settings = lab.settings();
    EconomyPlan plan = EconomyPlan.simulation(settings);

    CensusSchedule censuses = new CensusSchedule(settings);
    SimulationRows measures = new SimulationRows(plan, lab);
    Probe probe = new Probe(plan, lab);

    List<Row> rows = new ArrayList<>();
    for (long period = 0; period < settings.simulation().periods() - 1; period++) {
      rows.addAll(
          measures.forMeans(probe.step(censuses.staggered(period) ? censuses.usualSample() : 0)));
    }
    measures.rows(probe.step(EulerErrors.SAMPLE_SIZE).closed()).stream()
        .filter(row -> !Tables.isStaggered(row.table()))
        .forEach(rows::add);
    WelfareHorizon horizon = WelfareHorizon.of(settings.model(), settings.simulation().periods());
    WelfareRows later = new WelfareRows(settings, plan.stage(), horizon);
    for (long period = horizon.periods(); period < horizon.until(); period++) {
      rows.addAll(later.rows(probe.step(later.sampleSize(period)).closed()));
    }
    return rows.stream().collect(Collectors.groupingBy(Row::table));
  }

  private static void add(Map<String, List<Double>> into, Figures all) {
    BiConsumer<String, Double> add =
        (name, value) -> into.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
    addMeans(add, "mean ", all);
    addMeans(add, "before ", all.part("before"));
    addMeans(add, "after ", all.part("after"));
    add.accept("welfare of all", all.get("welfare_effect"));
    for (int fifth = 0; fifth < Fifths.COUNT; fifth++) {
      add.accept(
          "welfare of fifth " + fifth, all.get("welfare_effect_by_fifth", Integer.toString(fifth)));
    }
    List<Figures> types = List.copyOf(all.part("types").parts().values());
    for (int type = 0; type < types.size(); type++) {
      add.accept("welfare of type " + type, types.get(type).get("welfare_effect"));
      add.accept("mean consumption of type " + type, types.get(type).get("consumption"));
      add.accept(
          "lifetime of type " + type, types.get(type).get("lifetime_consumption_equivalent"));
    }
  }

  /** Those that the terminal prints. */
  private static void addMeans(BiConsumer<String, Double> add, String prefix, Figures means) {
    for (Figure figure : EconomyFigures.overall(false, false)) {
      if (figure.isInSweeps() && !figure.isEffect()) {
        add.accept(prefix + figure.key(), figure.in(means));
      }
    }
  }

  /** For each figure that varies, its standard deviation over the median of its standard errors. */
  Map<String, Double> ratios() {
    Map<String, Double> ratios = new TreeMap<>();
    values.forEach(
        (name, each) -> {
          double spread = Math.sqrt(StatUtils.variance(numbers(each)));
          if (spread > 1e-12) {
            ratios.put(name, spread / StatUtils.percentile(numbers(errors.get(name)), 50));
          }
        });
    return ratios;
  }

  private static double[] numbers(List<Double> list) {
    return list.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
