package dev.oikos.economy.period;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Treasury;
import dev.oikos.error.RunFailedException;
import dev.oikos.plugin.PluginFailure;
import dev.oikos.util.io.TextFormat;
import java.util.Locale;

/**
 * Asks a government for next period's rates, and checks its answer.
 *
 * @param strict whether a rate outside its range ends the run. Otherwise it is clipped, since
 *     training visits economies that the simulation never will
 */
record GovernmentRunner(Treasury treasury, boolean strict) {
  /**
   * The rates of the next period.
   *
   * @param planned the scenario's rates for the next period, as events have set them
   */
  Rates decide(Aggregates now, Rates planned) {
    Rates next;
    try {
      next = ask(now, planned);
    } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
      throw PluginFailure.of(treasury.government(), e, this::failure);
    }
    return next.equals(planned) ? next : checked(next, planned, now.rates());
  }

  private Rates ask(Aggregates now, Rates planned) {
    Government government = treasury.government();
    Rates rates = requireNonNull(government.nextRates(now, planned), "it returned no rates");
    return FiscalInstrument.rates(
        each ->
            switch (each) {
              case PENSION -> government.nextPension(now, planned.pension());
              case ESTATE_TAX -> government.nextEstateTax(now, planned.estateTax());
              case DEBT -> government.nextDebt(now, planned.debt());
              default -> each.of(rates);
            });
  }

  private Rates checked(Rates wanted, Rates planned, Rates inForce) {
    Rates next = wanted;
    for (FiscalInstrument instrument : FiscalInstrument.ALL) {
      double value = instrument.of(wanted);
      if (!treasury.sets(instrument)
          && value != instrument.of(planned)
          && value != instrument.of(inForce)) {
        throw new RunFailedException(failure("set " + instrument.key() + whyNot(instrument)));
      }
      if (treasury.sets(instrument) && !instrument.bounds().allow(value)) {
        if (strict || !Double.isFinite(value)) {
          String what =
              "returned %s as the %s, which must be %s"
                  .formatted(value, TextFormat.keyword(instrument), instrument.bounds().describe());
          throw new RunFailedException(failure(what));
        }
        next = instrument.set(next, instrument.clip(value));
      }
    }
    return next;
  }

  private static String whyNot(FiscalInstrument instrument) {
    return switch (instrument.scope()) {
      case WITH_LIFE -> ", but households do not age. Leave it as planned, or set life";
      case WHERE_NAMED ->
          ", but the scenario has no %s. Set %s, to 0 or more"
              .formatted(instrument.title().toLowerCase(Locale.ROOT), instrument.key());
      case ALWAYS ->
          ", which is what balances the budget. Leave it as planned, or set government.balance = transfer";
    };
  }

  private String failure(String what) {
    return "Government " + treasury.spec().kind() + " " + what + ".";
  }
}
