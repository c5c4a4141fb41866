package dev.oikos.job.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.oikos.economy.charts.Charts;
import dev.oikos.economy.charts.FigureTable;
import dev.oikos.economy.charts.Findings;
import dev.oikos.economy.summary.Estimates;
import dev.oikos.economy.summary.Figure;
import dev.oikos.economy.summary.OutdatedResults;
import dev.oikos.economy.summary.RegimeMeans;
import dev.oikos.economy.summary.RegimeMeans.EventSide;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.Periods;
import dev.oikos.output.report.Html;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.util.io.Cells;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sweep's table, with one row for each run, and its page, with one for each setting. */
public final class SweepReport {
  public static final String TABLE = "sweep.csv";
  public static final String PAGE = "report.html";

  /** With at most this many settings, each is a column of the page's table and not a row. */
  private static final int MOST_SIDE_BY_SIDE = 6;

  /**
   * One run of a sweep.
   *
   * @param values of the varied keys, in their order
   * @param summary absent unless the run is complete
   * @param figures the summary's, with the means before and after any events
   */
  public record Cell(
      RunFolder folder,
      List<String> values,
      long seed,
      @Nullable Summary summary,
      Estimates figures,
      String problem) {

    String name() {
      return String.valueOf(folder.path().getFileName());
    }

    /**
     * Whether it was graded poor, lost its capital for good, or has figures that are out of date.
     */
    boolean isUnreliable() {
      return summary != null
          && (summary.accuracy().grade().equals("poor")
              || Double.isFinite(summary.get(Figure.CAPITAL_GONE_FROM))
              || OutdatedResults.fault(summary).isPresent());
    }

    /** The run's warnings, and why it lacks any means. */
    List<String> warnings() {
      return summary == null
          ? List.of()
          : Stream.concat(
                  summary.warnings().stream(), Findings.missingSides(summary, figures).stream())
              .toList();
    }
  }

  private SweepReport() {}

  public static void write(Path folder, String scenario, List<String> keys, List<Cell> cells) {
    Disk.replace(folder.resolve(TABLE), out -> table(out, keys, cells));
    List<SweepSetting> settings = SweepSetting.of(scenario, cells);
    Html html = new Html("Oikos: sweep of " + scenario);
    html.element(
        "p",
        "lead",
        TextFormat.count(cells.size(), "run") + ". Means ± standard deviations over the seeds.");
    for (Cell cell : cells) {
      if (cell.summary == null) {
        html.element("p", "verdict poor", cell.name() + ": " + cell.problem);
      }
    }
    SweepWarnings.unreliable(cells).forEach(text -> html.element("p", "verdict poor", text));
    SweepWarnings.ofRuns(cells, Set.of()).forEach(text -> html.element("p", "verdict fair", text));
    List<SweepMeasure> shown = shown(cells);
    overview(html, keys, settings, shown, cells);
    notes(html, shown, cells);
    List<Chart> charts = new ArrayList<>(SweepCharts.results(keys, settings, shown, cells));
    charts.addAll(SweepCharts.curves(settings));
    boolean good = summaries(cells).allMatch(summary -> summary.accuracy().isGood());
    byte[] page = html.page(Charts.drawing(charts, Periods.NONE), good);
    Disk.replace(folder.resolve(PAGE), out -> out.write(page));
  }

  /** Released columns keep their places, so the newer ones follow even the optional figures. */
  private static void table(OutputStream out, List<String> keys, List<Cell> cells)
      throws IOException {
    List<SweepMeasure> later =
        SweepMeasure.LATER.stream()
            .filter(
                measure ->
                    !Figure.optional(measure.key())
                        || summaries(cells)
                            .mapToDouble(measure.inSummary())
                            .anyMatch(Double::isFinite))
            .toList();
    List<SweepMeasure> sides =
        summaries(cells).anyMatch(RegimeMeans::hasEvents)
            ? Stream.concat(SweepMeasure.FIRST.stream(), later.stream())
                .flatMap(SweepMeasure::sides)
                .toList()
            : List.of();
    CsvWriter csv = Cells.writer(new OutputStreamWriter(out, UTF_8));
    List<String> header = new ArrayList<>(List.of("run"));
    header.addAll(keys);
    header.addAll(List.of("seed", "status", "accuracy"));
    SweepMeasure.FIRST.forEach(measure -> header.add(measure.column()));
    header.add("problem");
    later.forEach(measure -> header.add(measure.column()));
    header.addAll(List.of("warnings", "unchecked"));
    sides.forEach(measure -> header.add(measure.column()));
    csv.writeRecord(header.stream().map(Cells::guard).toList());
    for (Cell cell : cells) {
      Summary summary = cell.summary;
      List<String> row = new ArrayList<>(List.of(cell.name()));
      row.addAll(cell.values);
      row.add(Long.toString(cell.seed));
      row.add(summary == null ? "failed" : summary.status());
      row.add(summary == null ? "" : summary.accuracy().grade());
      SweepMeasure.FIRST.forEach(measure -> row.add(Cells.number(measure.in(cell))));
      row.add(cell.problem);
      later.forEach(measure -> row.add(Cells.number(measure.in(cell))));
      row.add(String.join(" | ", cell.warnings()));
      row.add(summary == null ? "" : String.join(" ", summary.unchecked()));
      sides.forEach(measure -> row.add(Cells.number(measure.in(cell))));
      csv.writeRecord(row.stream().map(Cells::guard).toList());
    }
    csv.flush();
  }

