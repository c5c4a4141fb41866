package dev.oikos.report;

import dev.oikos.report.Chart.Series;
import dev.oikos.report.Chart.Style;
import dev.oikos.results.Row;
import dev.oikos.results.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What events change, from just before the first news. */
final class EffectCharts {
  private static final String SECTION =
      "Effects of the events, against the same shocks without them";
  private static final String PERCENT = "Difference (%)";
  private static final int LEAD = 10;

  private final Digest digest;
  private final double from;

  private EffectCharts(Digest digest) {
    this.digest = digest;
    from =
        digest.named(Table.EFFECTS_BY_FIFTH).values().stream()
            .mapToDouble(kept -> kept.rows().get(0).time() - LEAD)
            .min()
            .orElse(0);
  }

  static List<Chart> of(Digest digest) {
    return new EffectCharts(digest).all();
  }

  private List<Chart> all() {
    List<Chart> charts = new ArrayList<>();
    Map<String, List<Row>> fifths = new LinkedHashMap<>();
    digest.named(Table.EFFECTS_BY_FIFTH).forEach((name, kept) -> fifths.put(name, kept.rows()));
    if (fifths.size() > 1) {
      List<Row> last = fifths.values().stream().map(rows -> rows.get(rows.size() - 1)).toList();
      Series bars =
          Series.of(
              "Welfare",
              Style.BARS,
              last,
              row -> row.get("fifth") - 1,
              row -> row.get("welfare_pct"));
      charts.add(
          Chart.of(
                  SECTION,
                  "Welfare by fifth of starting capital",
                  "Fifth",
                  "Gain (% of consumption)",
                  List.of(bars))
              .over(Winners.FIFTHS));
    }
    charts.addAll(ofTheEconomy());
    if (fifths.size() > 1) {
      List<Series> lines =
          fifths.entrySet().stream()
              .map(each -> Charts.line(each.getKey(), each.getValue(), "consumption_pct"))
              .toList();
      charts.add(
          Chart.of(SECTION, "Consumption by fifth of starting capital", "Period", PERCENT, lines));
    }
    if (digest.types().size() > 1 || digest.rows(Table.EFFECTS_OVERALL).isEmpty()) {
      charts.add(
          Charts.byType(
                  digest,
                  SECTION,
                  Table.EFFECTS,
                  new Charts.Quantity("consumption_pct", "Consumption", "% difference"))
              .since(from));
      charts.add(
          Charts.byType(
                  digest,
                  SECTION,
                  Table.EFFECTS,
                  new Charts.Quantity("welfare_pct", "Welfare so far", "% of consumption"))
              .since(from));
    }
    return charts;
  }

  private List<Chart> ofTheEconomy() {
    return List.of(
        whole(
            "Capital, output and consumption",
            PERCENT,
            line("Capital K", "aggregate_capital_pct", 1),
            line("Output", "output_pct", 1),
            line("Consumption", "consumption_pct", 1),
            line("Labour L", "aggregate_labour_pct", 1)),
        whole(
            "Prices before tax",
            "Difference",
            line("Wage (%)", "wage_pct", 1),
            line("Net return (points)", "net_return_change", 100)),
        whole(
            "Rates of tax",
            "Difference (points)",
            line("Labour tax", "labour_tax_change", 100),
            line("Capital tax", "capital_tax_change", 100),
            line("Progressivity", "progressivity_change", 100)),
        whole(
            "Spending and transfer",
            "Difference (goods)",
            line("Spending", "spending_change", 1),
            line("Transfer", "transfer_change", 1)),
        whole(
            "Inequality",
            "Difference in Gini",
            line("Capital", "gini_capital_change", 1),
            line("Wealth", "gini_wealth_change", 1)));
  }

  private Chart whole(String title, String axis, Series... lines) {
    List<Series> moving =
        Stream.of(lines)
            .filter(line -> DoubleStream.of(line.y()).anyMatch(y -> Math.abs(y) > 1e-9))
            .toList();
    return Chart.of(SECTION, title, "Period", axis, moving).since(from);
  }

  /** An older release wrote a few of the columns, beside each type's. */
  private Series line(String name, String column, double factor) {
    List<Row> rows = digest.rows(Table.EFFECTS_OVERALL);
    if (rows.isEmpty()
        && Table.EFFECTS.numeric().contains(column)
        && !column.equals("consumption_pct")) {
      rows = digest.ofTypes(Table.EFFECTS).values().stream().findFirst().orElse(List.of());
    }
    return Series.of(name, Style.LINE, rows, Row::time, row -> factor * row.get(column));
  }
}
