package dev.oikos.output.charts;

import dev.oikos.output.results.Row;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Is given a table's rows one by one, and keeps only as much of them as a chart can show. The rows
 * within a window are kept as they are, and those before and after it are merged into bins of equal
 * length.
 */
public final class RowKeeper {
  private static final int MOST_BINS = 1000;

  private final double from;
  private final int width;
  private final Coarse before = new Coarse(MOST_BINS, Bin::and);
  private final Deque<Bin> window = new ArrayDeque<>();

  /** Null if the window moves on once it is full. */
  private final @Nullable Coarse after;

  /** One or more consecutive rows, reduced to the mean and the extremes of each column. */
  public record Bin(Row mean, Row least, Row most, long count) {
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

  private RowKeeper(double from, int width, @Nullable Coarse after) {
    this.from = from;
    this.width = width;
    this.after = after;
  }

  /** Keeps so many of the latest rows, for a live page. */
  static RowKeeper latest(int count) {
    return new RowKeeper(Double.NEGATIVE_INFINITY, count, null);
  }

  /**
   * Keeps any number of periods, with a window that starts at one of them. A bin keeps its mean and
   * its extremes, because keeping only every nth row would show cycles that are not there.
   */
  static RowKeeper binned(double from, int width) {
    return new RowKeeper(from, width, new Coarse(MOST_BINS, Bin::and));
  }

  /** Keeps evenly spaced rows unchanged, and drops every second one whenever a limit is passed. */
  static RowKeeper sampled(int limit) {
    BinaryOperator<Bin> first = (a, b) -> new Bin(a.mean, a.least, a.most, a.count + b.count);
    return new RowKeeper(Double.NEGATIVE_INFINITY, 0, new Coarse(limit, first));
  }

  void add(Row row) {
    Bin bin = Bin.of(row);
    if (row.time() < from) {
      before.add(bin);
    } else if (window.size() < width) {
      window.add(bin);
    } else if (after != null) {
      after.add(bin);
    } else {
      window.remove();
      window.add(bin);
    }
  }

  public List<Bin> bins() {
    List<Bin> later = after == null ? List.of() : after.bins;
    return Stream.of(before.bins, window, later).flatMap(Collection::stream).toList();
  }

  /** Returns the mean of each bin, which for a bin of one row is that row. */
  public List<Row> rows() {
    return bins().stream().map(Bin::mean).toList();
  }

  /** A list of bins. Whenever it is full, neighbouring bins are merged in pairs to make room. */
  private static final class Coarse {
    private final int most;
    private final BinaryOperator<Bin> merge;
    private List<Bin> bins = new ArrayList<>();
    private long length = 1;

    Coarse(int most, BinaryOperator<Bin> merge) {
      this.most = most;
      this.merge = merge;
    }

    void add(Bin bin) {
      int last = bins.size() - 1;
      if (last >= 0 && bins.get(last).count() < length) {
        bins.set(last, merge.apply(bins.get(last), bin));
      } else if (bins.size() < most) {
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
