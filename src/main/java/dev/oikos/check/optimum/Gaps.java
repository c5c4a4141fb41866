package dev.oikos.check.optimum;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * How far a run is from the optimum. The gap in the Gini is a difference, and all others are
 * relative. A gap that was not measured is NaN.
 *
 * @param types the gaps of each type that was checked, by the type's position
 * @param longRun true if the gaps in K and the Gini are those of the run's own means; false if they
 *     are those of where its policy leads
 */
public record Gaps(Map<Integer, TypeGaps> types, double capital, double gini, boolean longRun) {
  public static final Gaps NONE = new Gaps(Map.of(), Double.NaN, Double.NaN, false);

  /**
   * The gaps of one type.
   *
   * @param policy the mean of |ĉ / optimal ĉ − 1|
   * @param labour where hours are chosen, the mean of |ℓ − optimal ℓ| divided by the mean of
   *     optimal ℓ
   * @param capital the relative gap in the type's mean capital
   */
  public record TypeGaps(double policy, double labour, double capital) {}

  /** Returns the types' gap that is furthest from zero, with its sign. */
  public double worst(ToDoubleFunction<TypeGaps> gap) {
    return types.values().stream().mapToDouble(gap).reduce(Gaps::worse).orElse(Double.NaN);
  }

  /** Combines these gaps with those of another stretch, keeping the worse of each pair. */
  Gaps with(Gaps other) {
    Map<Integer, TypeGaps> both = new TreeMap<>(types);
    other.types.forEach(
        (type, gaps) ->
            both.merge(
                type,
                gaps,
                (a, b) ->
                    new TypeGaps(
                        worse(a.policy, b.policy),
                        worse(a.labour, b.labour),
                        worse(a.capital, b.capital))));
    return new Gaps(both, worse(capital, other.capital), worse(gini, other.gini), longRun);
  }

  /** Returns the gap that is further from zero, or NaN if either was not measured. */
  private static double worse(double one, double other) {
    return Double.isNaN(one) || Math.abs(one) >= Math.abs(other) ? one : other;
  }
}
