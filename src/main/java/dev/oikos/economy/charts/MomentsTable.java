package dev.oikos.economy.charts;

import static dev.oikos.economy.summary.EconomyFigures.HP_SMOOTHING;
import static dev.oikos.economy.summary.EconomyFigures.MOMENTS;
import static dev.oikos.economy.summary.EconomyFigures.MOMENTS_HP;

import dev.oikos.economy.summary.Summary;
import dev.oikos.output.report.FigureTable;
import dev.oikos.output.report.Html;
import dev.oikos.output.report.TextTable;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figures;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The report's table of the business cycle's moments. */
final class MomentsTable {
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
          html.table(table(own.part(MOMENTS), errors.part(MOMENTS)).rows());
          html.element("h3", "", "HP-filtered logs" + when + ", with a smoothing of " + smoothing);
          html.table(table(own.part(MOMENTS_HP), errors.part(MOMENTS_HP)).rows());
        });
    html.note(
        (!summary.hasEvents()
                ? "After the burn-in."
                : overall ? "Across the events." : EventSide.MEANING)
            + " A dash stands where a series is constant, or not always positive."
            + (summary.hasPublicDebt() ? " Capital is the firm's, K." : ""));
  }

  /** A summary from a release without standard errors shows its moments in full. */
  private static TextTable<String> table(Figures moments, Figures errors) {
    BinaryOperator<String> cell =
        (series, moment) -> {
          double value = moments.get(series, moment);
          double error = errors.isEmpty() ? 0 : errors.get(series, moment);
          return Double.isFinite(value) ? Digits.SHARE.of(value, error) : "–";
        };
    return new TextTable<>(List.copyOf(moments.parts().keySet()))
        .column("Series", StringUtils::capitalize)
        .column("Standard deviation (%)", series -> cell.apply(series, "deviation_pct"))
        .column("Correlation with output", series -> cell.apply(series, "correlation_with_output"))
        .column("Auto\u00ADcorrelation", series -> cell.apply(series, "autocorrelation"));
  }
}
