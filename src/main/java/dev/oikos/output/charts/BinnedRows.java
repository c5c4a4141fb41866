package dev.oikos.output.charts;

import dev.oikos.output.results.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keeps a table of any number of periods in bounded memory. The rows within a window are kept as
 * they are, and those before and after it are merged into bins of equal length. A bin keeps its
 * mean and its extremes, because keeping only every nth row would show cycles that are not there.
 */
final class BinnedRows implements RowKeeper {
  private static final int MOST_BINS = 1000;

  private final double from;
  private final int width;
  private final Coarse before = new Coarse();
  private final List<Bin> window = new ArrayList<>();
  private final Coarse after = new Coarse();

  /** The window starts at the period {@code from}, and holds {@code width} rows. */
  BinnedRows(double from, int width) {
    this.from = from;
    this.width = width;
  }

  @Override
  public void add(Row row) {
    Bin bin = Bin.of(row);
    if (row.time() < from) {
      before.add(bin);
    } else if (window.size() < width) {
      window.add(bin);
    } else {
      after.add(bin);
    }
  }

  @Override
  public List<Bin> bins() {
    return Stream.of(before.bins, window, after.bins).flatMap(List::stream).toList();
  }

  /** A list of bins. Whenever it is full, neighbouring bins are merged in pairs to make room. */
  private static final class Coarse {
    private List<Bin> bins = new ArrayList<>();
    private long length = 1;

    void add(Bin bin) {
      int last = bins.size() - 1;
      if (last >= 0 && bins.get(last).count() < length) {
        bins.set(last, bins.get(last).and(bin));
      } else if (bins.size() < MOST_BINS) {
        bins.add(bin);
      } else {
        List<Bin> shorter = bins;
        bins = new ArrayList<>();
        length *= 2;
        shorter.forEach(this::add);
        add(bin);
      }
    }
  }
}
