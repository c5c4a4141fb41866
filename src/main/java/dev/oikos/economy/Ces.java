package dev.oikos.economy;

import dev.oikos.behaviour.Firm;
import dev.oikos.behaviour.Parameters;
import dev.oikos.util.numeric.Portable;

/**
 * A firm with a constant elasticity of substitution σ: Y = A (α K^ρ + (1−α) L^ρ)^(1/ρ), with ρ = 1
 * − 1/σ.
 */
public final class Ces implements Firm {
  private double share;
  private double power;

  @Override
  public void configure(Parameters parameters) {
    share = CobbDouglas.share(parameters);
    double elasticity =
        parameters.number("elasticity", 1, 0.05, 20, "of substitution between capital and labour");
    power = 1 - 1 / elasticity;
  }

  /**
   * With the larger term taken out, so that it neither overflows nor loses its digits near σ = 1.
   */
  @Override
  public double output(double capital, double labour, double technology) {
    double ratio = Portable.log(capital / labour);
    return technology
        * (power * ratio > 0 ? capital * mix(1 - share, -ratio) : labour * mix(share, ratio));
  }

  private double mix(double weight, double logRatio) {
    return Portable.exp(
        power == 0
            ? weight * logRatio
            : StrictMath.log1p(weight * StrictMath.expm1(power * logRatio)) / power);
  }

  @Override
  public double rentalRate(double capital, double labour, double technology, double output) {
    return share * technology * Portable.pow(output / technology / capital, 1 - power);
  }

  @Override
  public double wage(double capital, double labour, double technology, double output) {
    return (1 - share) * technology * Portable.pow(output / technology / labour, 1 - power);
  }
}
