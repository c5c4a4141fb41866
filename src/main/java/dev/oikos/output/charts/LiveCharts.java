package dev.oikos.output.charts;

import dev.oikos.output.results.Row;

/** The charts of a run that is still going on. It is used by one thread at a time. */
public interface LiveCharts {
  void add(Row row);

  /** A copy, which can be drawn while another thread adds rows to the original. */
  LiveCharts copy();

  Drawing draw();
}
