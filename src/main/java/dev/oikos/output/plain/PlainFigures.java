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
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.NamedSeries;
import dev.oikos.output.summary.Outline;
import dev.oikos.output.summary.PlainSummary;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.Timing;
import dev.oikos.output.summary.Verdict;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The summary of any model, from its tables alone. It has the {@code means} after the burn-in, the
 * {@code last} values, the means of each of its {@code types}, and with events their {@code
 * effects}. All but the last values have standard errors, and with events also values before and
 * after.
 */
public final class PlainFigures {
  public static final String MEANS = "means";
  private static final String LAST = "last";
  private static final String TYPES = "types";
  private static final String EFFECTS = "effects";

  /** The terminal shows at most so many lines of a table. */
  private static final int MOST_LINES = 60;

  private final PlainResults results;
  private final AgentModel model;
  private final List<String> types;
  private final List<Table> overall;
  private final List<Table> byType;

  PlainFigures(PlainResults results) {
    this.results = results;
    model = results.model;
    types = results.schema.types().stream().map(Schema.AgentType::name).toList();
    overall =
        Stream.concat(Stream.of(results.aggregates()), results.statistics().stream())
            .filter(table -> table.groups() == null)
            .toList();
    byType = results.statistics().stream().filter(table -> !table.textColumn().isEmpty()).toList();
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
  public Outline outline(long burnIn, long periods) {
    List<Figure> all = new ArrayList<>(means());
    for (Figure each : ofColumns(overall)) {
      all.add(under(LAST, WHOLE_RUN, each).inSweeps(each.title() + " at the end"));
    }
    for (Figure each : model.events().isEmpty() ? List.<Figure>of() : results.effects().figures()) {
      all.add(under(EFFECTS, MEAN, each).inSweeps("Effect on " + each.title()));
    }
    for (String type : types) {
      ofColumns(byType).forEach(each -> all.add(Figure.of(MEAN, TYPES, type, each.key())));
    }
    return Outline.of(all, Set.of(), burnIn, periods, model.events());
  }

  /**
   * The means of a run's tables, over its periods after the burn-in and on each side of its events.
   */
  public Figures means(RunTables written, ReportedPeriods periods) {
    return periods.each(stretch -> over(written, stretch, NamedSeries::ofMeans));
  }

  /** The standard errors of those means, as far as the run's own series show them. */
  public Figures errors(RunTables written, ReportedPeriods periods) {
    Stretch longest = periods.afterBurnIn().cutAt(model.events(), 0).get(0);
    return periods.errors(longest, stretch -> over(written, stretch, NamedSeries::ofErrors));
  }

  /** Works out the summary of a finished run, given the standard errors of its means. */
  public RunSummary summary(
      String scenario,
      RunTables written,
      ReportedPeriods periods,
      Figures errors,
      Timing timing,
      List<String> warnings) {
    Stretch all = periods.afterBurnIn();
    Figures last = over(written, new Stretch(all.until() - 1, all.until()), NamedSeries::ofMeans);
    Figures figures =
        means(written, periods)
            .with("households", results.schema.agents())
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
        new Verdict(Verdict.NOT_LEARNED, "No agent learns, so there is no policy to grade.", ""),
        warnings,
        EventNotes.sentences(model.events(), types::get),
        List.of());
  }

  /** One number for each figure, from its series over some periods. */
  private Figures over(RunTables written, Stretch stretch, Supplier<NamedSeries> sort) {
    NamedSeries ofTypes = sort.get();
    byType.stream()
        .flatMap(written::rows)
        .filter(row -> stretch.holds(row.time()))
        .forEach(row -> row.addTo(ofTypes.item(row.text()), 1));
    return Figures.NONE
        .with(MEANS, over(written, overall, stretch, sort.get()))
        .with(EFFECTS, over(written, List.of(results.effects()), stretch, sort.get()))
        .with(TYPES, Figures.list(ofTypes.items()));
  }

  /** A series of every period that has an infinite value, and so an empty cell, gets no figure. */
  private static Figures over(
      RunTables written, List<Table> tables, Stretch stretch, NamedSeries series) {
    Set<String> broken = new HashSet<>();
    tables.stream()
        .flatMap(written::rows)
        .filter(row -> stretch.holds(row.time()))
        .forEach(
            row -> {
              row.addTo(series, 1);
              for (int i = 0; i < row.numbers().length && row.isOf(tables.get(0)); i++) {
                if (Double.isNaN(row.numbers()[i])) {
                  broken.add(row.table().numeric().get(i));
                }
              }
            });
    return series
        .figures()
        .map((path, number) -> broken.contains(path.get(0)) ? Double.NaN : number);
  }

  /** The effects in the periods after the events, which is empty if there are too few of those. */
  private static FigureTable effects(RunSummary summary) {
    FigureTable table = new FigureTable("Effect of the events, after them", summary);
    String after = EventSide.AFTER.key();
    summary.figures().part(after).part(EFFECTS).numbers().keySet().stream()
        .filter(key -> summary.get(after, EFFECTS, key) != 0)
        .forEach(key -> table.add(key, Digits.AMOUNT, after, EFFECTS, key));
    return table;
  }

  /** Adds a run's figures to its report. */
  void addTo(Html html, RunSummary summary) {
    FigureTable.ofMeans(summary, means()).addTo(html);
    html.note(
        "These are means over the periods after the burn-in. After ± stands the standard error: about how much a figure differs from seed to seed.");
    FigureTable.missingSides(summary).forEach(html::note);
    effects(summary).addTo(html);
    Map<String, String> last = new LinkedHashMap<>();
    ofColumns(overall)
        .forEach(each -> last.put(each.title(), each.digits().of(summary.get(LAST, each.key()))));
    html.element("h2", "", "In the last period").figures(last);
  }

  /** What the terminal shows at the end of a run. It needs only the file, and so shows its keys. */
  public static String closing(RunSummary summary, RunFolder folder) {
    List<Figure> means =
        summary.figures().part(MEANS).numbers().keySet().stream()
            .map(key -> Figure.of(MEAN, MEANS, key).titled(key, Digits.PRECISE).shown(ALWAYS))
            .toList();
    StringJoiner lines = new StringJoiner(System.lineSeparator());
    lines.add(
        "%s: %s, %s (%s of burn-in)"
            .formatted(
                summary.scenario(),
                TextFormat.count((long) summary.get("households"), "agent"),
                TextFormat.count((long) summary.get("periods"), "period"),
                TextFormat.count((long) summary.get("burn_in"))));
    FigureTable.ofMeans(summary, means).lines(0).limit(MOST_LINES).forEach(lines::add);
    FigureTable.missingSides(summary).forEach(lines::add);
    effects(summary).lines(0).limit(MOST_LINES).forEach(lines::add);
    return lines.add("Report: " + folder.file(RunFolder.REPORT)).toString();
  }
}
