package dev.oikos.economy.charts;

import static dev.oikos.economy.summary.EconomyFigures.IMPULSE_SIZE;

import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.EconomyFigures;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartList;
import dev.oikos.output.charts.Series.Style;
import dev.oikos.output.report.Html;
import dev.oikos.output.results.Row;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.Locale;

/** The charts of the impulse response, and the words that go with them. */
final class ImpulseCharts {
  private static final String SECTION = "Impulse response to technology";

  /** A smaller standard error than this, in points, is only rounding. */
  private static final double LEAST_ERROR = 1e-9;

  private ImpulseCharts() {}

  static void add(ChartList charts, ChartData chartData) {
    charts.section(SECTION);
    List<Row> own = chartData.rows(Tables.IMPULSE);
    List<Row> firstOrder = chartData.rows(Tables.IMPULSE_FIRST_ORDER);
    for (String name : List.of("Consumption", "Output", "Capital", "Labour")) {
      String quantity = name.toLowerCase(Locale.ROOT);
      String column = quantity + "_pct";
      String title =
          name.equals("Capital") && chartData.hasPublicDebt() ? Charts.FIRMS_CAPITAL : name;
      Chart chart = charts.chart(title, "Periods after the shock", "Deviation from rest (%)");
      chart.line("This run", own, column);
      chart.add(
          "First-order solution", Style.DASHED, firstOrder, Row::time, row -> row.get(column));
      double error = own.stream().mapToDouble(row -> row.get(quantity + "_error")).max().orElse(0);
      if (error > LEAST_ERROR) {
        String points = TextFormat.rounded(error, 1);
        chart.note("On this policy, the standard error is at most " + points + " points.");
      }
    }
  }

  /** Says what the shock is, and whether the response was checked, if the run has one. */
  static void addNote(Html html, Summary summary, ChartData chartData) {
    if (chartData.rows(Tables.IMPULSE).isEmpty()) {
      return;
    }
    double size = summary.get(IMPULSE_SIZE);
    String deviations =
        TextFormat.brief(Math.abs(size)) + " standard deviation" + (Math.abs(size) == 1 ? "" : "s");
    String note =
        "Technology %s by %s of its shock in period 0."
                .formatted(size > 0 ? "rises" : "falls", deviations)
            + (summary.unchecked().contains(EconomyFigures.IMPULSE)
                ? " Unchecked: this response was held against no right answer, and the grade promises nothing of it."
                : "");
    html.after(SECTION, () -> html.note(note));
  }
}
