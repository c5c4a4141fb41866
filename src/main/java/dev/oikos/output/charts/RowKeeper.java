package dev.oikos.output.charts;

import dev.oikos.output.results.Row;
import java.util.List;

/** Is given a table's rows one by one, and keeps only as much of them as a chart can show. */
public sealed interface RowKeeper permits BinnedRows, SampledRows {
  /** One or more consecutive rows, reduced to the mean and the extremes of each column. */
  record Bin(Row mean, Row least, Row most, long count) {
    static Bin of(Row row) {
      return new Bin(row, row, row, 1);
    }

    Bin and(Bin next) {
      double share = (double) next.count / (count + next.count);
      return new Bin(
          mean.with(next.mean, (a, b) -> a + share * (b - a)),
          least.with(next.least, Math::min),
          most.with(next.most, Math::max),
          count + next.count);
    }
  }

  void add(Row row);

  List<Bin> bins();

  /** Returns the mean of each bin, which for a bin of one row is that row. */
  default List<Row> rows() {
    return bins().stream().map(Bin::mean).toList();
  }
}
