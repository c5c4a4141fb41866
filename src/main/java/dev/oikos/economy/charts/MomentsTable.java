package dev.oikos.economy.charts;

import static dev.oikos.economy.summary.EconomyFigures.HP_SMOOTHING;
import static dev.oikos.economy.summary.EconomyFigures.MOMENTS;
import static dev.oikos.economy.summary.EconomyFigures.MOMENTS_HP;

import dev.oikos.economy.summary.Summary;
import dev.oikos.output.report.FigureTable;
import dev.oikos.output.report.Html;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figures;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The report's table of the business cycle's moments. */
final class MomentsTable {
  private static final List<String> HEADER =
      List.of(
          "Series", "Standard deviation (%)", "Correlation with output", "Auto\u00ADcorrelation");

  private MomentsTable() {}

  static void add(Html html, Summary summary) {
    boolean overall = FigureTable.showsOverallMeans(summary);
    Map<String, UnaryOperator<Figures>> parts = new LinkedHashMap<>();
    if (overall) {
      parts.put("", all -> all);
    } else {
      Stream.of(EventSide.values())
          .forEach(side -> parts.put(" " + side.key() + " the events", side::of));
    }
    parts.values().removeIf(part -> part.apply(summary.figures()).part(MOMENTS).isEmpty());
    if (parts.isEmpty()) {
      return;
    }
    html.element("h2", "", "Business-cycle moments" + FigureTable.mark(summary, MOMENTS));
    String smoothing = TextFormat.readable(summary.get(HP_SMOOTHING), 8);
    parts.forEach(
        (when, part) -> {
          Figures own = part.apply(summary.figures());
          Figures errors = part.apply(summary.standardError());
          html.element("h3", "", "Logs" + when);
          html.table(HEADER, rows(own.part(MOMENTS), errors.part(MOMENTS)));
          html.element("h3", "", "HP-filtered logs" + when + ", with a smoothing of " + smoothing);
          html.table(HEADER, rows(own.part(MOMENTS_HP), errors.part(MOMENTS_HP)));
        });
    html.note(
        (!summary.hasEvents()
                ? "After the burn-in."
                : overall ? "Across the events." : EventSide.MEANING)
            + " A dash stands where a series is constant, or not always positive."
            + (summary.hasPublicDebt() ? " Capital is the firm's, K." : ""));
  }

  /** A summary from a release without standard errors shows its moments in full. */
  private static List<List<String>> rows(Figures moments, Figures errors) {
    List<List<String>> rows = new ArrayList<>();
    for (String series : moments.parts().keySet()) {
      List<String> row = new ArrayList<>(List.of(StringUtils.capitalize(series)));
      for (String moment : List.of("deviation_pct", "correlation_with_output", "autocorrelation")) {
        double value = moments.get(series, moment);
        double error = errors.isEmpty() ? 0 : errors.get(series, moment);
        row.add(Double.isFinite(value) ? Digits.SHARE.of(value, error) : "–");
      }
      rows.add(row);
    }
    return rows;
  }
}
