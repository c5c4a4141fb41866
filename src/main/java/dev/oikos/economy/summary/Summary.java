package dev.oikos.economy.summary;

import com.google.gson.annotations.JsonAdapter;
import dev.oikos.economy.measures.LawOfMotion;
import dev.oikos.economy.measures.Moments;
import dev.oikos.economy.measures.RestingState;
import dev.oikos.error.BadInputException;
import dev.oikos.output.store.RunFolder;
import dev.oikos.solving.grade.Benchmarks;
import dev.oikos.solving.grade.EulerAccuracy;
import dev.oikos.solving.grade.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * {@code summary.json}. Means are over the periods after the burn-in. What does not apply, or was
 * not measured, is null in the file; here such a number is NaN.
 *
 * @param householdsSampled how many rows {@code households.csv} has
 * @param figures the run's plain numbers, each of which has a key of its own in the file
 * @param check null if nobody learns
 * @param welfareEffectByFifth {@link Figure#WELFARE_EFFECT} for each fifth of the households,
 *     ranked by their capital when the first event became known, with the poorest first; empty
 *     without events
 * @param events a sentence for each event
 * @param momentsHp the moments after the Hodrick-Prescott filter
 * @param exact null if the scenario has no exact solution
 * @param before the means before the first news of an event; see {@link ReportedPeriods}
 * @param after the means once the economy has had time to settle after the last event
 * @param unchecked the keys of the figures that were held against no right answer
 * @param welfareEffectByAge the same effect for each decade of age at the first news, by its first
 *     age; empty unless households age
 */
@JsonAdapter(SummaryJson.class)
public record Summary(
    int format,
    String status,
    String scenario,
    long seed,
    int households,
    int householdsSampled,
    long periods,
    long burnIn,
    @Nullable String algorithm,
    Map<Figure, Double> figures,
    LawOfMotion lawOfMotion,
    EulerAccuracy eulerError,
    RestingState.@Nullable Point restingPoint,
    Benchmarks.@Nullable Optimum optimum,
    Verdict accuracy,
    List<TypeSummary> types,
    List<String> warnings,
    Timing timing,
    @Nullable Check check,
    List<Double> welfareEffectByFifth,
    List<RecordedMean> recorded,
    List<String> events,
    @Nullable Moments moments,
    @Nullable Moments momentsHp,
    @Nullable Estimates exact,
    @Nullable Estimates standardError,
    @Nullable Estimates before,
    @Nullable Estimates after,
    List<String> unchecked,
    Map<Integer, Double> welfareEffectByAge) {
  /** At most this many of the names that plug-ins record reach the summary, report and metrics. */
  public static final int MOST_RECORDED = 50;

  /** A file leaves the effects by age out where there are none. */
  public Summary {
    welfareEffectByAge = Objects.requireNonNullElse(welfareEffectByAge, Map.of());
  }

  /** Whether households' assets differ from the firm's capital by a public debt. */
  public boolean hasPublicDebt() {
    return Math.abs(get(Figure.PUBLIC_DEBT)) > 0;
  }

  /** Reads the summary of a complete run. */
  public static Summary read(RunFolder folder) {
    if (!folder.status().complete()) {
      Path path = folder.path();
      throw new BadInputException(
          "The run in " + path + " is not complete. Finish it with: oikos resume " + path);
    }
    return folder.readSummary(Summary.class);
  }

  public double get(Figure figure) {
    return figures.getOrDefault(figure, Double.NaN);
  }

  /** Its own figures, in the form that {@link #exact} and {@link #standardError} have. */
  public Estimates estimates() {
    List<Estimates.TypeEstimates> own =
        types.stream().map(type -> new Estimates.TypeEstimates(type.name, type.figures)).toList();
    return new Estimates(
        figures, welfareEffectByFifth, welfareEffectByAge, own, null, before, after);
  }

  /**
   * One of its standard errors; NaN if that could not be told. A summary without any is of an exact
   * solution or from an older release, and has errors of 0.
   */
  public double error(ToDoubleFunction<Estimates> figure) {
    return standardError == null ? 0 : figure.applyAsDouble(standardError);
  }

  /** The mean of what a plug-in recorded under a name. */
  public record RecordedMean(String name, double mean) {}

  /**
   * The results of one type of household.
   *
   * @param namedByEvent whether some event applies to this type alone
   */
  @JsonAdapter(SummaryJson.class)
  public record TypeSummary(
      String name,
      String behaviour,
      int households,
      Map<TypeFigure, Double> figures,
      boolean namedByEvent) {
    public double get(TypeFigure figure) {
      return figures.getOrDefault(figure, Double.NaN);
    }
  }

  /**
   * How far the run's outcomes are from those of the optimal policy; see {@link
   * dev.oikos.solving.optimum.Gaps}.
   *
   * @param types the names of the types that were checked
   * @param pathGap the largest gap in the events' effect on K, as a share of the largest exact
   *     effect
   * @param welfareGap the run's welfare effect less the exact one
   */
  public record Check(
      double capitalGap,
      double giniGap,
      double labourGap,
      List<String> types,
      double mpcGap,
      double pathGap,
      double welfareGap) {}

  /** Wall-clock time, without the time between a stop and its resumption. */
  public record Timing(
      double trainSeconds,
      long updates,
      double simulateSeconds,
      double householdStepsPerSecond,
      double checkpointSeconds,
      int checkpoints,
      int recoveries,
      double bytesPerPeriod) {
    public static final Timing UNKNOWN =
        new Timing(Double.NaN, 0, Double.NaN, Double.NaN, Double.NaN, 0, 0, Double.NaN);
  }
}
