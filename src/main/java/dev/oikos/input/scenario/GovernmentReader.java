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
import dev.oikos.input.catalogue.Catalogue;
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
  static Treasury read(Section section, Catalogue catalogue, boolean ages, Set<String> reformed) {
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
        new PluginReader(section, Map.of()).read(catalogue, Government.class, "constant");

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
    Rates all = FiscalInstrument.rates(each -> rates.getOrDefault(each, 0.0));
    List<FiscalInstrument> instruments = List.copyOf(rates.keySet());
    return new Treasury(read.spec(), all, balance, instruments, speed, read.plugin());
  }

  /** Refuses the key that sets rates which a government cannot keep for ever. */
  interface Blame {
    /**
     * The refusal.
     *
     * @param cause the rate that is most to blame
     * @param why words that follow "makes"
     */
    BadInputException on(FiscalInstrument cause, String why);
  }

  /** Blames the keys of the {@code government} section. */
  static Blame blame(Section section) {
    return (cause, why) -> {
      String makes = cause == FiscalInstrument.SPENDING ? "and the taxes make " : "makes ";
      return section.problem(TextFormat.keyword(cause), makes + why);
    };
  }

  /**
   * Refuses rates that the government cannot keep for ever.
   *
   * @param steady the steady state under these rates
   */
  static void check(
      Model model, PopulationReader population, Rates rates, SteadyState steady, Blame blame) {
    Optional<String> why =
        rates.equals(Rates.NONE) ? Optional.empty() : beyondTaxes(model, population, rates, steady);
    if (why.isEmpty()) {
      return;
    }
    Rates debtless = FiscalInstrument.DEBT.set(rates, 0);
    if (rates.debt() == 0
        || beyondTaxes(model, population, debtless, population.steadyStates.under(debtless))
            .isPresent()) {
      throw blame.on(FiscalInstrument.SPENDING, why.get());
    }
    double interest = steady.prices().accounts().debt().interest() / steady.output();
    String mend =
        model.economy().government().balance() == Treasury.Balance.TRANSFER
            ? ", since a lump-sum tax would take all of the lowest income. Lower it, raise a tax, or set government.balance = labour-tax"
            : ". Lower it, or the spending";
    throw blame.on(
        FiscalInstrument.DEBT,
        "a debt whose interest of %s of output no tax can pay in the steady state%s"
            .formatted(TextFormat.rounded(interest, 3), mend));
  }

  private static Optional<String> beyondTaxes(
      Model model, PopulationReader population, Rates rates, SteadyState steady) {
    Accounts accounts = steady.prices().accounts();
    if (model.economy().government().failed(accounts) || !(steady.consumption() > 0)) {
      double room = rates.spending() + steady.consumption() / steady.output();
      boolean helps = room > 0 && room < rates.spending();
      String limit = helps ? " to well below " + TextFormat.rounded(room, 2) : "";
      return Optional.of(
          "spending of %s of output that no tax can pay for in the steady state. Lower government.spending%s, or raise government.capital-tax"
              .formatted(TextFormat.brief(rates.spending()), limit));
    }
    LowestIncome lowest = LowestIncome.beforeRetirement(model, population.surveys, steady);
    if (accounts.transfer() < 0 && lowest.income() <= 0) {
      String tax = TextFormat.rounded(-accounts.transfer(), 3);
      return Optional.of(
          "a lump-sum tax of %s to balance the budget in the steady state, and the lowest income is %s. Lower government.spending or a subsidy, raise a tax, or set government.balance = labour-tax"
              .formatted(tax, TextFormat.rounded(lowest.income() - accounts.transfer(), 3)));
    }
    return Optional.empty();
  }
}
