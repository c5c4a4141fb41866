package dev.oikos.economy.plugin;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.GovernmentState;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Treasury;
import dev.oikos.error.RunFailedException;
import dev.oikos.util.io.TextFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Asks a government for next period's rates, and checks its answer.
 *
 * @param strict whether a rate outside its range ends the run. Otherwise it is clipped, since
 *     training visits economies that the simulation never will
 */
public record GovernmentRunner(Treasury treasury, boolean strict) {
  /**
   * The government's state in the next period.
   *
   * @param planned the scenario's rates for the next period, as events have set them
   * @param records takes what the government records; null to drop that
   */
  public GovernmentState decide(
      long period,
      MarketView market,
      GovernmentState now,
      Rates planned,
      @Nullable RecordedValues records) {
    double[] memory = now.memory().length == 0 ? now.memory() : now.memory().clone();
    Rates next;
    try {
      next = ask(new AggregatesView(period, market, memory, records), planned);
    } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
      throw PluginFailure.withTraceback(failure(PluginFailure.threw(treasury.government(), e)), e);
    }
    return new GovernmentState(
        next.equals(planned) ? next : checked(next, planned, market.prices().rates()),
        memory,
        market.prices().accounts().debt().next());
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
        throw failure("set " + instrument.key() + whyNot(instrument));
      }
      if (treasury.sets(instrument) && !instrument.bounds().allow(value)) {
        if (strict || !Double.isFinite(value)) {
          throw failure(
              "returned "
                  + value
                  + " as the "
                  + TextFormat.keyword(instrument)
                  + ", which must be "
                  + instrument.bounds().describe());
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
          ", but the scenario has no "
              + instrument.title().toLowerCase(Locale.ROOT)
              + ". Set "
              + instrument.key()
              + ", to 0 or more";
      case ALWAYS ->
          ", which is what balances the budget. Leave it as planned, or set government.balance = transfer";
    };
  }

  private RunFailedException failure(String what) {
    return new RunFailedException("Government " + treasury.spec().kind() + " " + what + ".");
  }
}
