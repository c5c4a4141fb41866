package dev.oikos.report;

import dev.oikos.results.Table;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * What the charts of every period have in common.
 *
 * @param opening the first period that they show at first
 * @param badTimes the spells in which technology is below its mean, each from a period until
 *     another
 * @param news when the first event became known; NaN without any
 */
record Periods(double opening, List<double[]> badTimes, double news) {
  static final Periods NONE = new Periods(0, List.of(), Double.NaN);

  static Periods of(Digest digest) {
    List<RowKeeper.Lump> all = digest.kept(Table.AGGREGATES).lumps();
    DoubleSummaryStatistics levels =
        all.stream().mapToDouble(lump -> lump.mean().get("technology")).summaryStatistics();
    List<double[]> spells = new ArrayList<>();
    for (RowKeeper.Lump lump : all) {
      double period = lump.mean().time();
      if (lump.count() == 1
          && levels.getMin() < levels.getMax()
          && lump.mean().get("technology") < levels.getAverage()) {
        if (spells.isEmpty() || spells.get(spells.size() - 1)[1] < period) {
          spells.add(new double[] {period, period});
        }
        spells.get(spells.size() - 1)[1] = period + 1;
      }
    }
    return new Periods(digest.opening(), spells, digest.firstNews().orElse(Double.NaN));
  }
}
