package dev.oikos.input.scenario;

import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.LowestIncome;
import dev.oikos.economy.Model;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Treasury;
import dev.oikos.runtime.catalogue.Role;
import dev.oikos.util.io.TextFormat;
import java.util.Map;
import java.util.Optional;

/** Reads the {@code government} section. */
final class GovernmentReader {
  static final String BALANCING = "what balances the budget, so it cannot be set";

  private GovernmentReader() {}

  static Treasury read(Section section, PluginReader plugins) {
    Treasury.Balance balance = section.choice("balance", Treasury.Balance.TRANSFER);
    section.refuse(
        "transfer",
        "follows from the budget, so it cannot be set. Remove it, and set the taxes and spending");
    Rates rates = Rates.NONE;
    for (FiscalInstrument instrument : FiscalInstrument.ALL) {
      String key = TextFormat.keyword(instrument);
      if (instrument == FiscalInstrument.LABOUR_TAX && balance == Treasury.Balance.LABOUR_TAX) {
        section.refuse(
            key, "is " + BALANCING + ". Remove it, or set government.balance = transfer");
      } else {
        rates = instrument.set(rates, section.number(key, 0, instrument.bounds()));
      }
    }
    PluginReader.Configured<Government> read =
        plugins.read(Role.GOVERNMENT, "constant", section, Map.of(), Government::memory);
    return new Treasury(read.spec(), rates, balance, read.plugin());
  }

  /**
   * Says why the government cannot keep these rates for ever, if it cannot.
   *
   * @param steady the steady state under these rates
   */
  static Optional<String> unpayable(
      Model model, PopulationReader population, Rates rates, SteadyState steady) {
    if (rates.equals(Rates.NONE)) {
      return Optional.empty();
    }
    Accounts accounts = steady.prices().accounts();
    if (model.economy().government().failed(accounts) || !(steady.consumption() > 0)) {
      double room = rates.spending() + steady.consumption() / steady.output();
      return Optional.of(
          "spending of "
              + TextFormat.brief(rates.spending())
              + " of output that no tax can pay for in the steady state. Lower government.spending"
              + (room > 0 && room < rates.spending()
                  ? " to well below " + TextFormat.rounded(room, 2)
                  : "")
              + ", or raise government.capital-tax");
    }
    LowestIncome lowest = LowestIncome.of(model, population.surveys(), steady);
    if (accounts.transfer() < 0 && lowest.income() <= 0) {
      return Optional.of(
          "a lump-sum tax of "
              + TextFormat.rounded(-accounts.transfer(), 3)
              + " to balance the budget in the steady state, and the lowest income is "
              + TextFormat.rounded(lowest.income() - accounts.transfer(), 3)
              + ". Lower government.spending or a subsidy, raise a tax, or set government.balance = labour-tax");
    }
    return Optional.empty();
  }
}
