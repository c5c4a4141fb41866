package dev.oikos.input.scenario;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Economy;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Prices;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Supply;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;

/** Finds a scenario's steady state under any rates, and says why there is none. */
record SteadyStates(SteadyState.Representative household) {
  private static final Bounds CAPITAL = Bounds.closed(1e-15, 1e15);

  SteadyState under(Rates rates) {
    try {
      return household.under(rates).steadyState();
    } catch (RunFailedException e) {
      throw new BadInputException(
          "economy.firm fails in the search for the steady state. " + e.getMessage());
    }
  }

  /** That under the scenario's own rates, which must have one. */
  SteadyState checked(Section population, GovernmentReader.Blame blame) {
    Rates rates = household.rates();
    checkPension(rates, blame);
    SteadyState state = under(rates);
    checkDebt(rates, state, blame);
    if (CAPITAL.allow(state.capital())) {
      return state;
    }
    if (!household.economy().firm().isCobbDouglas()) {
      throw new BadInputException(
          "economy.firm gives no steady state: the return after tax stays %s 1 / preferences.discount at every K. Change the firm's parameters (for ces, bring economy.firm.elasticity nearer to 1), or economy.depreciation."
              .formatted(state.capital() > 1 ? "above" : "below"));
    }
    throw population.problem(
        "initial-capital",
        "would be %s in the steady state, outside 1e-15 to 1e15. Use a less extreme economy.capital-share, preferences.discount or productivity"
            .formatted(TextFormat.brief(state.capital())));
  }

  /**
   * Refuses a pension that a stationary population's wages could not pay. Hours that are chosen are
   * taken at their most.
   */
  void checkPension(Rates rates, GovernmentReader.Blame blame) {
    Economy economy = household.economy();
    SteadyState.Ageing ageing = household.ageing();
    if (ageing == null || rates.pension() == 0) {
      return;
    }
    double hours =
        economy.labourIsChosen()
            ? economy.budget().labourLimits().most()
            : SteadyState.meanHours(economy);
    double idle = 1 - hours / economy.labour().hoursOr(hours);
    Supply supply = ageing.demography().aged(Supply.even(0, hours, 0, idle, idle, 0), 1, 0);
    double benefits = Prices.payrollTax(economy, supply, Rates.NONE);
    double tax = Prices.payrollTax(economy, supply, rates);
    if (!(tax < 1)) {
      double most = Math.max(0, rates.pension() * (1 - benefits) / (tax - benefits));
      throw blame.on(
          FiscalInstrument.PENSION,
          "a pension that wages cannot pay: it needs a tax on them of %s. Lower it to well below %s, or raise life.retirement"
              .formatted(TextFormat.percent(tax), TextFormat.rounded(most, 3)));
    }
  }

  /**
   * Refuses the rates if households without risk would hold no capital beside the public debt, or
   * no assets beside a public fund, though they do without it. Risk makes them save more, but the
   * riskless steady state is where a run starts, and it gives the scale to the learners and the
   * grids.
   */
  void checkDebt(Rates rates, SteadyState state, GovernmentReader.Blame blame) {
    boolean held = CAPITAL.allow(state.prices().capital()) && state.capital() > 0;
    if (rates.debt() != 0
        && !held
        && CAPITAL.allow(under(FiscalInstrument.DEBT.set(rates, 0)).capital())) {
      throw blame.on(
          FiscalInstrument.DEBT,
          rates.debt() > 0
              ? "a debt that households would not hold at any return in the steady state without risk, from which Oikos starts. Lower it"
              : "a public fund that is larger than all capital in the steady state without risk, from which Oikos starts. Bring it nearer to 0");
    }
  }
}
