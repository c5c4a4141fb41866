package dev.oikos.report;

import dev.oikos.results.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What the charts of every period have in common.
 *
 * @param opening the first period that they show at first
 * @param badTimes the spells in which technology, but for events, is below its mean, each from a
 *     period until another
 * @param news when the first event became known; NaN without any
 */
record Periods(double opening, List<double[]> badTimes, double news) {
  private static final double ROUNDING = 1e-9;

  static final Periods NONE = new Periods(0, List.of(), Double.NaN);

  static Periods of(Digest digest) {

    // An older release did not write what its events did to technology.
    double unwritten = digest.ofTypes(Table.EFFECTS).isEmpty() ? 1 : Double.NaN;
    ToDoubleFunction<RowKeeper.Lump> level =
        lump -> {
          double shift = lump.mean().get("technology_shift");
          return lump.mean().get("technology") / (Double.isNaN(shift) ? unwritten : shift);
        };
    List<RowKeeper.Lump> all =
        digest.kept(Table.AGGREGATES).lumps().stream()
            .filter(lump -> lump.count() == 1 && Double.isFinite(level.applyAsDouble(lump)))
            .toList();
    double mean = all.stream().mapToDouble(level).average().orElse(0);
    List<double[]> spells = new ArrayList<>();
    for (RowKeeper.Lump lump : all) {
      double period = lump.mean().time();
      if (level.applyAsDouble(lump) < mean * (1 - ROUNDING)) {
        if (spells.isEmpty() || spells.get(spells.size() - 1)[1] < period) {
          spells.add(new double[] {period, period});
        }
        spells.get(spells.size() - 1)[1] = period + 1;
      }
    }
    return new Periods(digest.opening(), spells, digest.firstNews().orElse(Double.NaN));
  }
}
