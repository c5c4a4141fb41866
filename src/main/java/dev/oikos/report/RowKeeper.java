package dev.oikos.report;

import dev.oikos.results.Row;
import java.util.List;

/** Keeps what a chart needs of a sequence of rows. */
sealed interface RowKeeper permits Timeline, Trace {
  /** So many consecutive rows, as one. */
  record Lump(Row mean, Row least, Row most, long count) {
    static Lump of(Row row) {
      return new Lump(row, row, row, 1);
    }

    Lump and(Lump next) {
      double share = (double) next.count / (count + next.count);
      return new Lump(
          mean.with(next.mean, (a, b) -> a + share * (b - a)),
          least.with(next.least, Math::min),
          most.with(next.most, Math::max),
          count + next.count);
    }
  }

  void add(Row row);

  List<Lump> lumps();

  default List<Row> rows() {
    return lumps().stream().map(Lump::mean).toList();
  }
}
