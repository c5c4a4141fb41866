package dev.oikos.input.scenario;

import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.LowestIncome;
import dev.oikos.economy.Model;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Treasury;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Role;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the {@code government} section. */
final class GovernmentReader {
  static final String BALANCING = "what balances the budget, so it cannot be set";

  private static final String SPEED = "debt-speed";

  private GovernmentReader() {}

  /**
   * Reads it.
   *
   * @param ages whether households have a life
   * @param debtEvent whether some event sets the public debt
   */
  static Treasury read(Section section, PluginReader plugins, boolean ages, boolean debtEvent) {
    Treasury.Balance balance = section.choice("balance", Treasury.Balance.TRANSFER);
    section.refuse(
        "transfer",
        "follows from the budget, so it cannot be set. Remove it, and set the taxes and spending");
    Rates rates = Rates.NONE;
    List<FiscalInstrument> instruments = new ArrayList<>();
    for (FiscalInstrument instrument : FiscalInstrument.ALL) {
      String key = TextFormat.keyword(instrument);
      if (instrument.scope() != FiscalInstrument.Scope.ALWAYS) {
        section.expect(key, SPEED);
      } else if (instrument == FiscalInstrument.LABOUR_TAX
          && balance == Treasury.Balance.LABOUR_TAX) {
        section.refuse(
            key, "is " + BALANCING + ". Remove it, or set government.balance = transfer");
      } else {
        rates = instrument.set(rates, section.number(key, 0, instrument.bounds()));
        instruments.add(instrument);
      }
    }
    PluginReader.Configured<Government> read =
        plugins.read(Role.GOVERNMENT, "constant", section, Map.of(), Government::memory);
    // A plug-in that was written before these keys existed may have parameters of their names.
    Predicate<String> free =
        key -> read.spec().arguments().stream().noneMatch(each -> each.key().equals(key));
    boolean borrows = debtEvent || Stream.of("debt", SPEED).filter(free).anyMatch(section::has);
    for (FiscalInstrument instrument : FiscalInstrument.ALL) {
      String key = TextFormat.keyword(instrument);
      if (instrument.scope() != FiscalInstrument.Scope.ALWAYS
          && (instrument.scope() == FiscalInstrument.Scope.WITH_LIFE ? ages : borrows)) {
        instruments.add(instrument);
        rates =
            instrument.set(rates, free.test(key) ? section.number(key, 0, instrument.bounds()) : 0);
      } else if (instrument.scope() == FiscalInstrument.Scope.WITH_LIFE
          && free.test(key)
          && section.inherited(key, 0, instrument.bounds()) != 0) {
        throw section.problem(key, "needs households that age. Set life, or remove it");
      }
    }
    double speed =
        borrows && free.test(SPEED) ? section.number(SPEED, 0.1, Bounds.closed(0, 1)) : 0.1;
    return new Treasury(
        read.spec(), rates, balance, List.copyOf(instruments), speed, read.plugin());
  }

  /**
   * Why a government cannot keep some rates for ever, as words that follow "makes", and the rate
   * that is most to blame.
   */
  record Unpayable(FiscalInstrument cause, String why) {}

  /** Refuses a scenario whose government cannot keep its rates. */
  static void check(Section section, Model model, PopulationReader population) {
    unpayable(model, population, model.economy().government().rates(), population.steady())
        .ifPresent(
            found -> {
              throw refusal(section, found);
            });
  }

  static BadInputException refusal(Section section, Unpayable found) {
    return section.problem(
        TextFormat.keyword(found.cause),
        (found.cause == FiscalInstrument.SPENDING ? "and the taxes make " : "makes ") + found.why);
  }

  /**
   * Says why the government cannot keep these rates for ever, if it cannot.
   *
   * @param steady the steady state under these rates
   */
  static Optional<Unpayable> unpayable(
      Model model, PopulationReader population, Rates rates, SteadyState steady) {
    if (rates.equals(Rates.NONE)) {
      return Optional.empty();
    }
    Optional<String> why = beyondTaxes(model, population, rates, steady);
    Rates debtless = FiscalInstrument.DEBT.set(rates, 0);
    if (why.isEmpty()
        || rates.debt() == 0
        || beyondTaxes(model, population, debtless, population.steadyStates().under(debtless))
            .isPresent()) {
      return why.map(words -> new Unpayable(FiscalInstrument.SPENDING, words));
    }
    return Optional.of(
        new Unpayable(
            FiscalInstrument.DEBT,
            "a debt whose interest of "
                + TextFormat.rounded(
                    steady.prices().accounts().debt().interest() / steady.output(), 3)
                + " of output no tax can pay in the steady state"
                + (model.economy().government().balance() == Treasury.Balance.TRANSFER
                    ? ", since a lump-sum tax would take all of the lowest income. Lower it, raise a tax, or set government.balance = labour-tax"
                    : ". Lower it, or the spending")));
  }

  private static Optional<String> beyondTaxes(
      Model model, PopulationReader population, Rates rates, SteadyState steady) {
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
    LowestIncome lowest = LowestIncome.beforeRetirement(model, population.surveys(), steady);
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
