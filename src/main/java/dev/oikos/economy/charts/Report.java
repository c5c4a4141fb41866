package dev.oikos.economy.charts;

import static dev.oikos.economy.summary.EconomyFigures.WELFARE;

import dev.oikos.economy.summary.Summary;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.Drawing;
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
    html.lead(Findings.headline(summary));
    Findings.outsidePolicies(summary).forEach(gap -> html.element("p", "verdict", gap));
    Winners.add(html, summary);
    html.element("p", "verdict " + summary.accuracy().grade(), summary.accuracy().text());
    summary.warnings().forEach(warning -> html.element("p", "verdict fair", warning));
    FigureTable.ofMeans(summary, summary.declared()).addTo(html);
    FigureTable.missingSides(summary).forEach(html::note);
    if (!summary.standardError().isEmpty()) {
      html.note(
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
    Drawing drawing =
        summary.isExact()
            ? ofSolution(html, ChartData.ofSolution(runTables, affected, summary.exact()))
            : ofRun(html, runTables, affected, summary);

    runTables.folder().write(RunFolder.REPORT, html.page(drawing));
  }

  /** A run's charts. What is to be said under them is added to the page. */
  private static Drawing ofRun(
      Html html, RunTables tables, List<String> affected, Summary summary) {
    ChartData run = ChartData.ofRun(tables, affected, summary);
    Figures exact = summary.exact();
    ChartData solution =
        exact.isEmpty() ? null : ChartData.ofSolution(tables.exact(), affected, exact);
    Drawing drawing = Charts.drawing(run, Charts.ofRun(run, solution), summary.accuracy().isGood());
    if (!drawing.periods().spells().isEmpty()) {
      html.after(Charts.EVERY_PERIOD.get(0), () -> MomentsTable.add(html, summary));
    }
    ImpulseCharts.addNote(html, summary, run);
    return drawing;
  }

  private static Drawing ofSolution(Html html, ChartData solution) {
    List<Chart> charts = Charts.ofSolution(solution);
    if (charts.isEmpty()) {
      html.note(
          "The economy rests in its long run, so it has no path to draw. For charts of its households, simulate it with: oikos run");
    }
    return Charts.drawing(solution, charts, false);
  }
}
