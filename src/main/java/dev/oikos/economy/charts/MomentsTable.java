package dev.oikos.economy.charts;

import dev.oikos.economy.measures.Moments;
import dev.oikos.economy.summary.Estimates;
import dev.oikos.economy.summary.Figure;
import dev.oikos.economy.summary.RegimeMeans;
import dev.oikos.economy.summary.RegimeMeans.EventSide;
import dev.oikos.economy.summary.Summary;
import dev.oikos.economy.summary.Unchecked;
import dev.oikos.output.report.Html;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report's table of the business cycle's moments. */
final class MomentsTable {
  /** The errors in a summary from a release that had none. */
  private static final Moments.OfSeries EXACT = new Moments.OfSeries(0, 0, 0);

  /**
   * The moments of some of a run's periods.
   *
   * @param errors picks theirs from the summary's standard errors
   */
  private record MomentSet(
      String when,
      @Nullable Moments raw,
      @Nullable Moments filtered,
      UnaryOperator<Estimates> errors) {
    static MomentSet of(Summary summary, EventSide side) {
      Estimates own = side.of(summary.estimates());
      return new MomentSet(" " + side + " the events", own.moments(), own.momentsHp(), side::of);
    }
  }

  private MomentsTable() {}

  static void add(Html html, Summary summary, ChartData chartData) {
    List<MomentSet> parts =
        Findings.showsOverallMeans(summary)
            ? List.of(new MomentSet("", summary.moments(), summary.momentsHp(), all -> all))
            : Stream.of(EventSide.values()).map(side -> MomentSet.of(summary, side)).toList();
    if (parts.stream().allMatch(part -> part.raw == null)) {
      return;
    }
    html.element("h2", "", "Business-cycle moments" + FigureTable.mark(summary, Unchecked.MOMENTS));
    String smoothing = TextFormat.readable(summary.get(Figure.HP_SMOOTHING), 8);
    for (MomentSet part : parts) {
      if (part.raw != null && part.filtered != null) {
        html.element("h3", "", "Logs" + part.when);
        table(html, part.raw, summary, all -> part.errors.apply(all).moments());
        html.element(
            "h3", "", "HP-filtered logs" + part.when + ", with a smoothing of " + smoothing);
        table(html, part.filtered, summary, all -> part.errors.apply(all).momentsHp());
      }
    }
    html.element(
        "p",
        "note",
        (!RegimeMeans.hasEvents(summary)
                ? "After the burn-in."
                : Findings.showsOverallMeans(summary) ? "Across the events." : Findings.SIDES)
            + " A dash stands where a series is constant, or not always positive."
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
