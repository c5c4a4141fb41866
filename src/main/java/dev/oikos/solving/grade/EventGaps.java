package dev.oikos.solving.grade;

import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.observers.Decades;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /**
   * A gap, and the most that the grade good promises for it.
   *
   * @param noise the standard error of the run's figure; NaN if that is not known
   */
  record Allowed(double gap, double most, double noise) {
    double ratio() {
      return Math.abs(gap) / most;
    }
  }

  Allowed ofPath(double noise) {
    return new Allowed(path, Math.max(0.0005, SHARE * largestChange), noise);
  }

  Allowed ofWelfare(WelfareEffects errors) {
    return welfare(WelfareEffects::overall, errors, 0.002);
  }

  Allowed ofWorstFifth(WelfareEffects errors) {
    return worst(
        IntStream.range(0, run.byFifth().size())
            .mapToObj(fifth -> welfare(all -> all.ofFifth(fifth), errors, 0.004)));
  }

  Allowed ofWorstType(WelfareEffects errors) {
    return worst(
        IntStream.range(0, run.byType().size())
            .mapToObj(type -> welfare(all -> all.ofType(type), errors, 0.004)));
  }

  /** The gap that takes most of what it is allowed; NaN if none could be measured. */
  private static Allowed worst(Stream<Allowed> gaps) {
    return gaps.filter(each -> !Double.isNaN(each.gap))
        .max(Comparator.comparingDouble(Allowed::ratio))
        .orElse(new Allowed(Double.NaN, 1, Double.NaN));
  }

  /** The first ages of the decades that hold enough households for their effects to be promised. */
  public static Set<Integer> promisedDecades(Model model) {
    Map<Integer, Double> shares = new HashMap<>();
    for (int type = 0; type < model.types().size(); type++) {
      Life life = model.life(type);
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

  /** The worst gap of the promised decades. */
  Allowed ofWorstDecade(Model model, WelfareEffects errors) {
    Allowed worst =
        worst(
            promisedDecades(model).stream()
                .sorted()
                .map(
                    age ->
                        welfare(all -> all.byAge().getOrDefault(age, Double.NaN), errors, 0.005)));
    return Double.isNaN(worst.gap) ? new Allowed(0, 1, 0) : worst;
  }

  Allowed ofNewborn(WelfareEffects errors) {
    return welfare(WelfareEffects::newborn, errors, 0.005);
  }

  private Allowed welfare(
      ToDoubleFunction<WelfareEffects> figure, WelfareEffects errors, double least) {
    double right = figure.applyAsDouble(exact);
    return new Allowed(
        figure.applyAsDouble(run) - right,
        Math.max(least, SHARE * Math.abs(right)),
        figure.applyAsDouble(errors));
  }
}
