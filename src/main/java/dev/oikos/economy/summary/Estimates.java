package dev.oikos.economy.summary;

import com.google.gson.annotations.JsonAdapter;
import dev.oikos.economy.measures.Moments;
import dev.oikos.economy.measures.Stretch;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.solving.optimum.LongRunMeans;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some of a summary's figures, under the same keys as in the summary itself. One such set holds
 * their exact values, one their standard errors, and two their means before and after events. A
 * figure that a set does not have is NaN here, and absent from the file.
 *
 * @param types in the model's order
 * @param periods those over which the means are taken, in the sets before and after events
 * @param recorded only in a run's standard errors and its sets before and after events; likewise
 *     the two tables of moments
 * @param withoutEvents only among the exact figures of a scenario with events: the long run that
 *     the economy would have come to without them
 */
@JsonAdapter(SummaryJson.class)
public record Estimates(
    Map<Figure, Double> figures,
    List<Double> welfareEffectByFifth,
    Map<Integer, Double> welfareEffectByAge,
    List<TypeEstimates> types,
    @Nullable Stretch periods,
    @Nullable Estimates before,
    @Nullable Estimates after,
    List<Summary.RecordedMean> recorded,
    @Nullable Moments moments,
    @Nullable Moments momentsHp,
    @Nullable Estimates withoutEvents) {
  public static final Estimates NONE =
      new Estimates(Map.of(), List.of(), Map.of(), List.of(), null, null, null);

  /** Some figures of one type. */
  @JsonAdapter(SummaryJson.class)
  public record TypeEstimates(String name, Map<TypeFigure, Double> figures) {}

  /** A file leaves the effects by age out where there are none. */
  public Estimates {
    welfareEffectByAge = Objects.requireNonNullElse(welfareEffectByAge, Map.of());
  }

  Estimates(
      Map<Figure, Double> figures,
      List<Double> welfareEffectByFifth,
      Map<Integer, Double> welfareEffectByAge,
      List<TypeEstimates> types,
      @Nullable Stretch periods,
      @Nullable Estimates before,
      @Nullable Estimates after) {
    this(
        figures,
        welfareEffectByFifth,
        welfareEffectByAge,
        types,
        periods,
        before,
        after,
        List.of(),
        null,
        null,
        null);
  }

  public static Estimates orNone(@Nullable Estimates given) {
    return given == null ? NONE : given;
  }

  public double get(Figure figure) {
    return figures.getOrDefault(figure, Double.NaN);
  }

  public double get(int type, TypeFigure figure) {
    return type < types.size()
        ? types.get(type).figures.getOrDefault(figure, Double.NaN)
        : Double.NaN;
  }

  /** The welfare effect on a fifth, counted from 0 for the poorest. */
  public double ofFifth(int fifth) {
    return fifth < welfareEffectByFifth.size() ? welfareEffectByFifth.get(fifth) : Double.NaN;
  }

  /** The welfare effect on the decade with a first age. */
  public double ofDecade(int age) {
    return welfareEffectByAge.getOrDefault(age, Double.NaN);
  }

  /** The entry for what plug-ins recorded under a name. */
  public double ofRecorded(String name) {
    return recorded.stream()
        .filter(each -> each.name().equals(name))
        .mapToDouble(Summary.RecordedMean::mean)
        .findFirst()
        .orElse(Double.NaN);
  }

  Estimates with(List<Summary.RecordedMean> newRecorded, Moments raw, Moments filtered) {
    return new Estimates(
        figures,
        welfareEffectByFifth,
        welfareEffectByAge,
        types,
        periods,
        before,
        after,
        newRecorded,
        raw,
        filtered,
        withoutEvents);
  }

  Estimates beside(Estimates longRunWithout) {
    return new Estimates(
        figures,
        welfareEffectByFifth,
        welfareEffectByAge,
        types,
        periods,
        before,
        after,
        recorded,
        moments,
        momentsHp,
        longRunWithout);
  }

  /** Each figure of the whole run and of its types, as a function of this set's and another's. */
  Estimates merged(Estimates other, DoubleBinaryOperator join) {
    Map<Figure, Double> all = new EnumMap<>(Figure.class);
    for (Figure figure : Figure.values()) {
      all.put(figure, join.applyAsDouble(get(figure), other.get(figure)));
    }
    List<TypeEstimates> ofTypes = new ArrayList<>();
    for (TypeEstimates named : types.isEmpty() ? other.types : types) {
      int type = ofTypes.size();
      Map<TypeFigure, Double> own = new EnumMap<>(TypeFigure.class);
      for (TypeFigure figure : TypeFigure.values()) {
        own.put(figure, join.applyAsDouble(get(type, figure), other.get(type, figure)));
      }
      ofTypes.add(new TypeEstimates(named.name, own));
    }
    List<Double> fifths =
        IntStream.range(0, Math.max(welfareEffectByFifth.size(), other.welfareEffectByFifth.size()))
            .mapToObj(fifth -> join.applyAsDouble(ofFifth(fifth), other.ofFifth(fifth)))
            .toList();
    Map<Integer, Double> decades = new TreeMap<>(other.welfareEffectByAge);
    decades.putAll(welfareEffectByAge);
    decades.replaceAll((age, unused) -> join.applyAsDouble(ofDecade(age), other.ofDecade(age)));
    return new Estimates(all, fifths, decades, ofTypes, null, null, null);
  }

  /** These figures, with another set's in place of those that are missing. */
  Estimates orElse(Estimates other) {
    Estimates filled = merged(other, (own, its) -> Double.isNaN(own) ? its : own);
    return new Estimates(
        filled.figures,
        filled.welfareEffectByFifth,
        filled.welfareEffectByAge,
        filled.types,
        periods,
        before == null ? other.before : before.orElse(orNone(other.before)),
        after == null ? other.after : after.orElse(orNone(other.after)));
  }

  Estimates over(Stretch stretch) {
    return new Estimates(
        figures, welfareEffectByFifth, welfareEffectByAge, types, stretch, before, after);
  }

  Estimates around(@Nullable Estimates newBefore, @Nullable Estimates newAfter) {
    return new Estimates(
        figures, welfareEffectByFifth, welfareEffectByAge, types, periods, newBefore, newAfter);
  }

  LongRunMeans longRun() {
    Map<Integer, Double> capital = new TreeMap<>();
    IntStream.range(0, types.size())
        .forEach(type -> capital.put(type, get(type, TypeFigure.CAPITAL)));
    return new LongRunMeans(
        get(Figure.MEAN_AGGREGATE_CAPITAL), get(Figure.GINI_CAPITAL), get(Figure.MPC), capital);
  }

  WelfareEffects welfare() {
    List<Double> byType =
        IntStream.range(0, types.size())
            .mapToObj(type -> get(type, TypeFigure.WELFARE_EFFECT))
            .toList();
    return new WelfareEffects(
        get(Figure.WELFARE_EFFECT),
        welfareEffectByFifth,
        byType,
        get(Figure.WINNERS),
        get(Figure.MEAN_OWN_WELFARE_EFFECT),
        welfareEffectByAge,
        get(Figure.WELFARE_EFFECT_NEWBORN));
  }
}
