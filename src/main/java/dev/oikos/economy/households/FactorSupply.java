package dev.oikos.economy.households;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Life;
import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Supply;
import dev.oikos.economy.TaxBase;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Portable;
import java.util.function.IntToDoubleFunction;

/** Adds up the capital κ k and the labour λ e ℓ that households bring to a period's markets. */
public final class FactorSupply {
  private FactorSupply() {}

  /**
   * The sums over the members of one economy.
   *
   * @param rates the period's, on which the bases of its taxes depend
   */
  public static Supply of(BlockMembers households, int economy, EventTime time, Rates rates) {
    int from = economy * households.members();
    double p = rates.progressivity();
    Supply.Builder own =
        households.alike() && p == 0 ? ofAlike(households, from) : ofVaried(households, from, p);
    double lambda = households.factor(Column.LABOUR_PRODUCTIVITY, time);
    return own.scale(
            MarketSum.EFFECTIVE_CAPITAL, households.factor(Column.CAPITAL_PRODUCTIVITY, time))
        .scale(MarketSum.Unit.LABOUR, lambda)
        .scale(MarketSum.Unit.TAXED_LABOUR, Budget.taxed(lambda, p))
        .build()
        .withBases(households.levies(), base -> held(households, from, base, rates));
  }

  private static double held(BlockMembers households, int from, TaxBase.Holding base, Rates rates) {
    double[] capitals = households.state().get(Column.CAPITAL);
    double sum = 0;
    for (int row = from; row < from + households.members(); row++) {
      sum += households.weight(row) * base.of(rates, capitals[row]);
    }
    return sum;
  }

  private static Supply.Builder ofVaried(BlockMembers households, int from, double p) {
    double[] capitals = households.state().get(Column.CAPITAL);
    double[] hours = households.state().get(Column.LABOUR);
    IntToDoubleFunction kappas = households.trait(Column.CAPITAL_PRODUCTIVITY);
    IntToDoubleFunction lambdas = households.trait(Column.LABOUR_PRODUCTIVITY);
    IntToDoubleFunction shocks = households.trait(Column.PRODUCTIVITY_SHOCK);
    boolean chosen = households.economy().labourIsChosen();
    double effectiveCapital = 0, effectiveLabour = 0, capital = 0, idle = 0, unemployed = 0;
    double taxedLabour = 0, taxedIdle = 0, retired = 0, pensionable = 0, taxedPensionable = 0;
    Life life = households.life();
    boolean ageing = life.ends();
    double[] ages = ageing ? households.state().get(Column.AGE) : new double[0];
    for (int row = from; row < from + households.members(); row++) {
      double weight = households.weight(row);
      capital += weight * capitals[row];
      effectiveCapital += weight * capitals[row] * kappas.applyAsDouble(row);
      double lasting = lambdas.applyAsDouble(row);
      if (ageing && life.retired(ages[row])) {
        retired += weight;
        pensionable += weight * lasting;
        taxedPensionable += weight * Budget.taxed(lasting, p);
        continue;
      }
      double shock = shocks.applyAsDouble(row);
      double passing = ageing ? life.productivity(ages[row], 1, shock) : shock;
      double lambda = weight * lasting * passing;
      effectiveLabour += lambda * hours[row];
      boolean jobless = hours[row] == 0 && !chosen;
      if (jobless) {
        unemployed += weight;
        idle += lambda;
      }
      if (p != 0) {
        double own = lasting * passing;
        double taxed = weight * Budget.taxed(jobless ? own : own * hours[row], p);
        taxedLabour += jobless ? 0 : taxed;
        taxedIdle += jobless ? taxed : 0;
      }
    }
    return Supply.NONE
        .change()
        .set(MarketSum.EFFECTIVE_CAPITAL, effectiveCapital)
        .set(MarketSum.EFFECTIVE_LABOUR, effectiveLabour)
        .set(MarketSum.CAPITAL, capital)
        .set(MarketSum.IDLE, idle)
        .set(MarketSum.UNEMPLOYED, unemployed)
        .set(MarketSum.TAXED_LABOUR, taxedLabour)
        .set(MarketSum.TAXED_IDLE, taxedIdle)
        .set(MarketSum.RETIRED, retired)
        .set(MarketSum.PENSIONABLE, pensionable)
        .set(MarketSum.TAXED_PENSIONABLE, taxedPensionable);
  }

  /**
   * The sums of households that are alike, under a flat tax, with their productivities factored
   * out.
   */
  private static Supply.Builder ofAlike(BlockMembers households, int from) {
    int to = from + households.members();
    double capital = Portable.sum(households.state().get(Column.CAPITAL), from, to);
    double labour = Portable.sum(households.state().get(Column.LABOUR), from, to);
    double unemployed = 0;
    if (!households.economy().labourIsChosen()) {
      double hours = households.economy().labour().hoursOr(0);
      double employed = Math.rint(labour / hours);
      unemployed = households.members() - employed;
      labour = employed * hours;
    }

    double lambda = households.type().labourProductivity();
    return Supply.NONE
        .change()
        .set(MarketSum.EFFECTIVE_CAPITAL, households.type().capitalProductivity() * capital)
        .set(MarketSum.EFFECTIVE_LABOUR, lambda * labour)
        .set(MarketSum.CAPITAL, capital)
        .set(MarketSum.IDLE, lambda * unemployed)
        .set(MarketSum.UNEMPLOYED, unemployed);
  }
}
