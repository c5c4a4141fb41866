package dev.oikos.economy;

import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;
import dev.oikos.util.io.Codec;

/**
 * The public budget, and the government that sets its rates.
 *
 * @param rates the scenario's, before any event
 * @param government present only on the coordinator, where prices are set
 */
public record Treasury(
    PluginSpec spec, Rates rates, Balance balance, @Codec.Local Government government) {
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
    return instrument != FiscalInstrument.LABOUR_TAX || balance == Balance.TRANSFER;
  }

  /**
   * Balances the budget. What even a labour tax of one leaves unpaid is a negative transfer.
   *
   * @param wages mean labour income y before tax
   * @param base the mean of y^(1−p)
   * @param returns mean capital income after depreciation
   */
  Accounts balance(Rates set, double output, double wages, double base, double returns) {
    double spending = set.spending() * output;
    double fromCapital = set.capitalTax() * returns;
    double needed = base > 0 ? 1 - (wages + fromCapital - spending) / base : 1;
    boolean moves = balance == Balance.LABOUR_TAX;
    Rates inForce = moves ? set.withLabourTax(Math.min(needed, 1)) : set;
    double fromLabour = wages - (1 - inForce.labourTax()) * base;
    return new Accounts(
        inForce,
        fromLabour,
        fromCapital,
        spending,
        moves && needed < 1 ? 0 : fromLabour + fromCapital - spending);
  }

  /** Whether the labour tax was to balance the budget, and could not. */
  public boolean failed(Accounts accounts) {
    return balance == Balance.LABOUR_TAX && accounts.transfer() < 0;
  }

  /** The government's state in the first period, with nothing to remember yet. */
  public GovernmentState initialState(Rates planned) {
    return new GovernmentState(planned, new double[spec.memory()]);
  }
}
