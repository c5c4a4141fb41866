package dev.oikos.input.python;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.FiscalInstrument;
import java.util.Map;
import java.util.Objects;

/** A government that is written in Python. */
final class PythonGovernment extends PythonPlugin implements Government {
  PythonGovernment(PythonPlugins plugins, int plugin, FromPython.Listed listed) {
    super(plugins, plugin, listed);
  }

  @Override
  public Rates nextRates(Aggregates now, Rates planned) {
    Map<String, Double> set = consider(now, Getter.values(Rates.class, planned));
    return FiscalInstrument.rates(each -> rate(set, each.column()));
  }

  @Override
  public double nextPension(Aggregates now, double planned) {
    return next("pension", now, planned);
  }

  @Override
  public double nextEstateTax(Aggregates now, double planned) {
    return next("estate_tax", now, planned);
  }

  @Override
  public double nextDebt(Aggregates now, double planned) {
    return next("debt", now, planned);
  }

  /**
   * Python is asked only where it has a method of its own, since each question takes a round trip.
   */
  private double next(String name, Aggregates now, double planned) {
    return sets(name) ? rate(consider(now, Map.of(name, planned)), name) : planned;
  }

  private static double rate(Map<String, Double> set, String name) {
    return Objects.requireNonNull(set.get(name));
  }
}
