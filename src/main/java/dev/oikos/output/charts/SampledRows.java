package dev.oikos.output.charts;

import dev.oikos.output.results.Row;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Keeps a limited number of rows unchanged. For a live page these are the latest rows. Otherwise
 * they are evenly spaced, and every second one is dropped whenever the limit is passed.
 */
final class SampledRows implements RowKeeper {
  private final int limit;
  private final boolean latestOnly;
  private final Deque<Row> rows = new ArrayDeque<>();
  private long seen;
  private long stride = 1;

  SampledRows(int limit, boolean latestOnly) {
    this.limit = limit;
    this.latestOnly = latestOnly;
  }

  @Override
  public void add(Row row) {
    if (seen++ % stride != 0) {
      return;
    }
    rows.add(row);
    if (rows.size() <= limit) {
      return;
    }
    if (latestOnly) {
      rows.remove();
    } else {
      int[] position = {0};
      List<Row> kept = rows.stream().filter(each -> position[0]++ % 2 == 0).toList();
      rows.clear();
      rows.addAll(kept);
      stride *= 2;
    }
  }

  @Override
  public List<Bin> bins() {
    return rows.stream().map(Bin::of).toList();
  }

  /** Copies the rows that another keeper has, or the latest of them if they exceed the limit. */
  static SampledRows copyOf(RowKeeper other, int limit) {
    SampledRows copy = new SampledRows(limit, true);
    other.rows().forEach(copy::add);
    return copy;
  }
}
