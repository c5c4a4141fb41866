package dev.oikos.economy.summary;

import static dev.oikos.economy.summary.EconomyFigures.MOMENTS;
import static dev.oikos.economy.summary.EconomyFigures.MOMENTS_HP;
import static dev.oikos.economy.summary.EconomyFigures.RECORDED;

import dev.oikos.economy.measures.Moments;
import dev.oikos.economy.results.AggregateRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.Row;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.NamedSeries;
import dev.oikos.util.numeric.HodrickPrescott;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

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

  private Figures recorded(NamedSeries<?> series) {
    return recorded(series, visitor -> past.forEach(Tables.RECORDED, stretch, visitor));
  }

  /** One number for each name that plug-ins recorded in some rows. */
  static Figures recorded(NamedSeries<?> series, Consumer<Consumer<Row>> rows) {
    Set<String> names = new HashSet<>();
    rows.accept(
        row -> {
          if (names.size() < AggregateRows.MOST_RECORDED || names.contains(row.text())) {
            names.add(row.text());
            series.add(row.text(), row.get("mean"), 1);
          }
        });
    Map<String, Figures> items = new TreeMap<>();
    series
        .figures()
        .numbers()
        .forEach((name, mean) -> items.put(name, Figures.of(Map.of("mean", mean))));
    return Figures.list(items);
  }
}