  /** Those of the complete runs. */
  static Stream<Summary> summaries(List<Cell> cells) {
    return cells.stream().flatMap(cell -> Stream.ofNullable(cell.summary));
  }

  /**
   * The measures that are neither zero nor missing in some run, with welfare first and diagnostics
   * last. A mean that is zero on only one side of the events is shown on both.
   */
  private static List<SweepMeasure> shown(List<Cell> cells) {
    return Stream.concat(SweepMeasure.FIRST.stream(), SweepMeasure.LATER.stream())
        .sorted(
            Comparator.comparing((SweepMeasure each) -> !each.equals(SweepMeasure.WELFARE))
                .thenComparing(SweepMeasure.DIAGNOSTICS::indexOf))
        .map(measure -> Stream.concat(Stream.of(measure), measure.sides()).toList())
        .filter(forms -> forms.stream().anyMatch(form -> any(form, cells, x -> Math.abs(x) > 0)))
        .flatMap(List::stream)
        .filter(form -> any(form, cells, Double::isFinite))
        .toList();
  }

  private static boolean any(SweepMeasure measure, List<Cell> cells, DoublePredicate test) {
    return cells.stream().mapToDouble(measure::in).anyMatch(test);
  }

  private static void notes(Html html, List<SweepMeasure> shown, List<Cell> cells) {
    StringJoiner note = new StringJoiner(" ");
    if (shown.stream().anyMatch(measure -> measure.side() != null)) {
      note.add(Findings.SIDES);
    }
    if (shown.stream().anyMatch(measure -> measure.isUncheckedIn(cells))) {
      note.add(Findings.UNCHECKED);
    }
    if (cells.stream().anyMatch(Cell::isUnreliable)) {
      note.add("The policy gap, the Euler error and the learning curves leave no run out.");
    }
    if (note.length() > 0) {
      html.element("p", "note", note.toString());
    }
  }

  /** A setting's mean and spread of a measure, marked if it may mislead. */
  private static String result(SweepSetting setting, SweepMeasure measure) {
    double[] results = setting.results(measure);
    boolean unreliable =
        results.length > 0 && setting.isUnreliable() && !SweepMeasure.DIAGNOSTICS.contains(measure);
    return spread(results)
        + (unreliable
            ? " (unreliable)"
            : measure.isUncheckedIn(setting.behind(measure)) ? FigureTable.UNCHECKED : "");
  }

  private static void overview(
      Html html,
      List<String> keys,
      List<SweepSetting> settings,
      List<SweepMeasure> shown,
      List<Cell> cells) {
    List<String> header =
        new ArrayList<>(
            List.of(
                keys.isEmpty() ? "Scenario" : String.join(", ", keys),
                "Runs in the means",
                "Accuracy"));
    List<EventSide> sides =
        shown.stream().flatMap(each -> Stream.ofNullable(each.side())).distinct().sorted().toList();
    sides.forEach(side -> header.add("Periods " + side));
    shown.forEach(
        each -> header.add(each.subject(cells) + (each.side() == null ? "" : ", " + each.side())));
    List<List<String>> rows = new ArrayList<>();
    for (SweepSetting setting : settings) {
      String runs = setting.averaged().size() + " of " + setting.runs().size();
      List<String> row = new ArrayList<>(List.of(setting.name(), runs, setting.grades()));
      sides.forEach(side -> row.add(setting.periods(side)));
      shown.forEach(measure -> row.add(result(setting, measure)));
      rows.add(row);
    }
    if (rows.size() > MOST_SIDE_BY_SIDE) {
      html.table(header, rows);
      return;
    }
    rows.add(0, header);
    List<List<String>> turned =
        IntStream.range(0, header.size())
            .mapToObj(column -> rows.stream().map(row -> row.get(column)).toList())
            .toList();
    html.table(turned.get(0), turned.subList(1, turned.size()));
  }

  public static String spread(double[] values) {
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    if (values.length < 2) {
      return values.length == 0 ? "" : TextFormat.brief(mean);
    }
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return TextFormat.brief(mean)
        + " ± "
        + TextFormat.readable(Math.sqrt(squares / (values.length - 1)), 2);
  }
}
