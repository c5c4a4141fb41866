package dev.oikos.economy;

import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;
import dev.oikos.plugin.PluginSpec;
import dev.oikos.util.io.Codec;
import dev.oikos.util.numeric.Bisection;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * The public budget, and the government that sets its rates.
 *
 * @param rates the scenario's, before any event
 * @param instruments the rates that are the government's to set
 * @param debtSpeed the share of the gap to its aim by which the debt moves in a period
 * @param government present only on the coordinator, where prices are set
 */
public record Treasury(
    PluginSpec spec,
    Rates rates,
    Balance balance,
    List<FiscalInstrument> instruments,
    double debtSpeed,
    @Codec.Local Government government) {
  /** What moves to balance the budget. */
  public enum Balance {
    TRANSFER,
    LABOUR_TAX
  }

  /** Whether only events change its rates. */
  public boolean isConstant() {
    return government instanceof ConstantGovernment;
  }

  /** Whether there is no government at all, until an event sets a rate. */
  public boolean isAbsent() {
    return isConstant() && rates.equals(Rates.NONE);
  }

  /** Whether a rate is the government's to set. */
  public boolean sets(FiscalInstrument instrument) {
    return instruments.contains(instrument);
  }

  /** Those of the {@link FiscalInstrument#LEVIES} that it can ever charge. */
  public List<FiscalInstrument> levies() {
    return FiscalInstrument.LEVIES.stream().filter(this::sets).toList();
  }

  /** Whether it can ever have a debt. */
  public boolean borrows() {
    return sets(FiscalInstrument.DEBT);
  }

  /**
   * The periods in which a gap between the debt and its aim all but closes; 0 if it cannot move.
   */
  public double settlingPeriods() {
    return borrows() && debtSpeed > 0 ? 8 / debtSpeed : 0;
  }

  /**
   * Balances the budget. What even a labour tax of one leaves unpaid is a negative transfer.
   *
   * @param netReturn r − δ, which the estates earn and the debt costs
   */
  Accounts balance(Rates set, TaxBase.Means means, double output, double netReturn, double growth) {
    double spending = set.spending() * output;
    double owed = means.supply().publicDebt();
    double next = owed + debtSpeed * (set.debt() * output - owed);
    Accounts.PublicDebt debt =
        new Accounts.PublicDebt(owed, netReturn * owed, (1 + growth) * next - owed, next);
    double other =
        (1 + netReturn) * means.supply().get(MarketSum.ESTATES) + debt.deficit() - debt.interest();
    Rates inForce = set;
    boolean balanced = false;
    if (balance == Balance.LABOUR_TAX) {
      double otherTaxes = 0;
      for (FiscalInstrument tax : FiscalInstrument.TAXES) {
        otherTaxes +=
            tax == FiscalInstrument.LABOUR_TAX ? 0 : tax.base().revenue(tax.of(set), means);
      }
      double needed = TaxBase.Pay.rateLeaving(means.wages() + otherTaxes - spending + other, means);
      inForce = set.withLabourTax(Math.min(needed, 1));
      balanced = needed < 1;
    }
    double[] revenues = new double[FiscalInstrument.TAXES.size()];
    double taxes = 0;
    for (int i = 0; i < revenues.length; i++) {
      FiscalInstrument tax = FiscalInstrument.TAXES.get(i);
      revenues[i] = tax.base().revenue(tax.of(inForce), means);
      taxes += revenues[i];
    }
    return new Accounts(inForce, revenues, spending, balanced ? 0 : taxes - spending + other, debt);
  }

  /**
   * A supply with the debt at rest, where it is its share of the output that the remaining capital
   * makes.
   */
  public static Supply withDebtAtRest(
      Economy economy, double technology, Supply supply, Rates rates) {
    double assets = supply.withPublicDebt(0).firmsCapital();
    if (rates.debt() == 0 || !(assets > 0)) {
      return supply.withPublicDebt(0);
    }
    DoubleUnaryOperator output =
        capital -> economy.firm().produce(technology, capital, supply.effectiveLabour()).total();
    DoublePredicate fits =
        capital -> capital + rates.debt() * output.applyAsDouble(capital) <= assets;
    double high = assets;
    while (high < 1e9 * assets && fits.test(high)) {
      high *= 2;
    }
    double low = high / 2;
    while (low > 1e-12 * assets && !fits.test(low)) {
      low /= 2;
    }
    return supply.withPublicDebt(assets - Bisection.last(low, high, fits));
  }

  /** Whether the labour tax was to balance the budget, and could not. */
  public boolean failed(Accounts accounts) {
    return balance == Balance.LABOUR_TAX && accounts.transfer() < 0;
  }
}
