package dev.oikos.solving.grade;

import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.observers.Decades;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * How far the effects of a run's events are from the exact ones.
 *
 * @param path the largest gap in the effect on K over all periods, as a share of K
 * @param largestChange the largest exact effect on K, as a share of K
 */
public record EventGaps(
    double path, double largestChange, WelfareEffects run, WelfareEffects exact) {
  /** A gap may always be this share of the effect itself. */
  private static final double SHARE = 0.05;

  private static final double LEAST_SHARE_OF_A_DECADE = 0.02;
  private static final DoubleFunction<String> POINTS =
      size -> TextFormat.places(100 * size, 2) + " points";

  /** What the grade good promises for each effect. */
  List<Criterion> criteria(Model model, Evidence.Blur blur) {
    DoubleFunction<String> ofChange =
        size ->
            largestChange < 0.01
                ? TextFormat.percent(size) + " of K"
                : TextFormat.percent(size / largestChange) + " of its largest change";
    double most = Math.max(0.0005, SHARE * largestChange);
    List<Criterion> all = new ArrayList<>();
    all.add(Criterion.inEffect("K's path by %s", ofChange, path, most, blur.path()));
    all.add(worst("welfare by %s", 0.002, blur, own -> List.of(own.overall())));
    all.add(worst("a fifth's welfare by up to %s", 0.004, blur, WelfareEffects::byFifth));
    if (model.hasLife()) {
      List<Integer> ages = promisedDecades(model).stream().sorted().toList();
      Criterion decade =
          worst(
              "a decade's welfare by up to %s",
              0.005,
              blur,
              own -> ages.stream().map(age -> own.byAge().getOrDefault(age, Double.NaN)).toList());
      all.add(decade.measured() ? decade : Criterion.inEffect(decade.text(), POINTS, 0, 1, 0));
      all.add(worst("the newborn's by %s", 0.005, blur, own -> List.of(own.newborn())));
    }
    if (model.types().size() > 1) {
      all.add(worst("a type's welfare by up to %s", 0.004, blur, WelfareEffects::byType));
    }
    return all;
  }

  /**
   * Of the gaps in some effects on welfare, the one that takes most of what it is allowed; NaN if
   * none could be measured.
   *
   * @param least the gap that is allowed however small an effect is
   */
  private Criterion worst(
      String text, double least, Evidence.Blur blur, Function<WelfareEffects, List<Double>> parts) {
    List<Criterion> gaps = new ArrayList<>();
    List<Double> errors = parts.apply(blur.welfare());
    List<Double> rights = parts.apply(exact);
    for (double found : parts.apply(run)) {
      double right = rights.get(gaps.size());
      double noise = gaps.size() < errors.size() ? errors.get(gaps.size()) : Double.NaN;
      double most = Math.max(least, SHARE * Math.abs(right));
      gaps.add(Criterion.inEffect(text, POINTS, found - right, most, noise));
    }
    return gaps.stream()
        .filter(Criterion::measured)
        .max(Comparator.comparingDouble(each -> Math.abs(each.error()) / each.fair()))
        .orElse(Criterion.inEffect(text, POINTS, Double.NaN, 1, Double.NaN));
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
}
