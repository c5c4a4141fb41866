package dev.oikos.output.plain;

import static dev.oikos.output.summary.Figure.Kind.MEAN;
import static dev.oikos.output.summary.Figure.Kind.WHOLE_RUN;
import static dev.oikos.output.summary.Figure.Shown.ALWAYS;

import dev.oikos.model.AgentModel;
import dev.oikos.model.Schema;
import dev.oikos.model.Stretch;
import dev.oikos.output.report.FigureTable;
import dev.oikos.output.report.Html;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.EventNotes;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.NamedSeries;
import dev.oikos.output.summary.Outline;
import dev.oikos.output.summary.PlainSummary;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.Timing;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * The summary of any model, from its tables alone. It has the {@code means} after the burn-in and
 * the {@code last} values of the whole economy, the means of each of its {@code types}, and no
 * grade. The means have standard errors, and with events also values before and after.
 */
public final class PlainFigures {
  private static final String MEANS = "means";
  private static final String LAST = "last";
  private static final String TYPES = "types";

  private final List<String> types;
  private final List<Table> overall;
  private final List<Table> byType;

  /** Takes those of a model's tables that have rows for periods. */
  PlainFigures(Schema schema, List<Table> overTime) {

    types = schema.types().stream().map(Schema.AgentType::name).toList();
    overall = overTime.stream().filter(table -> table.groups() == null).toList();
    byType = overTime.stream().filter(table -> !table.textColumn().isEmpty()).toList();
  }

  private static List<Figure> ofColumns(List<Table> tables) {
    return tables.stream().flatMap(table -> table.figures().stream()).toList();
  }

  private static Figure under(String part, Figure.Kind kind, Figure column) {
    return Figure.of(kind, part, column.key()).titled(column.title(), column.digits());
  }

  private List<Figure> means() {
    return ofColumns(overall).stream().map(each -> under(MEANS, MEAN, each).shown(ALWAYS)).toList();
  }

  /** What the summary of a run with so many periods will hold. */
  public Outline outline(AgentModel model, long burnIn, long periods) {
    List<Figure> all = new ArrayList<>(means());
    for (Figure each : ofColumns(overall)) {
      all.add(under(LAST, WHOLE_RUN, each).inSweeps(each.title() + " at the end"));
    }
    for (String type : types) {
      ofColumns(byType).forEach(each -> all.add(Figure.of(MEAN, TYPES, type, each.key())));
    }
    return Outline.of(all, Set.of(), burnIn, periods, model.events());
  }

  /** Works out the summary of a finished run. */
  public RunSummary summary(
      AgentModel model,
      String scenario,
      RunTables written,
      ReportedPeriods periods,
      Timing timing) {
    Stretch all = periods.afterBurnIn();
    Stretch longest = all.cutAt(model.events(), 0).get(0);
    Figures errors =
        periods.errors(longest, stretch -> over(written, stretch, NamedSeries.ofErrors()));
    Figures last = over(written, new Stretch(all.until() - 1, all.until()), NamedSeries.ofMeans());
    Figures figures =
        periods
            .each(stretch -> over(written, stretch, NamedSeries.ofMeans()))
            .with("periods", (double) all.until())
            .with("burn_in", (double) all.from())
            .with(LAST, last.part(MEANS))
            .with(RunSummary.STANDARD_ERROR, errors.known())
            .with("timing", Figures.of(timing));
    return new PlainSummary(
        RunFolder.SUMMARY_FORMAT,
        RunFolder.COMPLETE,
        scenario,
        model.seed(),
        figures.known(),
        null,
        List.of(),
        EventNotes.sentences(model.events(), types::get),
        List.of());
  }

  /** One number for each figure, from its series over some periods. */
  private Figures over(RunTables written, Stretch stretch, NamedSeries series) {
    Stream.concat(overall.stream(), byType.stream())
        .flatMap(written::rows)
        .filter(row -> stretch.holds(row.time()))
        .forEach(
            row -> row.addTo(row.table().groups() == null ? series : series.item(row.text()), 1));
    return Figures.NONE.with(MEANS, series.figures()).with(TYPES, Figures.list(series.items()));
  }

  /** Adds a run's figures to its report. */
  void addTo(Html html, RunSummary summary) {
    summary.events().forEach(html::lead);
    FigureTable.ofMeans(summary, means()).addTo(html);
    FigureTable.missingSides(summary).forEach(html::note);
    Map<String, String> last = new LinkedHashMap<>();
    ofColumns(overall)
        .forEach(each -> last.put(each.title(), each.digits().of(summary.get(LAST, each.key()))));
    html.element("h2", "", "In the last period").figures(last);
  }

  /** What the terminal shows at the end of a run. It needs only the file, and so shows its keys. */
  public static String closing(RunSummary summary, RunFolder folder) {
    List<Figure> means =
        summary.figures().part(MEANS).numbers().keySet().stream()
            .map(key -> Figure.of(MEAN, MEANS, key).titled(key, Digits.AMOUNT).shown(ALWAYS))
            .toList();
    StringJoiner lines = new StringJoiner(System.lineSeparator());
    lines.add(
        summary.scenario() + ": " + TextFormat.count((long) summary.get("periods"), "period"));
    FigureTable.ofMeans(summary, means).lines(0).forEach(lines::add);
    FigureTable.missingSides(summary).forEach(lines::add);
    return lines.add("Report: " + folder.file(RunFolder.REPORT)).toString();
  }
}
