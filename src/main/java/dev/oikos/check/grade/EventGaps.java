package dev.oikos.check.grade;

import dev.oikos.check.measures.WelfareEffects;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.runtime.observers.Decades;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * How far the effects of a run's events are from the exact ones.
 *
 * @param path the largest gap in the effect on K over all periods, as a share of K
 * @param largestChange the largest exact effect on K, likewise
 */
public record EventGaps(
    double path, double largestChange, WelfareEffects run, WelfareEffects exact) {
  /** A gap may always be this share of the effect itself. */
  private static final double SHARE = 0.05;

  private static final double LEAST_SHARE_OF_A_DECADE = 0.02;

  /** A gap, and the most that the grade good promises for it. */
  record Allowed(double gap, double most) {
    double ratio() {
      return Math.abs(gap) / most;
    }
  }

  Allowed ofPath() {
    return new Allowed(path, Math.max(0.0005, SHARE * largestChange));
  }

  Allowed ofWelfare() {
    return welfare(run.overall(), exact.overall(), 0.002);
  }

  /** The gap of the fifth, or else of the type, that takes most of what it is allowed. */
  Allowed ofWorstGroup(Function<WelfareEffects, List<Double>> groups) {
    List<Double> own = groups.apply(run);
    return IntStream.range(0, own.size())
        .filter(group -> !own.get(group).isNaN())
        .mapToObj(group -> welfare(own.get(group), groups.apply(exact).get(group), 0.004))
        .max(Comparator.comparingDouble(Allowed::ratio))
        .orElse(new Allowed(Double.NaN, 1));
  }

  /** The first ages of the decades that hold enough households for their effects to be promised. */
  public static Set<Integer> promisedDecades(Model model) {
    Map<Integer, Double> shares = new HashMap<>();
    for (int type = 0; type < model.types().size(); type++) {
      Life life = Objects.requireNonNull(model.life(type));
      double[] own = life.shares();
      for (int age = life.firstAge(); age <= life.lastAge(); age++) {
        shares.merge(
            Decades.holding(age),
            own[life.position(age)] * model.types().get(type).members() / model.households(),
            Double::sum);
      }
    }
    shares.values().removeIf(share -> share < LEAST_SHARE_OF_A_DECADE);
    return shares.keySet();
  }

  /** The gap of the promised decade that takes most of what it is allowed. */
  Allowed ofWorstDecade(Model model) {
    return run.byAge().keySet().stream()
        .filter(promisedDecades(model)::contains)
        .map(
            decade ->
                welfare(
                    run.byAge().getOrDefault(decade, Double.NaN),
                    exact.byAge().getOrDefault(decade, Double.NaN),
                    0.005))
        .filter(gap -> !Double.isNaN(gap.gap))
        .max(Comparator.comparingDouble(Allowed::ratio))
        .orElse(new Allowed(0, 1));
  }

  Allowed ofNewborn() {
    return welfare(run.newborn(), exact.newborn(), 0.005);
  }

  private static Allowed welfare(double own, double right, double least) {
    return new Allowed(own - right, Math.max(least, SHARE * Math.abs(right)));
  }
}
