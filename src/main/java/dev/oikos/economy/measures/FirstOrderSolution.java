package dev.oikos.economy.measures;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Economy;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Prices;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;

/**
 * The first-order solution for one household that chooses its labour under AR(1) technology.
 *
 * <p>With y = (log k′, log ℓ′), the two first-order conditions are linearised as A y₊ + B y + C y₋
 * + D z₊ + E z = 0 by central differences, and y = P y₋ + Q z is found by time iteration on P.
 */
public final class FirstOrderSolution {
  private static final double STEP = 1e-5;

  // The conditions take a vector of eight deviations from the steady state: the pair (log
  // k, log ℓ) as chosen in the last period, this one and the next, and then z and z₊.
  // These constants say where each pair begins.
  private static final int PAST = 0;
  private static final int NOW = 2;
  private static final int NEXT = 4;
  private static final int SHOCK = 6;

  private final Economy economy;
  private final TypeSpec household;
  private final SteadyState steady;

  public FirstOrderSolution(Economy economy, TypeSpec household, SteadyState steady) {
    this.economy = economy;
    this.household = household;
    this.steady = steady;
  }

  /** Returns the impulse response to a shock to log technology in period 0. */
  public List<Response> impulse(Technology.Ar1 process, double shock) {
    double[][] a = jacobian(NEXT);
    double[][] b = jacobian(NOW);
    double[][] c = jacobian(PAST);
    double[][] shocks = jacobian(SHOCK);
    double[][] p = new double[2][2];
    for (int round = 0; round < 20_000; round++) {
      p = solve(plus(b, times(a, p), 1), c);
    }
    double rho = process.persistence();
    double[][] shockLoading = times(shocks, new double[][] {{1, 0}, {rho, 0}});
    double[][] q = solve(plus(plus(b, times(a, p), 1), a, rho), shockLoading);

    List<Response> responses = new ArrayList<>();
    double[] past = new double[2];
    double z = 100 * shock;
    for (int period = 0; period < Response.PERIODS; period++) {
      double[] chosen = new double[2];
      for (int i = 0; i < 2; i++) {
        chosen[i] = p[i][0] * past[0] + p[i][1] * past[1] + q[i][0] * z;
      }
      // A factor's pay, as a share of output, is also output's elasticity in it.
      Prices rest = steady.prices();
      double paid =
          rest.rentalRate() * rest.capital() * past[0] + rest.wage() * rest.labour() * past[1];
      double output = z + paid / rest.output();
      double invested = steady.capital() * (chosen[0] - economy.budget().undepreciated(past[0]));
      double consumption =
          ((steady.output() - rest.accounts().spending()) * output - invested)
              / steady.consumption();
      responses.add(new Response(output, consumption, past[0], past[1]));
      past = chosen;
      z *= rho;
    }
    return responses;
  }

  /**
   * Returns the derivatives of the two conditions with respect to one pair of arguments, by central
   * differences.
   */
  private double[][] jacobian(int first) {
    double[][] jacobian = new double[2][2];
    for (int column = 0; column < 2; column++) {
      for (int side = -1; side <= 1; side += 2) {
        double[] x = new double[8];
        x[first + column] = side * STEP;
        double[] gaps = conditions(x);
        jacobian[0][column] += side * gaps[0] / (2 * STEP);
        jacobian[1][column] += side * gaps[1] / (2 * STEP);
      }
    }
    return jacobian;
  }

  /** The logs of both {@link FirstOrderConditions}, at deviations from the steady state. */
  private double[] conditions(double[] x) {
    Prices prices = prices(x, NOW, x[SHOCK + 1]);
    double now = consumption(x, PAST, prices(x, PAST, x[SHOCK]));
    HouseholdArrays next =
        HouseholdArrays.ofOne(
                economy,
                household.preferences(),
                prices,
                household.capitalProductivity(),
                household.labourProductivity())
            .with(0, capital(x, NOW), labour(x, NOW), consumption(x, NOW, prices));
    return new double[] {
      Portable.log(FirstOrderConditions.saving(next.effectiveDiscount(0), now, next, 0)),
      Portable.log(FirstOrderConditions.working(next, 0))
    };
  }

  private Prices prices(double[] x, int pair, double z) {
    double capital = capital(x, pair);
    double labour = household.labourProductivity() * labour(x, pair);
    Rates rates = economy.government().rates();
    return Prices.of(
        economy,
        Portable.exp(z),
        Supply.ofOne(household.capitalProductivity() * capital, labour, capital, rates),
        rates);
  }

  private double consumption(double[] x, int pair, Prices prices) {
    return economy
            .budget()
            .meanWealth(prices.output(), prices.accounts().spending(), capital(x, pair))
        - capital(x, pair + 2);
  }

  private double capital(double[] x, int pair) {
    return steady.capital() * Portable.exp(x[pair]);
  }

  private double labour(double[] x, int pair) {
    return steady.labour() * Portable.exp(x[pair + 1]);
  }

  /** −m⁻¹ n. */
  private static double[][] solve(double[][] m, double[][] n) {
    double d = -(m[0][0] * m[1][1] - m[0][1] * m[1][0]);
    return times(new double[][] {{m[1][1] / d, -m[0][1] / d}, {-m[1][0] / d, m[0][0] / d}}, n);
  }

  private static double[][] times(double[][] m, double[][] n) {
    double[][] product = new double[2][2];
    for (int i = 0; i < 4; i++) {
      product[i / 2][i % 2] = m[i / 2][0] * n[0][i % 2] + m[i / 2][1] * n[1][i % 2];
    }
    return product;
  }

  /** m + factor × n. */
  private static double[][] plus(double[][] m, double[][] n, double factor) {
    double[][] sum = new double[2][2];
    for (int i = 0; i < 4; i++) {
      sum[i / 2][i % 2] = m[i / 2][i % 2] + factor * n[i / 2][i % 2];
    }
    return sum;
  }
}
