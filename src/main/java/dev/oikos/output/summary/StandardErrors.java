package dev.oikos.output.summary;

import static java.util.Objects.requireNonNull;

import dev.oikos.check.measures.SerialMean;
import dev.oikos.check.measures.Stretch;
import dev.oikos.check.measures.WelfareEffects;
import dev.oikos.check.optimum.Gaps;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.TypeSpec;
import dev.oikos.output.results.Table;
import dev.oikos.runtime.simulation.Settings;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;

/**
 * Works out how much a run's figures would differ from seed to seed, on the same policy. Each
 * figure is worked out for every single period, and the error of its mean follows from that series.
 */
record StandardErrors(Settings settings, PastPeriods past) {
  /** With more types than this, their own means get no standard errors. */
  private static final int MOST_TYPES = 200;

  /**
   * The errors of all of a summary's figures.
   *
   * @param welfare the standard errors of the welfare effects
   */
  Estimates of(ReportedPeriods periods, WelfareEffects welfare) {
    if (settings.model().events().isEmpty()) {
      return over(periods.afterBurnIn());
    }
    Estimates parts = periods.around(new Estimator(settings, welfare).estimates(), this::over);
    Estimates before = Estimates.orNone(parts.before() == null ? parts.after() : parts.before());
    Estimates after = Estimates.orNone(parts.after() == null ? parts.before() : parts.after());
    // The events' own effect would pass for noise. So the periods before the news are taken to be
    // as noisy as they were, and all later ones as noisy as the last.
    double all = (double) periods.afterBurnIn().length();
    double early = periods.before() == null ? 0 : (double) periods.before().length();
    DoubleBinaryOperator joined =
        (first, last) ->
            Math.sqrt(
                    first * first * length(before) * early
                        + last * last * length(after) * (all - early))
                / all;
    parts
        .figures()
        .replaceAll(
            (figure, own) ->
                figure.needsEvents()
                    ? own
                    : joined.applyAsDouble(before.get(figure), after.get(figure)));
    for (int i = 0; i < parts.types().size(); i++) {
      int type = i;
      parts
          .types()
          .get(type)
          .figures()
          .replaceAll(
              (figure, own) ->
                  figure.needsEvents()
                      ? own
                      : joined.applyAsDouble(before.get(type, figure), after.get(type, figure)));
    }
    return parts;
  }

  private static double length(Estimates means) {
    return means.periods() == null ? Double.NaN : (double) means.periods().length();
  }

  private Estimates over(Stretch stretch) {
    Map<Figure, SerialMean> series = new EnumMap<>(Figure.class);
    for (Table table : List.of(Table.AGGREGATES, Table.DISTRIBUTION)) {
      past.forEach(
          table,
          stretch,
          row -> {
            Measurements one = new Measurements(WelfareEffects.NONE, null);
            one.add(row, 1);
            extend(series, Figure.all(one));
          });
    }
    Estimates errors = new Estimates(errors(series), List.of(), ofTypes(stretch), null, null, null);
    return settings.model().events().isEmpty() ? errors : errors.over(stretch);
  }

  private List<Estimates.TypeEstimates> ofTypes(Stretch stretch) {
    List<TypeSpec> types = settings.model().types();
    if (types.size() > MOST_TYPES) {
      return List.of();
    }
    Map<String, Preferences> tastes =
        types.stream().collect(Collectors.toMap(TypeSpec::name, TypeSpec::preferences));
    Map<String, Map<TypeFigure, SerialMean>> series = new LinkedHashMap<>();
    types.forEach(type -> series.put(type.name(), new EnumMap<>(TypeFigure.class)));
    TypeMeasurements.OfWholeRun nothing =
        TypeMeasurements.OfWholeRun.of(0, WelfareEffects.NONE, Double.NaN, Gaps.NONE);
    past.forEach(
        Table.TYPES,
        stretch,
        row -> {
          TypeMeasurements one =
              new TypeMeasurements(
                  requireNonNull(tastes.get(row.text())), settings.steady(), nothing);
          one.add(row, 1);
          extend(requireNonNull(series.get(row.text())), TypeFigure.all(one));
        });
    return series.entrySet().stream()
        .map(type -> new Estimates.TypeEstimates(type.getKey(), errors(type.getValue())))
        .toList();
  }

  private static <F> void extend(Map<F, SerialMean> series, Map<F, Double> values) {
    values.forEach(
        (figure, value) -> series.computeIfAbsent(figure, unused -> new SerialMean()).add(value));
  }

  private static <F> Map<F, Double> errors(Map<F, SerialMean> series) {
    Map<F, Double> errors = new LinkedHashMap<>();
    series.forEach((figure, values) -> errors.put(figure, values.standardError()));
    return errors;
  }
}
