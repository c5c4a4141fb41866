package dev.oikos.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.oikos.check.measures.RestingState;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Summary;
import dev.oikos.util.io.Cells;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sweep's table, with one row for each run, and its page, with one for each setting. */
public final class SweepReport {
  public static final String TABLE = "sweep.csv";
  public static final String PAGE = "report.html";

  /**
   * One run of a sweep.
   *
   * @param values of the varied keys, in their order
   * @param summary absent unless the run is complete
   */
  public record Cell(
      RunFolder folder,
      List<String> values,
      long seed,
      @Nullable Summary summary,
      String problem) {}

  /** A number that a sweep gives for each run: a column of the table, and a title on the page. */
  private record Measure(String column, String title, ToDoubleFunction<Summary> of) {
    Measure(Figure figure) {
      this(figure.toString(), figure.display().heading(), summary -> summary.get(figure));
    }

    /** The same, under a title that says whose capital it is of. */
    Measure besideDebt() {
      return Stream.of(Figure.values())
          .filter(
              figure ->
                  figure.toString().equals(column) && !figure.named(title, true).equals(title))
          .map(figure -> new Measure(column, figure.named(title, true), of))
          .findFirst()
          .orElse(this);
    }

    String cell(@Nullable Summary summary) {
      return summary == null ? "" : Cells.number(of.applyAsDouble(summary));
    }
  }

  private static final Measure WELFARE = new Measure(Figure.WELFARE_EFFECT);
  private static final Measure POLICY_GAP = new Measure(Figure.POLICY_GAP);
  private static final Measure EULER_ERROR =
      new Measure("euler_error", "Euler error", s -> s.eulerError().meanAbs());
  private static final Measure TRAINING =
      new Measure("train_seconds", "Training (s)", s -> s.timing().trainSeconds());

  /** These describe the method and not the economy, so they come last and get no chart. */
  private static final List<Measure> DIAGNOSTICS = List.of(POLICY_GAP, EULER_ERROR, TRAINING);

  /** The columns before {@code problem}, in their released order. */
  private static final List<Measure> FIRST =
      List.of(
          new Measure(Figure.MEAN_AGGREGATE_CAPITAL),
          new Measure(Figure.MEAN_OUTPUT),
          new Measure(Figure.MEAN_CONSUMPTION),
          new Measure(Figure.GINI_CAPITAL),
          new Measure(Figure.GINI_WEALTH),
          EULER_ERROR,
          new Measure(
              "resting_consumption_fraction",
              "Resting consumption fraction",
              s -> resting(s, RestingState.Point::consumptionFraction)),
          new Measure(
              "resting_labour", "Resting labour", s -> resting(s, RestingState.Point::labour)),
          TRAINING);

  /** The columns after {@code problem}: the released ones, and then every further figure. */
  private static final List<Measure> LATER =
      withFurtherFigures(
          POLICY_GAP,
          new Measure(Figure.NET_RETURN),
          new Measure(Figure.TOP10_CAPITAL),
          new Measure(Figure.IN_DEBT),
          new Measure(Figure.AT_LIMIT),
          new Measure(Figure.MPC),
          new Measure(Figure.LABOUR_TAX),
          new Measure(Figure.TRANSFER),
          WELFARE);

  /** With at most this many settings, each is a column of the page's table and not a row. */
  private static final int MOST_SIDE_BY_SIDE = 6;

  private SweepReport() {}

  private static List<Measure> withFurtherFigures(Measure... released) {
    List<String> placed =
        Stream.concat(FIRST.stream(), Stream.of(released)).map(Measure::column).toList();
    Stream<Measure> further =
        Stream.of(Figure.values())
            .map(Measure::new)
            .filter(measure -> !measure.title.isEmpty() && !placed.contains(measure.column));
    return Stream.concat(Stream.of(released), further).toList();
  }

  private static double resting(Summary summary, ToDoubleFunction<RestingState.Point> part) {
    RestingState.Point point = summary.restingPoint();
    return point == null ? Double.NaN : part.applyAsDouble(point);
  }

