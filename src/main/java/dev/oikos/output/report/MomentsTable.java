package dev.oikos.output.report;

import dev.oikos.check.measures.Moments;
import dev.oikos.output.summary.Estimates;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Summary;
import dev.oikos.output.summary.Unchecked;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The report's table of the business cycle's moments. */
final class MomentsTable {
  /** The errors in a summary from a release that had none. */
  private static final Moments.OfSeries EXACT = new Moments.OfSeries(0, 0, 0);

  private MomentsTable() {}

  static void add(Html html, Summary summary, ChartData chartData) {
    Moments raw = summary.moments();
    Moments filtered = summary.momentsHp();
    if (raw == null || filtered == null) {
      return;
    }
    html.element("h2", "", "Business-cycle moments" + FigureTable.mark(summary, Unchecked.MOMENTS))
        .element("h3", "", "Logs");
    table(html, raw, summary, Estimates::moments);
    html.element(
        "h3",
        "",
        "HP-filtered logs, with a smoothing of "
            + TextFormat.readable(summary.get(Figure.HP_SMOOTHING), 8));
    table(html, filtered, summary, Estimates::momentsHp);
    html.element(
        "p",
        "note",
        "After the burn-in"
            + (summary.events().isEmpty() ? "" : ", with the events' own effects")
            + ". A dash stands where a series is constant, or not always positive."
            + (chartData.hasPublicDebt() ? " Capital is the firm's, K." : ""));
  }

  private static void table(
      Html html, Moments moments, Summary summary, Function<Estimates, @Nullable Moments> errors) {
    Moments known = errors.apply(Estimates.orNone(summary.standardError()));
    List<List<String>> rows = new ArrayList<>();
    moments
        .named()
        .forEach(
            (name, each) -> {
              Moments.OfSeries error =
                  known == null ? EXACT : known.named().getOrDefault(name, EXACT);
              rows.add(
                  List.of(
                      name,
                      cell(each.deviationPct(), error.deviationPct()),
                      cell(each.correlationWithOutput(), error.correlationWithOutput()),
                      cell(each.autocorrelation(), error.autocorrelation())));
            });
    html.table(
        List.of(
            "Series", "Standard deviation (%)", "Correlation with output", "Auto\u00ADcorrelation"),
        rows);
  }

  private static String cell(double value, double error) {
    return Double.isFinite(value) ? Digits.SHARE.of(value, error) : "–";
  }
}
