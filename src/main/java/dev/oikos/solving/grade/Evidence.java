package dev.oikos.solving.grade;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Model;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Stretch;
import dev.oikos.solving.optimum.Comparison;
import dev.oikos.solving.optimum.Gaps;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that was measured of a run in order to grade it.
 *
 * @param basis what the gaps were measured against
 * @param untrained the variables that learners saw outside the range that they were trained on
 * @param prices worked out only when asked for, since few grades need them
 */
public record Evidence(
    Settings settings,
    Gaps gaps,
    Basis basis,
    EulerAccuracy euler,
    AroundChanges transition,
    Benchmarks benchmarks,
    BindingLimits limits,
    List<String> untrained,
    Blur blur,
    Supplier<MeanPrices> prices) {
  /** The right answer that a run was held against. */
  public sealed interface Basis {}

  /**
   * The exact solution.
   *
   * @param events null if there are none
   */
  public record Solved(@Nullable EventGaps events) implements Basis {}

  /**
   * The optimum under a forecast of the run's own prices, in each regime.
   *
   * @param whyNotSolved a clause that follows "because"
   * @param unchecked a stretch of each regime that was not compared with its optimum
   */
  public record UnderForecast(String whyNotSolved, List<Stretch> unchecked) implements Basis {}

  /**
   * How learners act around the changes that they foresee.
   *
   * @param meanError the mean Euler error from each announcement until just after its changes
   * @param justBefore the largest mean Euler error of a period just before such a change
   * @param newsUnseen whether there is such a change, and the policy observes no news
   */
  public record AroundChanges(double meanError, double justBefore, boolean newsUnseen) {}

  /**
   * How far the reported figures can be off although the policy is right. Where there are means
   * both before and after events, each number is the larger of the two.
   *
   * @param errors the standard errors of the means, in the units of their gaps
   * @param drift how far each mean moved from the first half of its periods to the second, in the
   *     units of its gap
   * @param welfare the standard errors of the welfare effects
   * @param path the largest standard error of the events' effect on K, as a share of K
   */
  public record Blur(Gaps errors, Gaps drift, WelfareEffects welfare, double path) {}

  /** Means after the burn-in. */
  public record MeanPrices(double rentalRate, double capital, Rates rates) {
    /** The gross return on one more unit than some capital, with some κ. */
    double marginalReturn(Model model, double kappa, double held) {
      return model.economy().budget().marginalReturn(rates, kappa * rentalRate, held);
    }
  }

  Model model() {
    return settings.model();
  }

  /** The gaps in the effects of events, if there are events and an exact path. */
  public Optional<EventGaps> events() {
    return Optional.ofNullable(basis instanceof Solved solved ? solved.events : null);
  }

  /**
   * Whether K is judged by the signed Euler error. Where a type has no risk, K settles where its β
   * R is one, and without an exact solution that error tells how far from there the run is.
   */
  public boolean judgedByEulerError() {
    return basis instanceof UnderForecast
        && !Comparison.representative(settings)
        && IntStream.of(model().learners()).anyMatch(type -> !model().atRisk(type));
  }

  /** The names of the types that were compared with their optimum. */
  public List<String> checkedTypes() {
    return gaps.types().keySet().stream().map(type -> model().types().get(type).name()).toList();
  }
}
