package dev.oikos.economy.summary;

import static dev.oikos.economy.summary.EconomyFigures.ASSETS;
import static dev.oikos.economy.summary.EconomyFigures.BY_AGE;
import static dev.oikos.economy.summary.EconomyFigures.BY_FIFTH;
import static dev.oikos.economy.summary.EconomyFigures.GINI;
import static dev.oikos.economy.summary.EconomyFigures.LAW_OF_MOTION;
import static dev.oikos.economy.summary.EconomyFigures.MOMENTS;
import static dev.oikos.economy.summary.EconomyFigures.MOMENTS_HP;
import static dev.oikos.economy.summary.EconomyFigures.MPC;
import static dev.oikos.economy.summary.EconomyFigures.NEIGHBOUR_CORRELATION;

import dev.oikos.economy.Model;
import dev.oikos.economy.results.Tables;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figures;
import dev.oikos.solving.grade.EventGaps;
import dev.oikos.solving.grade.Evidence;
import dev.oikos.solving.optimum.Gaps;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the keys of a summary whose figures were held against no right answer. */
public final class Unchecked {
  /** The impulse response has a table of its own, and no key in the summary. */
  public static final String IMPULSE = "impulse";

  /**
   * Where K is right, so are these, since they follow from it through the firm and the budgets. The
   * estates do not, since they depend on who holds it.
   */
  private static final Set<String> WITH_CAPITAL =
      Stream.concat(
              Stream.of(ASSETS, "saving_rate"),
              Tables.AGGREGATES.figures().stream()
                  .map(Figure::key)
                  .filter(key -> !key.equals("estates")))
          .collect(Collectors.toSet());

  private Unchecked() {}

  /**
   * An exact solution covers every figure but the likeness of neighbours, and the effects on
   * decades with few households. Without one, the means of rules that are given need no check,
   * since they are simulated as they stand.
   *
   * @param means the run's figures that are means of its periods, or effects of its events
   */
  static List<String> of(Evidence evidence, Figures means) {
    Model model = evidence.settings().model();
    boolean solved = evidence.basis() instanceof Evidence.Solved;
    boolean learners = model.learners().length > 0;
    List<String> keys = new ArrayList<>();
    for (Figure figure : EconomyFigures.overall(false, false)) {
      String key = figure.key();
      boolean unchecked =
          solved
              ? key.equals(NEIGHBOUR_CORRELATION)
              : learners ? !checked(key, evidence) : figure.isEffect();
      if (unchecked && Double.isFinite(means.get(key))) {
        keys.add(key);
      }
    }
    if (solved) {
      Set<Integer> promised = model.hasLife() ? EventGaps.promisedDecades(model) : Set.of();
      Summary.byAge(means).keySet().stream()
          .filter(age -> !promised.contains(age))
          .forEach(age -> keys.add(BY_AGE + "." + age));
    } else {
      Stream.of(BY_FIFTH, BY_AGE).filter(key -> !means.part(key).isEmpty()).forEach(keys::add);
      if (learners && model.economy().technology().spread() > 0) {
        keys.addAll(List.of(LAW_OF_MOTION, MOMENTS, MOMENTS_HP));
      }
    }
    if (evidence.benchmarks().impulseIsUnchecked()) {
      keys.add(IMPULSE);
    }
    return keys;
  }

  private static boolean checked(String key, Evidence evidence) {
    Gaps gaps = evidence.gaps();
    if (WITH_CAPITAL.contains(key)) {
      return Double.isFinite(gaps.capital()) || evidence.judgedByEulerError();
    }
    return (key.equals(GINI) && Double.isFinite(gaps.gini()))
        || (key.equals(MPC) && Double.isFinite(gaps.mpc()));
  }
}
