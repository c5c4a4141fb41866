package dev.oikos.report;

import dev.oikos.results.Results;
import dev.oikos.results.Summary;
import dev.oikos.store.RunFolder;
import java.util.List;

/** Draws {@code report.html} from a run's tables and summary. */
public final class Report {
  private Report() {}

  public static void write(Results results, Summary summary) {
    Html html = new Html("Oikos: " + summary.scenario());
    html.element("p", "lead", Findings.headline(summary));
    Winners.add(html, summary);
    html.element("p", "verdict " + summary.accuracy().grade(), Findings.accuracy(summary));
    summary.warnings().forEach(warning -> html.element("p", "verdict fair", warning));
    html.figures(Findings.figures(summary));
    List<String> affected =
        Findings.mostAffected(summary).stream().map(Summary.TypeSummary::name).toList();
    if (summary.types().size() > 1 || !affected.isEmpty()) {
      TypeTable.add(html, summary);
    }
    List<Chart> charts = Charts.of(new Digest(results, false, affected));
    results.folder().write(RunFolder.REPORT, html.page(new Html.Data(false, "", true, charts)));
  }
}
