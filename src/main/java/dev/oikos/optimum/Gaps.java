package dev.oikos.optimum;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * How far a run is from the optimum. All but the Gini's are shares, and NaN is what was not
 * measured.
 *
 * @param types by their positions, for those that were checked
 * @param longRun whether K and the distribution are the run's own means, and not where its policy
 *     leads
 */
public record Gaps(Map<Integer, TypeGaps> types, double capital, double gini, boolean longRun) {
  public static final Gaps NONE = new Gaps(Map.of(), Double.NaN, Double.NaN, false);

  /**
   * One type's.
   *
   * @param policy the mean of |ĉ / optimal ĉ − 1|, and labour the mean of |ℓ − optimal ℓ| over the
   *     optimal mean, where it is chosen
   */
  public record TypeGaps(double policy, double labour, double capital) {}

  /** The largest of the types'. */
  public double worst(ToDoubleFunction<TypeGaps> gap) {
    return types.values().stream().mapToDouble(gap).reduce(Gaps::worse).orElse(Double.NaN);
  }

  /** The worse of each gap, in this stretch and another. */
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

  /** What is unknown anywhere is unknown. */
  private static double worse(double one, double other) {
    return Double.isNaN(one) || Math.abs(one) >= Math.abs(other) ? one : other;
  }
}
