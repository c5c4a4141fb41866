package dev.oikos.economy;

import dev.oikos.behaviour.Rates;

/**
 * One period's aggregates, and the prices paid to a household of unit productivity.
 *
 * @param technology A
 * @param capital K
 * @param labour L
 * @param netWage the wage after the tax that pays for benefits
 * @param benefit what the unemployed receive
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
    double profit,
    Accounts accounts) {
  /**
   * The prices that clear a period's markets. The firm produces and pays each factor its marginal
   * product, a tax on wages pays the benefit of the unemployed, and the government balances its
   * budget.
   */
  public static Prices of(Economy economy, double technology, Supply supply, Rates rates) {
    double capital = supply.effectiveCapital();
    double labour = supply.effectiveLabour();
    Production.Output output = economy.firm().produce(technology, capital, labour);
    double benefit = economy.labour().benefit();
    double tax = labour > 0 ? benefit * supply.idle() / labour : 0;
    if (tax > 1) {
      benefit = labour / supply.idle();
      tax = 1;
    }
    double wage = output.wage();
    double netWage = (1 - tax) * wage;
    double p = rates.progressivity();
    double wages = wage * labour;
    double base =
        p == 0
            ? wages
            : Budget.taxed(netWage, p) * supply.taxedLabour()
                + Budget.taxed(benefit * wage, p) * supply.taxedIdle();
    double returns =
        output.rentalRate() * capital - economy.budget().depreciation() * supply.capital();
    Accounts accounts = economy.government().balance(rates, output.total(), wages, base, returns);
    return new Prices(
        technology,
        capital,
        labour,
        output.total(),
        output.rentalRate(),
        wage,
        netWage,
        benefit * wage,
        output.profit(),
        accounts);
  }

  public Rates rates() {
    return accounts.rates();
  }

  /** What every household gets alike: the transfer, and its part of the firm's profit. */
  public double lumpSum() {
    return accounts.transfer() + profit;
  }
}
