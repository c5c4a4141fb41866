package dev.oikos.economy;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;

/** Keeps to the scenario's rates, which only events change. */
public final class ConstantGovernment implements Government {
  @Override
  public Rates nextRates(Aggregates now, Rates planned) {
    return planned;
  }

  @Override
  public String name() {
    return "constant";
  }
}
