package dev.oikos.job.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.oikos.job.sweep.SweepRun.Column;
import dev.oikos.output.Results;
import dev.oikos.output.charts.ChartList;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.charts.Periods;
import dev.oikos.output.report.FigureTable;
import dev.oikos.output.report.Html;
import dev.oikos.output.report.TextTable;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunStatus;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Verdict;
import dev.oikos.util.io.Cells;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A sweep's table, with one row for each run; its page, with one for each setting; and what its
 * reader must know of its runs, for the page and the terminal alike.
 */
public record SweepReport(
    String scenario, List<String> keys, List<Column> columns, List<SweepRun> runs) {
  public static final String TABLE = "sweep.csv";
  public static final String PAGE = "report.html";

  /** With at most this many settings, each is a column of the page's table and not a row. */
  private static final int MOST_SIDE_BY_SIDE = 6;

  private static final int MOST_TOLD = 20;
  private static final int MOST_NAMED = 3;

  void write(Path folder, Results results) {
    Disk.replace(folder.resolve(TABLE), this::table);
    List<SweepSetting> settings = SweepSetting.of(scenario, runs);
    Html html = new Html("Oikos: sweep of " + scenario);
    String count = TextFormat.count(runs.size(), "run");
    html.lead(count + ". Means ± standard deviations over the seeds.");
    runs.stream()
        .filter(run -> !run.isComplete())
        .forEach(run -> html.element("p", "verdict poor", run.name() + ": " + run.problem()));
    unreliable().forEach(text -> html.element("p", "verdict poor", text));
    ofRuns(Set.of()).forEach(text -> html.element("p", "verdict fair", text));
    List<Column> shown = shown();
    overview(html, settings, shown);
    notes(html, shown);
    ChartList charts = new ChartList();
    SweepCharts drawn = new SweepCharts(charts, keys, settings, runs);
    drawn.results(shown);
    results.tables().stream().filter(Table::ofTraining).forEach(drawn::curves);
    boolean good = SweepRun.outcomes(runs).allMatch(run -> run.grade().equals(Verdict.GOOD));
    Drawing.Fold fold =
        new Drawing.Fold("How the agents learned", List.of(SweepCharts.LEARNING), good);
    byte[] page = html.page(new Drawing(charts.drawn(), Periods.NONE, List.of(), fold));
    new RunFolder(folder).write(PAGE, page);
  }

  /** Only a sweep with events has the sides, and only one with a feature has that one's figures. */
  private void table(OutputStream out) throws IOException {
    boolean events = SweepRun.outcomes(runs).anyMatch(run -> !run.periods().isEmpty());
    Set<Figure> given = figures(Double::isFinite);
    TextTable<SweepRun> table = new TextTable<>(runs).column("run", SweepRun::name);
    keys.forEach(key -> table.column(key, run -> run.values().get(keys.indexOf(key))));
    table
        .column("seed", run -> Long.toString(run.seed()))
        .column(
            "status", run -> (run.isComplete() ? RunStatus.COMPLETE : RunStatus.FAILED).keyword())
        .column("accuracy", run -> run.outcome().grade());
    columns.stream()
        .filter(column -> events || column.side() == null)
        .filter(column -> column.figure().needs().isEmpty() || given.contains(column.figure()))
        .forEach(column -> table.column(column.name(), run -> Cells.number(run.get(column))));
    table
        .column("problem", SweepRun::problem)
        .column("warnings", run -> String.join(" | ", run.outcome().warnings()))
        .column("unchecked", run -> String.join(" ", run.outcome().unchecked()));
    CsvWriter csv = Cells.writer(new OutputStreamWriter(out, UTF_8));
    table.rows().forEach(row -> csv.writeRecord(row.stream().map(Cells::guard).toList()));
    csv.flush();
  }

  /** The figures of which some run has a number that passes a test, in any column. */
  private Set<Figure> figures(DoublePredicate test) {
    return columns.stream()
        .filter(column -> runs.stream().anyMatch(run -> test.test(run.get(column))))
        .map(Column::figure)
        .collect(Collectors.toSet());
  }

  /**
   * The columns that are neither zero nor missing in some run, with the events' effects first and
   * diagnostics last. A mean that is zero on only one side of the events is shown on both.
   */
  private List<Column> shown() {
    Set<Figure> notZero = figures(number -> Math.abs(number) > 0);
    return columns.stream()
        .filter(column -> notZero.contains(column.figure()))
        .filter(column -> runs.stream().anyMatch(run -> Double.isFinite(run.get(column))))
        .sorted(
            Comparator.comparing((Column each) -> !each.figure().isEffect())
                .thenComparing(Column::isDiagnostic))
        .toList();
  }

  private void notes(Html html, List<Column> shown) {
    StringJoiner note = new StringJoiner(" ");
    if (shown.stream().anyMatch(column -> column.side() != null)) {
      note.add(EventSide.MEANING);
    }
    if (shown.stream().anyMatch(column -> column.isUncheckedIn(runs))) {
      note.add(FigureTable.OF_UNCHECKED);
    }
    if (runs.stream().anyMatch(SweepRun::isUnreliable)) {
      note.add(
          "The learning curves, and the figures that tell how well the method did, leave no run out.");
    }
    if (note.length() > 0) {
      html.note(note.toString());
    }
  }

  /** A setting's mean and spread of a measure, marked if it may mislead. */
  private static String result(SweepSetting setting, Column column) {
    double[] results = setting.results(column);
    boolean unreliable = results.length > 0 && setting.isUnreliable() && !column.isDiagnostic();
    String unchecked = column.isUncheckedIn(setting.behind(column)) ? FigureTable.UNCHECKED : "";
    return spread(results) + (unreliable ? " (unreliable)" : unchecked);
  }

  private void overview(Html html, List<SweepSetting> settings, List<Column> shown) {
    TextTable<SweepSetting> table =
        new TextTable<>(settings)
            .column(keys.isEmpty() ? "Scenario" : String.join(", ", keys), SweepSetting::name)
            .column(
                "Runs in the means", each -> each.averaged().size() + " of " + each.runs().size())
            .column("Accuracy", SweepSetting::grades);
    List<EventSide> sides =
        shown.stream().flatMap(each -> Stream.ofNullable(each.side())).distinct().sorted().toList();
    sides.forEach(side -> table.column("Periods " + side.key(), each -> each.periods(side)));
    for (Column column : shown) {
      table.column(column.label(column.figure().title()), each -> result(each, column));
    }
    html.table(settings.size() > MOST_SIDE_BY_SIDE ? table.rows() : table.turned());
  }

  /** The mean of some values, and their standard deviation if there are several. */
  public static String spread(double[] values) {
    String mean = values.length == 0 ? "" : TextFormat.brief(StatUtils.mean(values));
    return values.length < 2
        ? mean
        : mean + " ± " + TextFormat.readable(Math.sqrt(StatUtils.variance(values)), 2);
  }

  /** What the terminal must say of the runs, apart from the warnings that it has given already. */
  List<String> warnings(Set<String> told) {
    return Stream.of(unreliable(), ofRuns(told), unchecked()).flatMap(List::stream).toList();
  }

  /** Names the runs that cannot be relied on, and says whether the page's means include them. */
  private List<String> unreliable() {
    Map<String, String> faults = new LinkedHashMap<>();
    for (SweepSetting setting : SweepSetting.of(scenario, runs)) {
      String effect =
          setting.isUnreliable()
              ? " Do not rely on that setting's results, since none of its runs is better."
              : " The page's means leave such a run out.";
      setting.runs().stream()
          .filter(SweepRun::isUnreliable)
          .forEach(run -> faults.put(run.name(), run.outcome().fault() + effect));
    }
    return grouped(run -> Stream.ofNullable(faults.get(run.name())));
  }

  /**
   * The runs' own warnings, each of them once, with the runs that gave it.
   *
   * @param told those that the reader has had already
   */
  private List<String> ofRuns(Set<String> told) {
    return grouped(run -> run.outcome().warnings().stream().filter(text -> !told.contains(text)));
  }

  /** A sentence on the table's figures that were held against no right answer, if there are any. */
  private List<String> unchecked() {
    String keys =
        columns.stream()
            .filter(column -> column.isUncheckedIn(runs))
            .map(column -> column.figure().key())
            .distinct()
            .collect(Collectors.joining(", "));
    String text =
        "Held against no right answer, in the runs whose row of %s lists them as unchecked: %s.";
    return keys.isEmpty() ? List.of() : List.of(text.formatted(TABLE, keys));
  }

  private List<String> grouped(Function<SweepRun, Stream<String>> texts) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (SweepRun run : runs) {
      for (String text : texts.apply(run).distinct().toList()) {
        names.computeIfAbsent(text, unused -> new ArrayList<>()).add(run.name());
      }
    }
    Stream<String> told =
        names.entrySet().stream()
            .limit(MOST_TOLD)
            .map(each -> "In " + named(each.getValue(), runs.size()) + ": " + each.getKey());
    int untold = names.size() - MOST_TOLD;
    String rest = "And " + TextFormat.count(untold) + " more; see " + TABLE + ".";
    return Stream.concat(told, Stream.of(rest).filter(unused -> untold > 0)).toList();
  }

  /** A run's name has commas, so semicolons stand between names. */
  private static String named(List<String> runs, int all) {
    int unnamed = runs.size() - MOST_NAMED;
    String first = String.join("; ", runs.subList(0, Math.min(MOST_NAMED, runs.size())));
    String more = unnamed > 0 ? " and " + TextFormat.count(unnamed, "more run") : "";
    return runs.size() == all && all > 1 ? "every run" : first + more;
  }
}
