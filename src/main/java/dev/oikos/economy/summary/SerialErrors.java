package dev.oikos.economy.summary;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Preferences;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.measures.SerialMean;
import dev.oikos.economy.measures.Stretch;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.output.results.Table;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;

/**
 * The standard errors of a run's means, from the run's own series. Each figure is worked out for
 * every single period, and the error of its mean follows from how those values hang together. That
 * needs many periods of an economy that has settled.
 */
record SerialErrors(Settings settings, PastPeriods past) {
  /** With more types than this, their own means get no standard errors. */
  private static final int MOST_TYPES = 2000;

  Estimates of(ReportedPeriods periods) {
    Stretch all = periods.afterBurnIn();
    if (settings.model().events().isEmpty()) {
      return over(all);
    }
    // The events' own effect would pass for noise. So the periods before the news are taken to be
    // as noisy as they were, and all later ones as noisy as the last.
    Estimates parts = periods.around(Estimates.NONE, this::over);
    Estimates after =
        parts.after() != null
            ? parts.after()
            : over(Stretch.between(settings.model().events(), all.from(), all.until()).get(0));
    Estimates before = parts.before() == null ? after : parts.before();
    double early = periods.before() == null ? 0 : (double) periods.before().length();
    double late = (double) all.length() - early;
    DoubleBinaryOperator joined =
        (first, last) ->
            Math.sqrt(first * first * length(before) * early + last * last * length(after) * late)
                / (early + late);
    return before.merged(after, joined).around(parts.before(), parts.after());
  }

  private static double length(Estimates means) {
    return (double) requireNonNull(means.periods()).length();
  }

  private Estimates over(Stretch stretch) {
    Map<Figure, SerialMean> series = new EnumMap<>(Figure.class);
    for (Table table : List.of(Tables.AGGREGATES, Tables.DISTRIBUTION, Tables.NEIGHBOURS)) {
      past.forEach(
          table,
          stretch,
          row -> {
            Measurements one = new Measurements(WelfareEffects.NONE, null, Double.NaN);
            one.add(row, 1);
            extend(series, Figure.all(one));
          });
    }

    Estimates errors =
        new Estimates(errors(series), List.of(), Map.of(), ofTypes(stretch), null, null, null);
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
        TypeMeasurements.OfWholeRun.of(0, WelfareEffects.NONE, Double.NaN, null);
    past.forEach(
        Tables.TYPES,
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
