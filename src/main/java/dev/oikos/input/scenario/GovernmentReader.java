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
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
   * @param reformed the keys that events set
   */
  static Treasury read(Section section, PluginReader plugins, boolean ages, Set<String> reformed) {
    Treasury.Balance balance = section.choice("balance", Treasury.Balance.TRANSFER);
    section.refuse(
        "transfer",
        "follows from the budget, so it cannot be set. Remove it, and set the taxes and spending");
    Map<FiscalInstrument, Double> rates = new EnumMap<>(FiscalInstrument.class);
    for (FiscalInstrument instrument : FiscalInstrument.ALL) {
      String key = TextFormat.keyword(instrument);
      if (instrument.scope() != FiscalInstrument.Scope.ALWAYS) {
        section.expect(key, SPEED);
      } else if (instrument == FiscalInstrument.LABOUR_TAX
          && balance == Treasury.Balance.LABOUR_TAX) {
        section.refuse(
            key, "is " + BALANCING + ". Remove it, or set government.balance = transfer");
      } else {
        rates.put(instrument, section.number(key, 0, instrument.bounds()));
      }
    }
    PluginReader.Configured<Government> read =
        plugins.read(Role.GOVERNMENT, "constant", section, Map.of(), Government::memory);

    // A plug-in's parameter comes before a rate of its name that only some economies have.
    Predicate<String> given = key -> section.has(key) && !read.spec().has(key);
    List<String> named =
        Stream.concat(section.keys().stream().filter(given).map(section::name), reformed.stream())
            .toList();
    for (FiscalInstrument instrument : FiscalInstrument.ALL) {
      String key = TextFormat.keyword(instrument);
      boolean withLife = instrument.scope() == FiscalInstrument.Scope.WITH_LIFE;
      if (withLife ? ages : instrument.isBroughtBy(named)) {
        rates.put(
            instrument, read.spec().has(key) ? 0 : section.number(key, 0, instrument.bounds()));
      } else if (withLife && given.test(key) && section.number(key, 0, instrument.bounds()) != 0) {
        throw section.problem(key, "needs households that age. Set life, or remove it");
      }
    }
    double speed =
        rates.containsKey(FiscalInstrument.DEBT) && !read.spec().has(SPEED)
            ? section.number(SPEED, 0.1, Bounds.closed(0, 1))
            : 0.1;
    return new Treasury(
        read.spec(),
        FiscalInstrument.rates(each -> rates.getOrDefault(each, 0.0)),
        balance,
        List.copyOf(rates.keySet()),
        speed,
        read.plugin());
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
