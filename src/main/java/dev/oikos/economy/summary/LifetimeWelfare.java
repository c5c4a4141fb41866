package dev.oikos.economy.summary;

import dev.oikos.economy.Model;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.measures.WelfareHorizon;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.util.numeric.Mean;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a run's welfare figures, as they stand at the end of its {@link WelfareHorizon}. A figure
 * is NaN if the tables do not reach that far, since a sum that is cut short would be wrong.
 */
final class LifetimeWelfare {
  private final Model model;
  private final PastPeriods past;
  private final WelfareHorizon horizon;
  private final long burnIn;

  LifetimeWelfare(Settings settings, PastPeriods past, ReportedPeriods periods) {
    this.past = past;
    model = settings.model();
    horizon = WelfareHorizon.of(model, periods.afterBurnIn().until());
    burnIn = periods.afterBurnIn().from();
  }

  WelfareHorizon horizon() {
    return horizon;
  }

  /** Each type's row in the horizon's last period, by its name. */
  Map<String, Row> ofTypes() {
    return atEnd(Tables.TYPES, Row::text);
  }

  /** Whether the tables reach the end of the horizon. */
  boolean isKnown() {
    return !horizon.outlastsRun() || ofTypes().size() == model.types().size();
  }

  WelfareEffects effects() {
    if (!horizon.weighsEvents() || !isKnown()) {
      return WelfareEffects.NONE;
    }
    Map<Integer, Double> byAge = new TreeMap<>();
    atEnd(Tables.EFFECTS_BY_AGE, row -> (int) row.get("age"))
        .forEach((age, row) -> byAge.put(age, effect(row)));
    Mean newborn = new Mean();
    forEachOfNewborn(newborn::add);
    Map<Integer, Row> fifths = atEnd(Tables.EFFECTS_BY_FIFTH, row -> (int) row.get("fifth"));
    Map<String, Row> types = atEnd(Tables.EFFECTS, Row::text);
    return new WelfareEffects(
        effect(atEnd(Tables.EFFECTS_OVERALL, Row::text).get("")),
        IntStream.rangeClosed(1, fifths.isEmpty() ? 0 : Fifths.COUNT)
            .mapToObj(fifth -> effect(fifths.get(fifth)))
            .toList(),
        model.types().stream().map(type -> effect(types.get(type.name()))).toList(),
        Double.NaN,
        Double.NaN,
        byAge,
        newborn.get());
  }

  /** Visits the effects on the newborn in the long run after the events. */
  void forEachOfNewborn(DoubleConsumer visitor) {
    Stretch longRun = new Stretch(Math.max(burnIn, horizon.longRunFrom()), horizon.until());
    for (Table table :
        List.of(Tables.EFFECTS_NEWBORN, Tables.welfareTwin(Tables.EFFECTS_NEWBORN))) {
      past.forEach(table, longRun, row -> visitor.accept(effect(row)));
    }
  }

  /** A table's rows in the horizon's last period, by a key such as the type's name. */
  private <K> Map<K, Row> atEnd(Table table, Function<Row, K> key) {
    Map<K, Row> rows = new HashMap<>();
    past.forEachIn(
        horizon.outlastsRun() ? Tables.welfareTwin(table) : table,
        horizon.until() - 1,
        row -> rows.put(key.apply(row), row));
    return rows;
  }

  private static double effect(@Nullable Row effects) {
    return effects == null ? Double.NaN : effects.get("welfare_pct") / 100;
  }
}
