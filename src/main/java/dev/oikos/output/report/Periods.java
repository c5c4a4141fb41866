package dev.oikos.output.report;

import dev.oikos.output.results.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The periods that are marked on all the charts of {@link Charts#EVERY_PERIOD}.
 *
 * @param opening the period at which the charts start when the page is opened
 * @param badTimes the spells that are shaded because technology, leaving out what events did to it,
 *     is below its mean. Each is a pair: its first period, and the period after its last.
 * @param news the period in which the first event became known, or NaN if there are no events
 */
record Periods(double opening, List<double[]> badTimes, double news) {
  private static final double ROUNDING = 1e-9;

  static final Periods NONE = new Periods(0, List.of(), Double.NaN);

  static Periods of(ChartData chartData) {
    ToDoubleFunction<RowKeeper.Bin> level =
        bin -> bin.mean().get("technology") / bin.mean().get("technology_shift");
    List<RowKeeper.Bin> all =
        chartData.kept(Table.AGGREGATES).bins().stream()
            .filter(bin -> bin.count() == 1 && Double.isFinite(level.applyAsDouble(bin)))
            .toList();
    double mean = all.stream().mapToDouble(level).average().orElse(0);
    List<double[]> spells = new ArrayList<>();
    for (RowKeeper.Bin bin : all) {
      double period = bin.mean().time();
      if (level.applyAsDouble(bin) < mean * (1 - ROUNDING)) {
        if (spells.isEmpty() || spells.get(spells.size() - 1)[1] < period) {
          spells.add(new double[] {period, period});
        }
        spells.get(spells.size() - 1)[1] = period + 1;
      }
    }
    return new Periods(chartData.opening(), spells, chartData.firstNews().orElse(Double.NaN));
  }
}
