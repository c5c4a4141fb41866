package dev.oikos.economy.summary;

import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.measures.WelfareHorizon;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.results.WelfareRows;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.error.RunFailedException;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.Figures;
import dev.oikos.util.io.Progress;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a run's welfare figures, as they stand at the end of its {@link WelfareHorizon}. A figure
 * is NaN if the tables do not reach that far, since a sum that is cut short would be wrong.
 */
record LifetimeWelfare(PastPeriods past, WelfareHorizon horizon) {
  LifetimeWelfare(PastPeriods past) {
    this(past, WelfareHorizon.of(past.model(), past.afterBurnIn().until()));
  }

  Figures figures() {
    return EconomyFigures.ofWelfare(past.model(), effects(), ofTypes());
  }

  /** Each type's row in the horizon's last period, by its name. */
  private Map<String, Row> ofTypes() {
    return atEnd(Tables.TYPES, Row::text);
  }

  /** Whether the tables reach the end of the horizon. */
  boolean isKnown() {
    return !horizon.outlastsRun() || ofTypes().size() == past.model().types().size();
  }

  private WelfareEffects effects() {
    if (!horizon.weighsEvents() || !isKnown()) {
      return WelfareEffects.NONE;
    }
    Map<Integer, Double> byAge = new TreeMap<>();
    atEnd(Tables.EFFECTS_BY_AGE, row -> (int) row.get("age"))
        .forEach((age, row) -> byAge.put(age, effect(row)));

    Map<Integer, Row> fifths = atEnd(Tables.EFFECTS_BY_FIFTH, row -> (int) row.get("fifth"));
    Map<String, Row> types = atEnd(Tables.EFFECTS, Row::text);
    return new WelfareEffects(
        effect(atEnd(Tables.EFFECTS_OVERALL, Row::text).get("")),
        IntStream.rangeClosed(1, fifths.isEmpty() ? 0 : Fifths.COUNT)
            .mapToObj(fifth -> effect(fifths.get(fifth)))
            .toList(),
        past.model().types().stream().map(type -> effect(types.get(type.name()))).toList(),
        Double.NaN,
        Double.NaN,
        byAge,
        Mean.of(ofNewborn()));
  }

  /** The effects on the newborn in the long run after the events. */
  DoubleStream ofNewborn() {
    long from = Math.max(past.afterBurnIn().from(), horizon.longRunFrom());
    return Stream.of(Tables.EFFECTS_NEWBORN, Tables.welfareTwin(Tables.EFFECTS_NEWBORN))
        .flatMap(table -> past.within(table, new Stretch(from, horizon.until())))
        .mapToDouble(LifetimeWelfare::effect);
  }

  /** A table's rows in the horizon's last period, by a key such as the type's name. */
  private <K> Map<K, Row> atEnd(Table table, Function<Row, K> key) {
    Stretch last = new Stretch(horizon.until() - 1, horizon.until());
    return past.within(horizon.outlastsRun() ? Tables.welfareTwin(table) : table, last)
        .collect(Collectors.toMap(key, row -> row, (earlier, later) -> later));
  }

  private static double effect(@Nullable Row effects) {
    return effects == null ? Double.NaN : effects.get("welfare_pct") / 100;
  }

  /**
   * Makes the tables of the periods after a run's last, where a folder has all its other tables but
   * not those. It simulates the whole run again on this thread, which gives the same bytes. If
   * there can be no such tables, it returns a warning that says why.
   */
  Optional<String> replay(Laboratory lab) {
    EconomyPlan plan = EconomyPlan.simulation(past.settings());
    String none =
        "There are no welfare figures. They need "
            + TextFormat.count(horizon.until(), "period")
            + ", and ";
    if (!horizon.withinReach()) {
      String setting = "--set simulation.periods=" + horizon.until();
      return Optional.of(none + "a run goes so far only if it is asked to (" + setting + ").");
    }
    if (plan.plan().bytes() > Runtime.getRuntime().maxMemory() / 2) {
      return Optional.of(
          none + "this process has too little memory to simulate those again. Repeat the run.");
    }
    WelfareRows measures = new WelfareRows(past.settings(), plan.stage(), horizon);
    List<Row> rows = new ArrayList<>();
    try {
      Probe probe = new Probe(plan, lab);
      for (long period = 0; period < horizon.until(); period++) {
        if (period % 100 == 0) {
          Progress.at("welfare, period " + TextFormat.count(period));
        }
        rows.addAll(measures.rows(probe.step(measures.sampleSize(period)).closed()));
      }
    } catch (RunFailedException failure) {
      return Optional.of(none + "the economy cannot go on for so long. " + failure.getMessage());
    }
    WelfareRows.write(past.tables().folder(), rows);
    return Optional.empty();
  }
}
