package dev.oikos.economy;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.Codec;
import dev.oikos.io.TextFormat;

/**
 * The government at work: it sets next period's rates, and this period's budget is balanced.
 *
 * @param rates the scenario's, before any event
 * @param government only on the coordinator, where prices are set
 */
public record Treasury(
    PluginSpec spec, Rates rates, Balance balance, @Codec.Local Government government) {
  /** What moves to balance the budget. */
  public enum Balance {
    TRANSFER,
    LABOUR_TAX
  }

  /** What a government brings into a period. It never changes. */
  public record Stance(Rates rates, double[] memory) {}

  /** Whether only events change its rates. */
  public boolean isConstant() {
    return government instanceof ConstantGovernment;
  }

  /** Whether there is no government at all, until an event sets a rate. */
  public boolean isAbsent() {
    return isConstant() && rates.equals(Rates.NONE);
  }

  /** Whether a rate is the government's to set. */
  public boolean sets(Lever lever) {
    return lever != Lever.LABOUR_TAX || balance == Balance.TRANSFER;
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

  /** How it starts out. */
  public Stance opening(Rates planned) {
    return new Stance(planned, new double[spec.memory()]);
  }

  /**
   * How it enters the next period.
   *
   * @param real whether a rate outside its range is a failure. Otherwise it is clipped, since
   *     training visits economies that the run never will
   */
  public Stance next(long period, MarketView market, Stance now, Rates planned, boolean real) {
    double[] memory = now.memory.length == 0 ? now.memory : now.memory.clone();
    Rates next = ask(new AggregatesView(period, market, memory, null), planned);
    if (next == planned) {
      return new Stance(next, memory);
    }
    for (Lever lever : Lever.ALL) {
      double value = lever.of(next);
      if (!sets(lever)
          && value != lever.of(planned)
          && value != lever.of(market.prices().rates())) {
        throw failure(
            "set "
                + lever.key()
                + ", which is what balances the budget. Leave it as planned, or set government.balance = transfer");
      }
      if (sets(lever) && !lever.allows(value)) {
        if (real || !Double.isFinite(value)) {
          throw failure(
              "returned "
                  + value
                  + " as the "
                  + TextFormat.keyword(lever)
                  + ", which must be "
                  + (lever.signed() ? "above -1" : "at least 0")
                  + " and below 1");
        }
        next = lever.set(next, lever.clip(value));
      }
    }
    return new Stance(next, memory);
  }

  /** Asks again about a period, for what the government records of it. */
  public void observe(
      long period, MarketView market, Stance now, Rates planned, Notebook notebook) {
    ask(new AggregatesView(period, market, now.memory.clone(), notebook), planned);
  }

  private Rates ask(Aggregates now, Rates planned) {
    try {
      return requireNonNull(government.nextRates(now, planned), "it returned no rates");
    } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
      throw failure(PluginFailure.threw(government, e));
    }
  }

  private RunFailedException failure(String what) {
    return new RunFailedException("Government " + spec.kind() + " " + what + ".");
  }
}
