package dev.oikos.economy.summary;

import static dev.oikos.economy.results.AggregateRows.MOST_RECORDED;
import static dev.oikos.economy.summary.EconomyFigures.MOMENTS;
import static dev.oikos.economy.summary.EconomyFigures.MOMENTS_HP;
import static dev.oikos.economy.summary.EconomyFigures.RECORDED;

import dev.oikos.economy.measures.Moments;
import dev.oikos.economy.results.Tables;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.Row;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.NamedSeries;
import dev.oikos.util.numeric.HodrickPrescott;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The recorded means and the moments of a stretch of a run's periods, and their standard errors.
 */
final class SeriesFigures {
  private final PastPeriods past;
  private final Stretch stretch;
  private final List<double[]> logs;
  private final List<double[]> cycles;

  SeriesFigures(PastPeriods past, Stretch stretch) {
    this.past = past;
    this.stretch = stretch;
    logs = past.logs(stretch);
    double smoothing = past.settings().simulation().hpSmoothing();
    cycles = logs.stream().map(series -> HodrickPrescott.cycle(series, smoothing)).toList();
  }

  Figures figures() {
    return figures(recorded(NamedSeries.ofMeans()), Moments::of);
  }

  /**
   * A recorded mean has the error that its own series shows, or that of some repeats if it is more.
   */
  Figures errors(Figures repeated) {
    return figures(
        recorded(NamedSeries.ofErrors())
            .map((path, own) -> repeated.get(path) > own ? repeated.get(path) : own),
        Moments::standardErrors);
  }

  private Figures figures(Figures recorded, Function<List<double[]>, Moments> moments) {
    return Figures.NONE
        .with(RECORDED, recorded)
        .with(MOMENTS, Figures.of(moments.apply(logs)))
        .with(MOMENTS_HP, Figures.of(moments.apply(cycles)));
  }

  private Figures recorded(NamedSeries series) {
    return recorded(series, past.rows(Tables.RECORDED, stretch));
  }

  /** One number for each name that plug-ins recorded in some rows. */
  static Figures recorded(NamedSeries series, Stream<Row> rows) {
    Set<String> names = new HashSet<>();
    Predicate<String> admitted =
        name -> names.contains(name) || (names.size() < MOST_RECORDED && names.add(name));
    rows.filter(row -> admitted.test(row.text()))
        .forEach(row -> series.item(row.text()).add("mean", row.get("mean"), 1));
    return Figures.list(new TreeMap<>(series.items()));
  }
}
