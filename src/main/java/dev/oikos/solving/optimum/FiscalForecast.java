package dev.oikos.solving.optimum;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Model;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.measures.Regression;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * The government's part of a {@link PriceForecast}. The built-in government keeps to the scenario's
 * rates. A plug-in's rates are forecast as linear in log K, in each state of technology.
 *
 * @param planned the scenario's rates, as events have set them
 * @param now for each rate of a plug-in and each state of technology, the regression of this
 *     period's rate on log K; empty for the built-in government
 * @param next the same for next period's rate
 * @param debt likewise for this period's debt, in units of mean K, and then next period's; empty if
 *     it never borrows
 * @param estatesShare the mean of the estates divided by K
 * @param capitalPerEffectiveUnit the mean of k divided by that of κ k, which sets the depreciation
 *     that the capital tax allows for
 * @param baseRatio the labour tax's base, as a multiple of what it would be if all pay were equal
 */
record FiscalForecast(
    Rates planned,
    Map<FiscalInstrument, List<Regression.Line>> now,
    Map<FiscalInstrument, List<Regression.Line>> next,
    List<List<Regression.Line>> debt,
    double meanCapital,
    double estatesShare,
    double capitalPerEffectiveUnit,
    double baseRatio) {
  /** The rates and the public debt of one period. */
  record Stance(Rates rates, double publicDebt) {}

  /**
   * Regresses the log of a value on log K, once for each state of technology. The value is read
   * from a period and the one after it.
   */
  interface Regressor {
    List<Regression.Line> fit(
        ToDoubleBiFunction<SimulatedStretch.Moment, SimulatedStretch.Moment> value);
  }

  static FiscalForecast of(Model model, SimulatedStretch run, Regressor regressor) {
    Treasury government = model.economy().government();
    Map<FiscalInstrument, List<Regression.Line>> now = new EnumMap<>(FiscalInstrument.class);
    Map<FiscalInstrument, List<Regression.Line>> next = new EnumMap<>(FiscalInstrument.class);
    // The regressor takes logs, so it is given the exponential of each rate.
    for (FiscalInstrument instrument :
        government.isConstant() ? List.<FiscalInstrument>of() : FiscalInstrument.ALL) {
      now.put(
          instrument, regressor.fit((first, second) -> Portable.exp(instrument.of(first.rates()))));
      next.put(
          instrument,
          regressor.fit((first, second) -> Portable.exp(instrument.of(second.rates()))));
    }
    Mean held = new Mean();
    Mean estates = new Mean();
    Mean capital = new Mean();
    for (SimulatedStretch.Moment moment : run.periods()) {
      held.add(moment.meanCapital() / (moment.capital() + moment.publicDebt() - moment.estates()));
      estates.add(moment.estates() / moment.capital());
      capital.add(moment.capital());
    }
    List<List<Regression.Line>> debt =
        !government.borrows()
            ? List.of()
            : List.of(
                regressor.fit((first, second) -> Portable.exp(first.publicDebt() / capital.get())),
                regressor.fit(
                    (first, second) -> Portable.exp(second.publicDebt() / capital.get())));
    return new FiscalForecast(
        new Regimes(model).rates(run.stretch().time()),
        now,
        next,
        debt,
        capital.get(),
        estates.get(),
        held.get(),
        1);
  }

  FiscalForecast withBase(double multiple) {
    return new FiscalForecast(
        planned, now, next, debt, meanCapital, estatesShare, capitalPerEffectiveUnit, multiple);
  }

  /**
   * Returns what is forecast at a node.
   *
   * @param ahead 0 for its own period, and 1 for the next
   * @param atNode evaluates one number's regressions at the node
   */
  Stance stance(int ahead, ToDoubleFunction<List<Regression.Line>> atNode) {
    Map<FiscalInstrument, List<Regression.Line>> lines = ahead == 0 ? now : next;
    Rates rates = planned;
    for (Map.Entry<FiscalInstrument, List<Regression.Line>> each : lines.entrySet()) {
      double value = atNode.applyAsDouble(each.getValue());
      rates = each.getKey().set(rates, Math.abs(value) < 1e-9 ? 0 : value);
    }
    return new Stance(
        rates, debt.isEmpty() ? 0 : meanCapital * atNode.applyAsDouble(debt.get(ahead)));
  }
}
