package dev.oikos.economy.plugin;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Firm;
import dev.oikos.economy.PluginSpec;
import dev.oikos.economy.Production;
import java.util.function.ToDoubleFunction;

/** Wraps a firm so that an exception in its code ends the run with its line and its inputs. */
public record GuardedFirm(Production unguarded) implements Firm {
  /** Cobb-Douglas cannot throw, and is left as it is so that closed forms can recognise it. */
  public static Production of(PluginSpec spec, Firm firm) {
    Production production = new Production(spec, firm);
    return production.isCobbDouglas()
        ? production
        : new Production(spec, new GuardedFirm(production));
  }

  @Override
  public double output(double capital, double labour, double technology) {
    return guard(firm -> firm.output(capital, labour, technology), capital, labour, technology);
  }

  @Override
  public double rentalRate(double capital, double labour, double technology, double output) {
    return guard(
        firm -> firm.rentalRate(capital, labour, technology, output), capital, labour, technology);
  }

  @Override
  public double wage(double capital, double labour, double technology, double output) {
    return guard(
        firm -> firm.wage(capital, labour, technology, output), capital, labour, technology);
  }

  @Override
  public void observe(Aggregates now) {
    guard(
        firm -> {
          firm.observe(now);
          return 0;
        },
        now.capital(),
        now.labour(),
        now.technology());
  }

  private double guard(
      ToDoubleFunction<Firm> call, double capital, double labour, double technology) {
    try {
      return call.applyAsDouble(unguarded.firm());
    } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
      throw PluginFailure.withTraceback(
          unguarded.failure(PluginFailure.threw(unguarded.firm(), e), technology, capital, labour),
          e);
    }
  }
}
