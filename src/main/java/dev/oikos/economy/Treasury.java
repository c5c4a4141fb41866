package dev.oikos.economy;

import dev.oikos.behaviour.Government;
import dev.oikos.util.io.Codec;
import dev.oikos.util.numeric.Bisection;
import java.util.List;
import java.util.function.DoublePredicate;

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
    FiscalRates rates,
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
    return isConstant() && rates.equals(FiscalRates.NONE);
  }

  /** Whether a rate is the government's to set. */
  public boolean sets(FiscalInstrument instrument) {
    return instruments.contains(instrument);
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
   * What a period's taxes fall on.
   *
   * @param wages mean labour income y before tax
   * @param base the mean of y^(1−p)
   * @param returns households' mean capital income after depreciation
   * @param netReturn r − δ, which the estates earn and the debt costs
   */
  record TaxBases(double output, double wages, double base, double returns, double netReturn) {}

  /** Balances the budget. What even a labour tax of one leaves unpaid is a negative transfer. */
  Accounts balance(FiscalRates set, TaxBases bases, Supply supply, double growth) {
    double wages = bases.wages;
    double base = bases.base;
    double spending = set.spending() * bases.output;
    double fromCapital = set.capitalTax() * bases.returns;
    double owed = supply.publicDebt();
    double next = owed + debtSpeed * (set.debt() * bases.output - owed);
    Accounts.PublicDebt debt =
        new Accounts.PublicDebt(owed, bases.netReturn * owed, (1 + growth) * next - owed, next);
    double other =
        (1 + bases.netReturn) * supply.departures().estates() + debt.deficit() - debt.interest();
    double needed = base > 0 ? 1 - (wages + fromCapital - spending + other) / base : 1;
    boolean moves = balance == Balance.LABOUR_TAX;
    FiscalRates inForce = moves ? FiscalInstrument.LABOUR_TAX.set(set, Math.min(needed, 1)) : set;
    double fromLabour = wages - (1 - inForce.labourTax()) * base;
    return new Accounts(
        inForce,
        fromLabour,
        fromCapital,
        spending,
        moves && needed < 1 ? 0 : fromLabour + fromCapital - spending + other,
        debt);
  }

  /**
   * A supply with the debt at rest, where it is its share of the output that the remaining capital
   * makes.
   */
  public static Supply withDebtAtRest(
      Economy economy, double technology, Supply supply, FiscalRates rates) {
    double assets = supply.withPublicDebt(0).firmsCapital();
    if (rates.debt() == 0 || !(assets > 0)) {
      return supply.withPublicDebt(0);
    }
    DoublePredicate fits =
        capital ->
            capital
                    + rates.debt()
                        * economy
                            .firm()
                            .produce(technology, capital, supply.effectiveLabour())
                            .total()
                <= assets;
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

  /**
   * The government's state in the first period, with nothing to remember yet. The market then puts
   * its debt at rest.
   */
  public GovernmentState initialState(FiscalRates planned) {
    return new GovernmentState(planned, new double[spec.memory()], 0);
  }
}
