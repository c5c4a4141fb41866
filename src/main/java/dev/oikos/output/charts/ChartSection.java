package dev.oikos.output.charts;

import java.util.ArrayList;
import java.util.List;

/** Collects the charts that stand under one heading of a page. */
public final class ChartSection {
  private final String heading;
  private final List<Chart> charts = new ArrayList<>();

  public ChartSection(String heading) {
    this.heading = heading;
  }

  /** Starts the next chart, given its title and the labels of its axes. */
  public Chart chart(String title, String horizontal, String vertical) {
    Chart chart = new Chart(heading, title, horizontal, vertical);
    charts.add(chart);
    return chart;
  }

  /** Returns the charts in order, without those that turned out to have nothing to show. */
  public List<Chart> charts() {
    return charts.stream().filter(Chart::hasSeries).toList();
  }
}
