package dev.oikos.optimum;

import dev.oikos.analysis.Mean;
import dev.oikos.analysis.Regression;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Lever;
import dev.oikos.economy.Model;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Treasury;
import dev.oikos.numeric.Portable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * The government's part of a {@link PriceForecast}. A plug-in's rates are taken to be linear in log
 * K in each state of technology.
 *
 * @param planned the scenario's rates
 * @param now for each of a plug-in's levers, and each state, the line of this period's rate;
 *     likewise next
 * @param heldPerUnit mean k for each unit of K
 * @param base the labour tax's base, as a multiple of what it would be if all pay were equal
 */
record FiscalForecast(
    Rates planned,
    Map<Lever, List<Regression.Line>> now,
    Map<Lever, List<Regression.Line>> next,
    double heldPerUnit,
    double base) {
  /** Regresses the log of a value of one period and the next. */
  interface Regressor {
    List<Regression.Line> fit(ToDoubleBiFunction<Observed.Moment, Observed.Moment> value);
  }

  static FiscalForecast of(Model model, Observed run, Regressor regressor) {
    Treasury government = model.economy().government();
    Map<Lever, List<Regression.Line>> now = new EnumMap<>(Lever.class);
    Map<Lever, List<Regression.Line>> next = new EnumMap<>(Lever.class);
    for (Lever lever : government.isConstant() ? List.<Lever>of() : Lever.ALL) {
      now.put(lever, regressor.fit((first, second) -> Portable.exp(lever.of(first.rates()))));
      next.put(lever, regressor.fit((first, second) -> Portable.exp(lever.of(second.rates()))));
    }
    Mean held = new Mean();
    run.periods().forEach(moment -> held.add(moment.meanCapital() / moment.capital()));
    return new FiscalForecast(
        new Regimes(model).rates(run.stretch().time()), now, next, held.get(), 1);
  }

  FiscalForecast withBase(double multiple) {
    return new FiscalForecast(planned, now, next, heldPerUnit, multiple);
  }

  /** The rates of one of the two periods, given the value of its lines at a node. */
  Rates rates(
      Map<Lever, List<Regression.Line>> lines, ToDoubleFunction<List<Regression.Line>> atNode) {
    Rates rates = planned;
    for (Map.Entry<Lever, List<Regression.Line>> each : lines.entrySet()) {
      double value = atNode.applyAsDouble(each.getValue());
      rates = each.getKey().set(rates, Math.abs(value) < 1e-9 ? 0 : value);
    }
    return rates;
  }
}