  public static void write(Path folder, String scenario, List<String> keys, List<Cell> cells) {
    Disk.replace(folder.resolve(TABLE), out -> table(out, keys, cells));
    Map<String, List<Cell>> settings = new LinkedHashMap<>();
    for (Cell cell : cells) {
      String name = keys.isEmpty() ? scenario : String.join(", ", cell.values);
      settings.computeIfAbsent(name, unused -> new ArrayList<>()).add(cell);
    }
    Html html = new Html("Oikos: sweep of " + scenario);
    html.element(
        "p",
        "lead",
        TextFormat.count(cells.size(), "run") + ". Means ± standard deviations over the seeds.");
    for (Cell cell : cells) {
      if (cell.summary == null) {
        html.element("p", "verdict poor", cell.folder.path().getFileName() + ": " + cell.problem);
      }
    }
    collapses(cells).forEach(warning -> html.element("p", "verdict poor", warning));
    List<Measure> shown = shown(cells);
    overview(html, keys, settings, shown);
    List<Chart> charts = new ArrayList<>();
    for (Measure measure : shown) {
      if (!DIAGNOSTICS.contains(measure)) {
        SweepCharts.against(keys, cells, measure.title, measure.of).ifPresent(charts::add);
      }
    }
    charts.addAll(SweepCharts.curves(settings));
    boolean good = summaries(cells).stream().allMatch(summary -> summary.accuracy().isGood());
    byte[] page = html.page(Html.Data.of(charts, good));
    Disk.replace(folder.resolve(PAGE), out -> out.write(page));
  }

  /** A warning for each run whose economy lost its capital for good. */
  public static List<String> collapses(List<Cell> cells) {
    List<String> warnings = new ArrayList<>();
    for (Cell cell : cells) {
      double from = cell.summary == null ? Double.NaN : cell.summary.get(Figure.CAPITAL_GONE_FROM);
      if (Double.isFinite(from)) {
        warnings.add(
            "In "
                + cell.folder.path().getFileName()
                + ", the economy's capital is gone from period "
                + TextFormat.exact(from)
                + ". Do not rely on its results.");
      }
    }
    return warnings;
  }

  private static void table(OutputStream out, List<String> keys, List<Cell> cells)
      throws IOException {
    CsvWriter csv = Cells.writer(new OutputStreamWriter(out, UTF_8));
    List<String> header = new ArrayList<>(List.of("run"));
    header.addAll(keys);
    header.addAll(List.of("seed", "status", "accuracy"));
    FIRST.forEach(measure -> header.add(measure.column));
    header.add("problem");
    List<Measure> later =
        LATER.stream()
            .filter(
                measure ->
                    !Figure.optional(measure.column)
                        || cells.stream()
                            .anyMatch(
                                cell ->
                                    cell.summary != null
                                        && Double.isFinite(measure.of.applyAsDouble(cell.summary))))
            .toList();
    later.forEach(measure -> header.add(measure.column));
    csv.writeRecord(header.stream().map(Cells::guard).toList());
    for (Cell cell : cells) {
      Summary summary = cell.summary;
      List<String> row = new ArrayList<>(List.of(String.valueOf(cell.folder.path().getFileName())));
      row.addAll(cell.values);
      row.add(Long.toString(cell.seed));
      row.add(summary == null ? "failed" : summary.status());
      row.add(summary == null ? "" : summary.accuracy().grade());
      FIRST.forEach(measure -> row.add(measure.cell(summary)));
      row.add(cell.problem);
      later.forEach(measure -> row.add(measure.cell(summary)));
      csv.writeRecord(row.stream().map(Cells::guard).toList());
    }
    csv.flush();
  }

  private static List<Summary> summaries(Collection<Cell> cells) {
    return cells.stream().flatMap(cell -> Stream.ofNullable(cell.summary)).toList();
  }

  /**
   * The measures that are neither zero nor missing in some run, with welfare first and diagnostics
   * last.
   */
  private static List<Measure> shown(List<Cell> cells) {
    return Stream.concat(FIRST.stream(), LATER.stream())
        .filter(
            m -> summaries(cells).stream().mapToDouble(m.of).anyMatch(value -> Math.abs(value) > 0))
        .sorted(
            Comparator.comparing((Measure m) -> !m.equals(WELFARE))
                .thenComparing(DIAGNOSTICS::indexOf))
        .map(
            measure ->
                summaries(cells).stream().anyMatch(Summary::hasPublicDebt)
                    ? measure.besideDebt()
                    : measure)
        .toList();
  }

  private static void overview(
      Html html, List<String> keys, Map<String, List<Cell>> settings, List<Measure> shown) {
    List<String> header =
        new ArrayList<>(
            List.of(keys.isEmpty() ? "Scenario" : String.join(", ", keys), "Runs", "Accuracy"));
    shown.forEach(measure -> header.add(measure.title));
    List<List<String>> rows = new ArrayList<>();
    settings.forEach(
        (name, cells) -> {
          List<Summary> done = summaries(cells);
          List<String> row = new ArrayList<>(List.of(name, done.size() + " of " + cells.size()));
          row.add(
              done.stream()
                  .map(s -> s.accuracy().grade())
                  .distinct()
                  .collect(Collectors.joining(", ")));
          shown.forEach(
              m ->
                  row.add(
                      spread(done.stream().mapToDouble(m.of).filter(Double::isFinite).toArray())));
          rows.add(row);
        });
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

  static String spread(double[] values) {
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
