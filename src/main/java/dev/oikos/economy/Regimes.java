package dev.oikos.economy;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The {@link Shifts} in force in each period. */
public final class Regimes {
  private final NavigableMap<Long, Shifts> fromPeriod = new TreeMap<>();

  public Regimes(Model model) {
    for (long period : model.regimeChanges()) {
      fromPeriod.put(
          period,
          new Shifts(
              Event.factor(model.events(), Event.Target.TECHNOLOGY, Event.EVERYONE, period),
              mean(model, Event.Target.LABOUR_PRODUCTIVITY, TypeSpec::labourProductivity, period),
              mean(
                  model,
                  Event.Target.CAPITAL_PRODUCTIVITY,
                  TypeSpec::capitalProductivity,
                  period)));
    }
  }

  private static double mean(
      Model model, Event.Target target, ToDoubleFunction<TypeSpec> productivity, long period) {
    double before = 0;
    double after = 0;
    for (int type = 0; type < model.types().size(); type++) {
      TypeSpec spec = model.types().get(type);
      double supplied = spec.members() * productivity.applyAsDouble(spec);
      before += supplied;
      after += supplied * Event.factor(model.events(), target, type, period);
    }
    // Gains and losses that cancel leave exactly one, and so nothing to observe.
    return Math.abs(after - before) <= 1e-9 * before ? 1 : after / before;
  }

  public Shifts at(long period) {
    Map.Entry<Long, Shifts> latest = fromPeriod.floorEntry(period);
    return latest == null ? Shifts.NONE : latest.getValue();
  }
}
