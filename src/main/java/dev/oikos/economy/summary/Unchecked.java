package dev.oikos.economy.summary;

import dev.oikos.economy.Model;
import dev.oikos.solving.grade.EventGaps;
import dev.oikos.solving.grade.Evidence;
import dev.oikos.solving.optimum.Gaps;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lists the keys of a summary whose figures were held against no right answer. */
public final class Unchecked {
  public static final String BY_FIFTH = "welfare_effect_by_fifth";
  public static final String BY_AGE = "welfare_effect_by_age";
  public static final String MOMENTS = "moments";
  public static final String LAW_OF_MOTION = "law_of_motion";

  /** The impulse response has a table of its own, and no key in the summary. */
  public static final String IMPULSE = "impulse";

  /** Where K is right, so are these, since they follow from it through the firm and the budgets. */
  private static final Set<Figure> WITH_CAPITAL =
      EnumSet.of(
          Figure.MEAN_AGGREGATE_CAPITAL,
          Figure.MEAN_AGGREGATE_LABOUR,
          Figure.MEAN_OUTPUT,
          Figure.MEAN_CONSUMPTION,
          Figure.NET_RETURN,
          Figure.LABOUR_TAX,
          Figure.TRANSFER,
          Figure.SAVING_RATE,
          Figure.PENSION,
          Figure.PAYROLL_TAX,
          Figure.MEAN_ASSETS,
          Figure.PUBLIC_DEBT,
          Figure.INTEREST,
          Figure.DEFICIT);

  private Unchecked() {}

  /**
   * An exact solution covers every figure but the likeness of neighbours, and the effects on
   * decades with few households. Without one, the means of rules that are given need no check,
   * since they are simulated as they stand.
   *
   * @param means the run's figures that are means of its periods, or effects of its events
   */
  static List<String> of(Evidence evidence, Estimates means) {
    List<String> keys = new ArrayList<>(ofSummary(evidence, means));
    if (evidence.benchmarks().impulseIsUnchecked()) {
      keys.add(IMPULSE);
    }
    return keys;
  }

  private static List<String> ofSummary(Evidence evidence, Estimates means) {
    Model model = evidence.settings().model();
    if (evidence.basis() instanceof Evidence.Solved) {
      Set<Integer> promised = model.hasLife() ? EventGaps.promisedDecades(model) : Set.of();
      return Stream.concat(
              Stream.of(Figure.NEIGHBOUR_CORRELATION)
                  .filter(figure -> Double.isFinite(means.get(figure)))
                  .map(Figure::toString),
              means.welfareEffectByAge().keySet().stream()
                  .filter(age -> !promised.contains(age))
                  .sorted()
                  .map(Unchecked::ofDecade))
          .toList();
    }
    boolean learners = model.learners().length > 0;
    List<String> keys = new ArrayList<>();
    for (Figure figure : Figure.values()) {
      if (Double.isFinite(means.get(figure))
          && (learners ? !checked(figure, evidence) : figure.needsEvents())) {
        keys.add(figure.toString());
      }
    }
    if (!means.welfareEffectByFifth().isEmpty()) {
      keys.add(BY_FIFTH);
    }
    if (!means.welfareEffectByAge().isEmpty()) {
      keys.add(BY_AGE);
    }
    if (learners && model.economy().technology().spread() > 0) {
      keys.addAll(List.of(LAW_OF_MOTION, MOMENTS, "moments_hp"));
    }
    return keys;
  }

  /** The key of the welfare effect on one decade, given its first age. */
  public static String ofDecade(int age) {
    return BY_AGE + "." + age;
  }

  private static boolean checked(Figure figure, Evidence evidence) {
    Gaps gaps = evidence.gaps();
    if (WITH_CAPITAL.contains(figure)) {
      return Double.isFinite(gaps.capital()) || evidence.judgedByEulerError();
    }
    return (figure == Figure.GINI_CAPITAL && Double.isFinite(gaps.gini()))
        || (figure == Figure.MPC && Double.isFinite(gaps.mpc()));
  }
}
