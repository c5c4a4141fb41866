package dev.oikos.economy.summary;

import static dev.oikos.economy.summary.EconomyFigures.BY_AGE;
import static dev.oikos.economy.summary.EconomyFigures.BY_FIFTH;
import static dev.oikos.economy.summary.EconomyFigures.PUBLIC_DEBT;
import static dev.oikos.economy.summary.EconomyFigures.TYPES;

import com.google.gson.annotations.JsonAdapter;
import dev.oikos.economy.measures.LawOfMotion;
import dev.oikos.economy.measures.RestingState;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.SummaryJson;
import dev.oikos.output.summary.Timing;
import dev.oikos.output.summary.Verdict;
import dev.oikos.solving.grade.Benchmarks;
import dev.oikos.solving.grade.EulerAccuracy;
import dev.oikos.util.io.Json;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The {@code summary.json} of the built-in economy. Means are over the periods after the burn-in.
 * What does not apply, or was not measured, is null in the file; here such a number is NaN.
 *
 * @param householdsSampled how many rows {@code households.csv} has
 * @param figures those that {@link EconomyFigures} declares
 * @param check null if nobody learns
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
    Verdict accuracy,
    List<String> warnings,
    List<String> events,
    List<String> unchecked,
    Figures figures,
    List<TypeSummary> types,
    LawOfMotion lawOfMotion,
    EulerAccuracy eulerError,
    @Nullable RestingState restingPoint,
    Benchmarks.@Nullable Optimum optimum,
    @Nullable Check check,
    Timing timing)
    implements RunSummary {

  /**
   * The results of one type of household.
   *
   * @param namedByEvent whether some event applies to this type alone
   */
  @JsonAdapter(SummaryJson.class)
  public record TypeSummary(
      String name, String behaviour, int households, boolean namedByEvent, Figures figures) {
    public double get(String key) {
      return figures.get(key);
    }

    /** The path of one of its figures in the summary. */
    public String[] path(String key) {
      return new String[] {TYPES, name, key};
    }
  }

  /**
   * How far the run's outcomes are from those of the optimal policy.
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

  /** Reads the summary of a complete run. */
  public static Summary read(RunFolder folder) {
    return RunSummary.read(folder, Summary.class);
  }

  /** This summary as its file would be read, with every number among its figures. */
  Summary asWritten() {
    return Json.read(json(), Summary.class);
  }

  /** Whether households' assets differ from the firm's capital by a public debt. */
  public boolean hasPublicDebt() {
    return Math.abs(get(PUBLIC_DEBT)) > 0;
  }

  /** The figures that have keys of their own, as this run shows them. */
  public List<Figure> declared() {
    return EconomyFigures.overall(households == 1, hasPublicDebt());
  }

  /** The welfare effect on each fifth, with the poorest first; empty without events. */
  public List<Double> welfareEffectByFifth() {
    return List.copyOf(figures.part(BY_FIFTH).numbers().values());
  }

  /** The welfare effect on each decade, by its first age; empty unless households age. */
  public SortedMap<Integer, Double> welfareEffectByAge() {
    return byAge(figures);
  }

  /** The welfare effect on each decade that some figures have, by its first age. */
  public static SortedMap<Integer, Double> byAge(Figures figures) {
    SortedMap<Integer, Double> effects = new TreeMap<>();
    figures
        .part(BY_AGE)
        .numbers()
        .forEach((age, effect) -> effects.put(Integer.valueOf(age), effect));
    return effects;
  }
}
