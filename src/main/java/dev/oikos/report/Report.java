package dev.oikos.report;

import dev.oikos.io.TextFormat;
import dev.oikos.results.Summary;
import dev.oikos.store.RunFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Draws {@code report.html} from a run's tables and summary. */
public final class Report {
  private static final int MOST_TYPE_ROWS = 30;

  private Report() {}

  public static void write(RunFolder folder, Summary summary) {
    Html html = new Html("Oikos: " + summary.scenario());
    html.element("p", "lead", Findings.headline(summary));
    html.element("p", "verdict " + summary.accuracy().grade(), Findings.accuracy(summary));
    summary.warnings().forEach(warning -> html.element("p", "verdict fair", warning));
    html.figures(Findings.figures(summary));
    boolean events =
        summary.types().stream().anyMatch(type -> Double.isFinite(type.welfareEffect()));
    if (summary.types().size() > 1 || events) {
      types(html, summary.types(), events);
    }
    List<Chart> charts = Charts.of(new Digest(folder, false));
    folder.write(RunFolder.REPORT, html.page(new Html.Data(false, "", true, charts)));
  }

  private static void types(Html html, List<Summary.TypeSummary> types, boolean events) {
    List<String> header =
        new ArrayList<>(
            List.of(
                "Type",
                "Behaviour",
                "Households",
                "Wealth",
                "Consumption",
                "Labour",
                "Welfare",
                "Against the best"));
    if (events) {
      header.add("Effect of the events");
    }
    double best =
        types.stream()
            .mapToDouble(Summary.TypeSummary::consumptionEquivalent)
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
    List<List<String>> rows = new ArrayList<>();
    for (Summary.TypeSummary type : types.subList(0, Math.min(MOST_TYPE_ROWS, types.size()))) {
      double welfare = type.consumptionEquivalent();
      boolean known = Double.isFinite(welfare);
      List<String> cells =
          List.of(
              type.name(),
              type.behaviour(),
              TextFormat.count(type.households()),
              TextFormat.brief(type.wealth()),
              TextFormat.brief(type.consumption()),
              TextFormat.brief(type.labour()),
              known ? TextFormat.brief(welfare) : "none",
              known ? String.format(Locale.ROOT, "%.1f%%", 100 * (welfare / best - 1)) : "none",
              Findings.welfare(type));
      rows.add(cells.subList(0, header.size()));
    }
    html.element("h2", "", "Types").table(header, rows);
    html.element(
        "p",
        "note",
        "Means per household after the burn-in. Welfare is a consumption equivalent: the steady"
            + " consumption, at the steady state's hours, that gives the type's mean utility."
            + (events
                ? " The effect of the events is the lasting change in consumption that is worth as much."
                : "")
            + (types.size() > MOST_TYPE_ROWS
                ? " These are the first " + MOST_TYPE_ROWS + " types; summary.json has all."
                : ""));
  }
}
