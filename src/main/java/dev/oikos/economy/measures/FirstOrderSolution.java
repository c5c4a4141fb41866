package dev.oikos.economy.measures;

import static org.apache.commons.math3.linear.MatrixUtils.createColumnRealMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;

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
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The first-order solution for one household that chooses its labour under AR(1) technology.
 *
 * <p>With y = (log k′, log ℓ′), the two first-order conditions are linearised as A y₊ + B y + C y₋
 * + D z₊ + E z = 0 by central differences, and y = P y₋ + Q z is found by time iteration on P.
 */
public record FirstOrderSolution(Economy economy, TypeSpec household, SteadyState steady) {
  private static final double STEP = 1e-5;

  // The conditions take a vector of eight deviations from the steady state: the pair (log
  // k, log ℓ) as chosen in the last period, this one and the next, and then z and z₊.
  // These constants say where each pair begins.
  private static final int PAST = 0;
  private static final int NOW = 2;
  private static final int NEXT = 4;
  private static final int SHOCK = 6;

  /** Returns the impulse response to a shock to log technology in period 0. */
  public List<Response> impulse(Technology.Ar1 process, double shock) {
    RealMatrix a = jacobian(NEXT);
    RealMatrix b = jacobian(NOW);
    RealMatrix c = jacobian(PAST);
    RealMatrix p = createRealMatrix(2, 2);
    for (int round = 0; round < 20_000; round++) {
      p = solve(b.add(a.multiply(p)), c);
    }
    double rho = process.persistence();
    RealMatrix shockLoading =
        jacobian(SHOCK).multiply(createColumnRealMatrix(new double[] {1, rho}));
    RealMatrix q = solve(b.add(a.multiply(p)).add(a.scalarMultiply(rho)), shockLoading);
    List<Response> responses = new ArrayList<>();
    double[] past = new double[2];
    double z = 100 * shock;
    for (int period = 0; period < Response.PERIODS; period++) {
      double[] chosen = p.operate(past);
      for (int i = 0; i < 2; i++) {
        chosen[i] += q.getEntry(i, 0) * z;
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
  private RealMatrix jacobian(int first) {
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
    return createRealMatrix(jacobian);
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
    double spending = prices.accounts().spending();
    double wealth = economy.budget().meanWealth(prices.output(), spending, capital(x, pair));
    return wealth - capital(x, pair + 2);
  }

  private double capital(double[] x, int pair) {
    return steady.capital() * Portable.exp(x[pair]);
  }

  private double labour(double[] x, int pair) {
    return steady.labour() * Portable.exp(x[pair + 1]);
  }

  /** −m⁻¹ n. */
  private static RealMatrix solve(RealMatrix matrix, RealMatrix n) {
    double[][] m = matrix.getData();
    double d = -(m[0][0] * m[1][1] - m[0][1] * m[1][0]);
    double[][] inverse = {{m[1][1] / d, -m[0][1] / d}, {-m[1][0] / d, m[0][0] / d}};
    return createRealMatrix(inverse).multiply(n);
  }
}
