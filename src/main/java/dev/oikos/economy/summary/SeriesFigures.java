package dev.oikos.economy.summary;

import dev.oikos.economy.measures.Moments;
import dev.oikos.economy.measures.SerialMean;
import dev.oikos.economy.measures.Stretch;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.util.numeric.HodrickPrescott;
import dev.oikos.util.numeric.Mean;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;

/**
 * The recorded means and the moments of a stretch of a run's periods, and their standard errors.
 */
final class SeriesFigures {
  private final PastPeriods past;
  private final Stretch stretch;
  private final List<double[]> logs;
  private final List<double[]> cycles;

  SeriesFigures(Settings settings, PastPeriods past, Stretch stretch) {
    this.past = past;
    this.stretch = stretch;
    logs = past.logs(stretch);
    double smoothing = settings.simulation().hpSmoothing();
    cycles = logs.stream().map(series -> HodrickPrescott.cycle(series, smoothing)).toList();
  }

  Estimates addedTo(Estimates figures) {
    return figures.with(
        recorded(Mean::new, Mean::add, (name, mean) -> mean.get()),
        Moments.of(logs),
        Moments.of(cycles));
  }

  Estimates errorsAddedTo(Estimates errors, StandardErrors.RunErrors found) {
    return errors.with(
        recorded(
            SerialMean::new,
            SerialMean::add,
            (name, mean) -> found.ofRecorded(name, mean.standardError())),
        Moments.standardErrors(logs),
        Moments.standardErrors(cycles));
  }

  /** One number for each name that plug-ins recorded, from the series of its values. */
  private <S> List<Summary.RecordedMean> recorded(
      Supplier<S> start, ObjDoubleConsumer<S> add, ToDoubleBiFunction<String, S> result) {
    Map<String, S> means = new TreeMap<>();
    past.forEach(
        Tables.RECORDED,
        stretch,
        row -> {
          if (means.size() < Summary.MOST_RECORDED || means.containsKey(row.text())) {
            add.accept(means.computeIfAbsent(row.text(), name -> start.get()), row.get("mean"));
          }
        });
    return means.entrySet().stream()
        .map(
            each ->
                new Summary.RecordedMean(
                    each.getKey(), result.applyAsDouble(each.getKey(), each.getValue())))
        .toList();
  }
}
