package dev.oikos.economy;

import dev.oikos.behaviour.Rates;

/**
 * One period's aggregates, and the prices paid to a household of unit productivity.
 *
 * @param technology A
 * @param capital K
 * @param labour L
 * @param netWage the wage after the tax that pays for benefits and pensions
 * @param benefit what the unemployed receive
 * @param pension what the retired receive
 * @param profit each household's part of the firm's
 */
public record Prices(
    double technology,
    double capital,
    double labour,
    double output,
    double rentalRate,
    double wage,
    double netWage,
    double benefit,
    double pension,
    double profit,
    Accounts accounts) {
  /**
   * The prices that clear a period's markets. The firm produces and pays each factor its marginal
   * product, a tax on wages pays the benefits and the pensions, and the government balances its
   * budget.
   */
  public static Prices of(Economy economy, double technology, Supply supply, Rates rates) {
    double capital = supply.firmsCapital();
    double labour = supply.effectiveLabour();
    Production.Output output = economy.firm().produce(technology, capital, labour);
    double benefit = economy.labour().benefit();
    double pension = rates.pension();
    double tax = payrollTax(economy, supply, rates);
    if (tax > 1) {
      // Wages cannot pay for more than all of themselves, so both are cut in proportion.
      benefit = pension == 0 ? labour / supply.get(MarketSum.IDLE) : benefit / tax;
      pension /= tax;
      tax = 1;
    }
    double wage = output.wage();
    double netWage = (1 - tax) * wage;
    double p = rates.progressivity();
    double wages = wage * labour;
    double base =
        p == 0
            ? wages
            : Budget.taxed(netWage, p) * supply.get(MarketSum.TAXED_LABOUR)
                + Budget.taxed(benefit * wage, p) * supply.get(MarketSum.TAXED_IDLE)
                + Budget.taxed(pension * wage, p) * supply.get(MarketSum.TAXED_PENSIONABLE);
    double depreciation = economy.budget().depreciation();
    double returns =
        output.rentalRate() * supply.effectiveCapital() - depreciation * supply.capital();
    TaxBase.Means means = new TaxBase.Means(wages, base, returns, supply);
    double netReturn = output.rentalRate() - depreciation;
    Accounts accounts =
        economy.government().balance(rates, means, output.total(), netReturn, economy.growth());
    return new Prices(
        technology,
        capital,
        labour,
        output.total(),
        output.rentalRate(),
        wage,
        netWage,
        benefit * wage,
        pension * wage,
        output.profit(),
        accounts);
  }

  /** The tax on wages that would pay the benefits and the pensions in full. */
  public static double payrollTax(Economy economy, Supply supply, Rates rates) {
    double owed =
        economy.labour().benefit() * supply.get(MarketSum.IDLE)
            + rates.pension() * supply.get(MarketSum.PENSIONABLE);
    return supply.effectiveLabour() > 0 ? owed / supply.effectiveLabour() : 0;
  }

  /** The tax on wages that pays the benefits and the pensions. */
  public double payrollTax() {
    return wage > 0 ? 1 - netWage / wage : 0;
  }

  /** The public debt as a share of output. */
  public double debtRatio() {
    return output > 0 ? accounts.debt().owed() / output : 0;
  }

  public Rates rates() {
    return accounts.rates();
  }

  /** What every household gets alike: the transfer, and its part of the firm's profit. */
  public double lumpSum() {
    return accounts.transfer() + profit;
  }
}
