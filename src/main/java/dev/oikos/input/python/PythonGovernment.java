package dev.oikos.input.python;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Parameters;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.FiscalInstrument;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A government that is written in Python. */
record PythonGovernment(PythonInstance python) implements Government {
  @Override
  public String name() {
    return python.name();
  }

  @Override
  public void configure(Parameters parameters) {
    python.configure(parameters);
  }

  @Override
  public int memory() {
    return python.configured().memory();
  }

  @Override
  public Rates nextRates(Aggregates now, Rates planned) {
    Map<String, Double> set = python.consider(now, planned);
    Rates next = planned;
    for (FiscalInstrument instrument : FiscalInstrument.ALL) {
      next =
          instrument.set(
              next, Objects.requireNonNull(set.get(instrument.name().toLowerCase(Locale.ROOT))));
    }
    return next;
  }
}
