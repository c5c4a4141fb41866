package dev.oikos.economy;

import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Portable;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Adds up the capital κ k and the labour λ e ℓ that households bring to a period's markets. */
public final class FactorSupply {
  private FactorSupply() {}

  /**
   * Some households of one type. Their rows run through the members of one economy and then the
   * next.
   */
  public interface Suppliers {
    Economy economy();

    TypeSpec type();

    /** Null if they do not age. */
    @Nullable Life life();

    /** Their capital and labour. */
    Columns state();

    /** How many rows each economy has. */
    int members();

    /** Whether all have their type's productivities, the same weight, and no age. */
    boolean alike();

    /** How many households a row stands for, relative to the other rows. */
    double weight(int row);

    /** Each row's value of a trait, before events scale it. */
    IntToDoubleFunction trait(Column column);

    /** The factor by which the events in force scale a trait. */
    double factor(Column trait, EventTime time);
  }

  /**
   * The sums over the members of one economy.
   *
   * @param p the progressivity of the labour tax, on which its base depends
   */
  public static Supply of(Suppliers households, int economy, EventTime time, double p) {
    int from = economy * households.members();

    Supply own =
        households.alike() && p == 0 ? ofAlike(households, from) : ofVaried(households, from, p);
    double kappa = households.factor(Column.CAPITAL_PRODUCTIVITY, time);
    double lambda = households.factor(Column.LABOUR_PRODUCTIVITY, time);
    return new Supply(
        kappa * own.effectiveCapital(),
        lambda * own.effectiveLabour(),
        own.capital(),
        lambda * own.idle(),
        own.unemployed(),
        Budget.taxed(lambda, p) * own.taxedLabour(),
        Budget.taxed(lambda, p) * own.taxedIdle(),
        new Supply.Retirees(
            own.retirees().households(),
            lambda * own.retirees().pensionable(),
            Budget.taxed(lambda, p) * own.retirees().taxed()),
        Supply.Departures.NONE,
        0);
  }

  private static Supply ofVaried(Suppliers households, int from, double p) {
    double[] capitals = households.state().get(Column.CAPITAL);
    double[] hours = households.state().get(Column.LABOUR);
    IntToDoubleFunction kappas = households.trait(Column.CAPITAL_PRODUCTIVITY);
    IntToDoubleFunction lambdas = households.trait(Column.LABOUR_PRODUCTIVITY);
    IntToDoubleFunction shocks = households.trait(Column.PRODUCTIVITY_SHOCK);
    boolean chosen = households.economy().labourIsChosen();
    double effectiveCapital = 0, effectiveLabour = 0, capital = 0, idle = 0, unemployed = 0;
    double taxedLabour = 0, taxedIdle = 0, retired = 0, pensionable = 0, taxedPensionable = 0;
    Life life = households.life();
    double[] ages = life == null ? new double[0] : households.state().get(Column.AGE);
    for (int row = from; row < from + households.members(); row++) {
      double weight = households.weight(row);
      capital += weight * capitals[row];
      effectiveCapital += weight * capitals[row] * kappas.applyAsDouble(row);
      double lasting = lambdas.applyAsDouble(row);
      if (life != null && life.retired(ages[row])) {
        retired += weight;
        pensionable += weight * lasting;
        taxedPensionable += weight * Budget.taxed(lasting, p);
        continue;
      }
      double passing =
          life == null
              ? shocks.applyAsDouble(row)
              : life.productivity(ages[row], 1, shocks.applyAsDouble(row));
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
    return new Supply(
        effectiveCapital,
        effectiveLabour,
        capital,
        idle,
        unemployed,
        taxedLabour,
        taxedIdle,
        new Supply.Retirees(retired, pensionable, taxedPensionable),
        Supply.Departures.NONE,
        0);
  }

  /** The same under a flat tax, with the productivities taken out of the sums. */
  private static Supply ofAlike(Suppliers households, int from) {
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
    double kappa = households.type().capitalProductivity();
    double lambda = households.type().labourProductivity();
    return new Supply(
        kappa * capital, lambda * labour, capital, lambda * unemployed, unemployed, 0, 0);
  }
}
