package dev.oikos.economy.charts;

import static dev.oikos.economy.summary.EconomyFigures.WELFARE;

import dev.oikos.economy.summary.Summary;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.Periods;
import dev.oikos.output.report.FigureTable;
import dev.oikos.output.report.Html;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Figures;
import java.util.List;

/** Draws {@code report.html} from a run's tables and summary. */
public final class Report {
  private Report() {}

  public static void write(RunTables runTables, Summary summary) {
    Html html = new Html("Oikos: " + summary.scenario());
    html.element("p", "lead", Findings.headline(summary));
    Findings.outsidePolicies(summary).forEach(gap -> html.element("p", "verdict", gap));
    Winners.add(html, summary);
    html.element("p", "verdict " + summary.accuracy().grade(), summary.accuracy().text());
    summary.warnings().forEach(warning -> html.element("p", "verdict fair", warning));
    FigureTable.ofMeans(summary, summary.declared()).addTo(html);
    FigureTable.missingSides(summary).forEach(sentence -> html.element("p", "note", sentence));
    if (!summary.standardError().isEmpty()) {
      html.element(
          "p",
          "note",
          "After ± stands the standard error: about how much a figure differs from seed to seed, on this policy."
              + (summary.unchecked().isEmpty() ? "" : " " + FigureTable.OF_UNCHECKED));
    }
    html.figures(Findings.figures(summary));
    if (summary.algorithm() == null) {
      html.figures(Findings.diagnostics(summary));
    } else {
      html.after(Charts.DIAGNOSTICS.get(0), () -> html.figures(Findings.diagnostics(summary)));
    }
    List<String> affected =
        Findings.mostAffected(summary).stream().map(Summary.TypeSummary::name).toList();
    if (summary.types().size() > 1 || (!affected.isEmpty() && Double.isNaN(summary.get(WELFARE)))) {
      TypeTable.add(html, summary);
    }
    Figures exact = summary.exact();
    if (summary.isExact()) {
      writeSolution(html, runTables, ChartData.ofSolution(runTables, affected, exact));
      return;
    }
    ChartData chartData = ChartData.ofRun(runTables, affected, summary);
    Periods periods = Charts.periods(chartData);
    if (!periods.spells().isEmpty()) {
      html.after(Charts.EVERY_PERIOD.get(0), () -> MomentsTable.add(html, summary));
    }
    ImpulseCharts.addNote(html, summary, chartData);
    List<Chart> charts =
        Charts.ofRun(
            chartData,
            exact.isEmpty() ? null : ChartData.ofSolution(runTables.exact(), affected, exact));
    boolean good = summary.accuracy().isGood();
    runTables.folder().write(RunFolder.REPORT, html.page(Charts.drawing(charts, periods), good));
  }

  private static void writeSolution(Html html, RunTables tables, ChartData solution) {
    List<Chart> charts = Charts.ofSolution(solution);
    if (charts.isEmpty()) {
      html.element(
          "p",
          "note",
          "The economy rests in its long run, so it has no path to draw. For charts of its households, simulate it with: oikos run");
    }
    tables
        .folder()
        .write(
            RunFolder.REPORT, html.page(Charts.drawing(charts, Charts.periods(solution)), false));
  }
}
