package dev.oikos.solving.optimum;

import dev.oikos.solving.grid.PolicyErrors;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * How far a run is from the optimum. The gap in the Gini is a difference, and all others are
 * relative. A gap that was not measured is NaN.
 *
 * @param types the gaps of each type that was checked, by the type's position
 */
public record Gaps(Map<Integer, TypeGaps> types, double capital, double gini, double mpc) {
  public static final Gaps NONE = new Gaps(Map.of(), Double.NaN, Double.NaN, Double.NaN);

  /**
   * The gaps of one type.
   *
   * @param policy the mean of |ĉ / optimal ĉ − 1|
   * @param labour where hours are chosen, the mean of |ℓ − optimal ℓ| divided by the mean of
   *     optimal ℓ
   * @param capital the relative gap in the type's mean capital
   */
  public record TypeGaps(double policy, double labour, double capital) {
    private TypeGaps with(TypeGaps other, DoubleBinaryOperator means) {
      double held = means.applyAsDouble(capital, other.capital);
      return new TypeGaps(worse(policy, other.policy), worse(labour, other.labour), held);
    }
  }

  /**
   * The gaps of some types' policies, and those between the means that a run has and the right
   * ones.
   */
  public static Gaps of(Map<Integer, PolicyErrors> errors, LongRunMeans run, LongRunMeans right) {
    Map<Integer, TypeGaps> types = new TreeMap<>();
    errors.forEach(
        (type, own) ->
            types.put(
                type, new TypeGaps(own.ofConsumption(), own.ofHours(), run.typeGap(type, right))));
    return between(types, run, right);
  }

  /**
   * Returns the types' gap that is furthest from zero, with its sign; NaN if any was not measured.
   */
  public double worst(ToDoubleFunction<TypeGaps> gap) {
    return types.values().stream().mapToDouble(gap).reduce(Gaps::worse).orElse(Double.NaN);
  }

  /** The worst gap in a type's mean capital. */
  public double worstCapital() {
    return worst(TypeGaps::capital);
  }

  /** The gaps between two sets of means, with none for any policy. */
  public static Gaps between(LongRunMeans run, LongRunMeans right) {
    Map<Integer, TypeGaps> types = new TreeMap<>();
    for (int type : right.typeCapital().keySet()) {
      types.put(type, new TypeGaps(Double.NaN, Double.NaN, run.typeGap(type, right)));
    }
    return between(types, run, right);
  }

  private static Gaps between(Map<Integer, TypeGaps> types, LongRunMeans run, LongRunMeans right) {
    double capital = run.capital() / right.capital() - 1;
    return new Gaps(types, capital, run.gini() - right.gini(), run.mpc() / right.mpc() - 1);
  }

  /** Combines these gaps with those of another stretch, keeping the worse of each pair. */
  public Gaps with(Gaps other) {
    return with(other, Gaps::worse);
  }

  /**
   * Keeps the worse gaps of the policies alone, where the other stretch's means are not reported.
   */
  public Gaps withPoliciesOf(Gaps other) {
    return with(other, (own, others) -> own);
  }

  private Gaps with(Gaps other, DoubleBinaryOperator means) {
    Map<Integer, TypeGaps> both = new TreeMap<>(types);
    other.types.forEach((type, gaps) -> both.merge(type, gaps, (a, b) -> a.with(b, means)));
    return new Gaps(
        both,
        means.applyAsDouble(capital, other.capital),
        means.applyAsDouble(gini, other.gini),
        means.applyAsDouble(mpc, other.mpc));
  }

  /** Returns the gap that is further from zero, or NaN if either was not measured. */
  private static double worse(double one, double other) {
    return Double.isNaN(one) || Math.abs(one) >= Math.abs(other) ? one : other;
  }
}
