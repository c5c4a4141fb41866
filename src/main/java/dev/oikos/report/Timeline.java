package dev.oikos.report;

import dev.oikos.results.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A table over time, in bounded memory: a window of rows as they are, and those before and after it
 * in runs of equal length. A run keeps its mean and its extremes, because one row in so many would
 * show cycles that are not there.
 */
final class Timeline implements RowKeeper {
  private static final int MOST_RUNS = 1000;

  private final double from;
  private final int width;
  private final Coarse before = new Coarse();
  private final List<Lump> window = new ArrayList<>();
  private final Coarse after = new Coarse();

  /** Keeps so many rows whole, from a time on. */
  Timeline(double from, int width) {
    this.from = from;
    this.width = width;
  }

  @Override
  public void add(Row row) {
    Lump lump = Lump.of(row);
    if (row.time() < from) {
      before.add(lump);
    } else if (window.size() < width) {
      window.add(lump);
    } else {
      after.add(lump);
    }
  }

  @Override
  public List<Lump> lumps() {
    return Stream.of(before.runs, window, after.runs).flatMap(List::stream).toList();
  }

  /** Runs of rows, which double in length whenever there are too many. */
  private static final class Coarse {
    private List<Lump> runs = new ArrayList<>();
    private long length = 1;

    void add(Lump lump) {
      int last = runs.size() - 1;
      if (last >= 0 && runs.get(last).count() < length) {
        runs.set(last, runs.get(last).and(lump));
      } else if (runs.size() < MOST_RUNS) {
        runs.add(lump);
      } else {
        List<Lump> shorter = runs;
        runs = new ArrayList<>();
        length *= 2;
        shorter.forEach(this::add);
        add(lump);
      }
    }
  }
}
