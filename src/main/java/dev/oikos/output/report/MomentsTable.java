package dev.oikos.output.report;

import dev.oikos.check.measures.Moments;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Summary;
import dev.oikos.output.summary.Unchecked;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;

/** The report's table of the business cycle's moments. */
final class MomentsTable {
  private MomentsTable() {}

  static void add(Html html, Summary summary) {
    Moments raw = summary.moments();
    Moments filtered = summary.momentsHp();
    if (raw == null || filtered == null) {
      return;
    }
    html.element("h2", "", "Business-cycle moments" + FigureTable.mark(summary, Unchecked.MOMENTS))
        .element("h3", "", "Logs");
    table(html, raw);
    html.element(
        "h3",
        "",
        "HP-filtered logs, with a smoothing of "
            + TextFormat.readable(summary.get(Figure.HP_SMOOTHING), 8));
    table(html, filtered);
    html.element(
        "p",
        "note",
        "After the burn-in"
            + (summary.events().isEmpty() ? "" : ", with the events' own effects")
            + ". A dash stands where a series is constant, or not always positive.");
  }

  private static void table(Html html, Moments moments) {
    List<List<String>> rows = new ArrayList<>();
    moments
        .named()
        .forEach(
            (name, each) ->
                rows.add(
                    List.of(
                        name,
                        cell(each.deviationPct(), 2),
                        cell(each.correlationWithOutput(), 3),
                        cell(each.autocorrelation(), 3))));
    html.table(
        List.of(
            "Series", "Standard deviation (%)", "Correlation with output", "Auto\u00ADcorrelation"),
        rows);
  }

  private static String cell(double value, int places) {
    return Double.isFinite(value) ? TextFormat.places(value, places) : "–";
  }
}
