package dev.oikos.economy.charts;

import dev.oikos.economy.results.NeighbourRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartList;
import dev.oikos.output.charts.Series;
import dev.oikos.output.results.Row;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.alg.drawing.model.Point2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/** The charts of a scenario with neighbours. */
final class NeighbourCharts {
  private static final int LAYOUT_ROUNDS = 300;

  private NeighbourCharts() {}

  static void add(ChartList charts, ChartData chartData) {
    charts.section("Neighbours");
    List<Row> links = chartData.rows(Tables.NETWORK);
    if (!links.isEmpty()) {
      network(charts, links, chartData.households());
    }
    charts
        .chart(chartData, Tables.NEIGHBOURS, NeighbourRows.LIKENESS)
        .note(
            "Between a household's rank by wealth and a neighbour's. At 0, neighbours are no more alike than strangers.");
    charts.chart(chartData, Tables.NEIGHBOURS, NeighbourRows.SAVING);
  }

  private static void network(ChartList charts, List<Row> links, long households) {
    Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    Map<Integer, Double> wealth = new HashMap<>();
    for (Row link : links) {
      graph.addVertex((int) link.get("household"));
      wealth.put((int) link.get("household"), link.get("wealth"));
    }
    for (Row link : links) {
      int household = (int) link.get("household");
      double seen = link.get("neighbour");
      if (Double.isFinite(seen) && seen != household && graph.containsVertex((int) seen)) {
        graph.addEdge(household, (int) seen);
      }
    }
    LayoutModel2D<Integer> places = new MapLayoutModel2D<>(Box2D.of(1000, 1000));
    new FRLayoutAlgorithm2D<Integer, DefaultEdge>(LAYOUT_ROUNDS, 0.3, new Random(1))
        .layout(graph, places);
    Chart chart = charts.chart("The network in the last period", "x", "y");
    double[] sorted = graph.vertexSet().stream().mapToDouble(wealth::get).sorted().toArray();
    // Households of equal wealth share a colour.
    Map<Long, List<Integer>> fifths = new TreeMap<>();
    for (int household : graph.vertexSet()) {
      double own = wealth.getOrDefault(household, 0.0);
      long poorer = DoubleStream.of(sorted).filter(other -> other < own).count();
      fifths
          .computeIfAbsent(5 * poorer / sorted.length, unused -> new ArrayList<>())
          .add(household);
    }
    for (List<Integer> fifth : fifths.values()) {
      DoubleSummaryStatistics range = fifth.stream().mapToDouble(wealth::get).summaryStatistics();
      String name =
          Stream.of(range.getMin(), range.getMax())
              .map(end -> TextFormat.readable(end, 3))
              .distinct()
              .collect(Collectors.joining(" to "));
      List<Point2D> points = fifth.stream().map(places::get).toList();
      chart.add(name, Series.Style.POINTS, points, Point2D::getX, Point2D::getY);
    }
    List<double[]> lines = new ArrayList<>();
    for (DefaultEdge edge : graph.edgeSet()) {
      Point2D from = places.get(graph.getEdgeSource(edge));
      Point2D to = places.get(graph.getEdgeTarget(edge));
      lines.add(
          DoubleStream.of(from.getX(), from.getY(), to.getX(), to.getY())
              .map(Math::rint)
              .toArray());
    }
    chart
        .network(lines)
        .note(
            (sorted.length == households ? "All " : TextFormat.count(sorted.length) + " of ")
                + TextFormat.count(households, "household")
                + ", coloured by wealth. A line joins two if either sees the other.");
  }
}
