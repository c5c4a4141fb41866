package dev.oikos.economy.charts;

import dev.oikos.economy.measures.Stretch;
import dev.oikos.economy.summary.Display;
import dev.oikos.economy.summary.Estimates;
import dev.oikos.economy.summary.Figure;
import dev.oikos.economy.summary.RegimeMeans;
import dev.oikos.economy.summary.Summary;
import dev.oikos.economy.summary.TypeFigure;
import dev.oikos.economy.summary.Unchecked;
import dev.oikos.util.io.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some of a summary's figures as rows of text, each beside its exact value where there is one. The
 * terminal and the report show the same tables.
 */
public record FigureTable(List<String> header, List<List<String>> rows) {
  public static final String UNCHECKED = " (unchecked)";

  /** One column of a run's figures, with their standard errors and exact values. */
  private record FigureColumn(
      String heading,
      Estimates own,
      ToDoubleFunction<ToDoubleFunction<Estimates>> error,
      Estimates exact) {
    static FigureColumn of(
        String heading, Summary summary, Function<Estimates, @Nullable Estimates> part) {
      Estimates own = Estimates.orNone(part.apply(summary.estimates()));
      Stretch periods = own.periods();
      return new FigureColumn(
          periods == null
              ? heading
              : heading + " (" + periods.from() + "–" + (periods.until() - 1) + ")",
          own,
          figure -> summary.error(all -> figure.applyAsDouble(Estimates.orNone(part.apply(all)))),
          summary.accuracy().isExact()
              ? Estimates.NONE
              : Estimates.orNone(part.apply(Estimates.orNone(summary.exact()))));
    }

    Stream<String> headings() {
      return exact == Estimates.NONE ? Stream.of(heading) : Stream.of(heading, "exact");
    }

    Stream<String> cells(Digits digits, ToDoubleFunction<Estimates> figure) {
      double value = figure.applyAsDouble(own);
      double right = figure.applyAsDouble(exact);
      String cell =
          Double.isNaN(value) && !Double.isNaN(right)
              ? ""
              : digits.of(value, error.applyAsDouble(figure));
      return exact == Estimates.NONE ? Stream.of(cell) : Stream.of(cell, digits.of(right));
    }
  }

  private static FigureColumn overall(Summary summary) {
    return FigureColumn.of(
        summary.accuracy().isExact() ? "Exact" : "This run", summary, all -> all);
  }

  private FigureTable(String title, List<FigureColumn> columns) {
    this(
        Stream.concat(Stream.of(title), columns.stream().flatMap(FigureColumn::headings)).toList(),
        new ArrayList<>());
  }

  private void add(
      String label, List<FigureColumn> columns, Digits digits, ToDoubleFunction<Estimates> figure) {
    rows.add(
        Stream.concat(
                Stream.of(label), columns.stream().flatMap(column -> column.cells(digits, figure)))
            .toList());
  }

  /** What follows the label of a figure, given its key. */
  static String mark(Summary summary, Object key) {
    return summary.unchecked().contains(key.toString()) ? UNCHECKED : "";
  }

  /**
   * The means. With events they are those before and after, since no regime had the overall ones.
   */
  static FigureTable ofMeans(Summary summary) {
    boolean overall = Findings.showsOverallMeans(summary);
    List<FigureColumn> columns =
        overall
            ? List.of(overall(summary))
            : Stream.of(
                    FigureColumn.of("Before", summary, Estimates::before),
                    FigureColumn.of("After", summary, Estimates::after))
                .filter(column -> column.own != Estimates.NONE)
                .toList();
    Estimates exact = Estimates.orNone(summary.exact());
    Estimates without = exact.withoutEvents();
    if (without != null && !without.equals(exact.before())) {
      // The economy was still on its way at the first news, so not all of the change is the
      // events'.
      FigureColumn more =
          new FigureColumn(
              summary.accuracy().isExact()
                  ? "Long run without events"
                  : "Exact long run without events",
              without,
              figure -> 0,
              Estimates.NONE);
      columns = Stream.concat(columns.stream(), Stream.of(more)).toList();
    }
    FigureTable table =
        new FigureTable(
            overall && RegimeMeans.hasEvents(summary) ? "Means across the events" : "", columns);
    for (Figure figure : Figure.values()) {
      Display display = figure.display();
      if (columns.stream()
          .flatMap(column -> Stream.of(column.own, column.exact))
          .anyMatch(each -> display.worthALine().test(summary, each.get(figure)))) {
        table.add(
            figure.named(display.label(), summary.hasPublicDebt()) + mark(summary, figure),
            columns,
            display.digits(),
            each -> each.get(figure));
      }
    }
    return table;
  }

  /** The welfare effects; no rows without events. */
  static FigureTable ofWelfare(Summary summary) {
    List<FigureColumn> columns = List.of(overall(summary));
    FigureTable table = new FigureTable("Welfare effect, of consumption", columns);
    String mark = mark(summary, Figure.WELFARE_EFFECT);
    boolean overall = Double.isFinite(summary.get(Figure.WELFARE_EFFECT));
    if (overall) {
      table.add(
          (summary.welfareEffectByAge().isEmpty() ? "All households" : "All alive at the news")
              + mark,
          columns,
          Digits.CHANGE,
          each -> each.get(Figure.WELFARE_EFFECT));
    }
    for (int age : Winners.decades(summary)) {
      table.add(
          "Aged "
              + Winners.decade(age)
              + mark(summary, Unchecked.BY_AGE)
              + mark(summary, Unchecked.ofDecade(age)),
          columns,
          Digits.CHANGE,
          each -> each.ofDecade(age));
    }
    if (Double.isFinite(summary.get(Figure.WELFARE_EFFECT_NEWBORN))) {
      table.add(
          "Newborn in the long run" + mark(summary, Figure.WELFARE_EFFECT_NEWBORN),
          columns,
          Digits.CHANGE,
          each -> each.get(Figure.WELFARE_EFFECT_NEWBORN));
    }
    if (summary.types().size() > 1 || !overall) {
      Findings.mostAffected(summary).stream()
          .limit(ChartData.MOST_LINES)
          .forEach(
              type -> {
                int position = summary.types().indexOf(type);
                table.add(
                    "Type " + type.name() + mark,
                    columns,
                    Digits.CHANGE,
                    each -> each.get(position, TypeFigure.WELFARE_EFFECT));
              });
    }
    for (int fifth : Winners.fifths(summary)) {
      table.add(
          Winners.FIFTHS.get(fifth) + " fifth" + mark(summary, Unchecked.BY_FIFTH),
          columns,
          Digits.CHANGE,
          each -> each.ofFifth(fifth));
    }
    if (Double.isFinite(Estimates.orNone(summary.exact()).get(Figure.WINNERS))) {
      table.add(
          "Mean of households' own",
          columns,
          Digits.CHANGE,
          each -> each.get(Figure.MEAN_OWN_WELFARE_EFFECT));
      table.add(
          "Share who expect to gain", columns, Digits.PERCENT, each -> each.get(Figure.WINNERS));
    }
    return table;
  }

  /** The table for the terminal, in which the labels take at least some width. */
  Stream<String> lines(int labelWidth) {
    List<List<String>> all = Stream.concat(Stream.of(header), rows.stream()).toList();
    int[] widths = new int[header.size()];
    Arrays.setAll(
        widths, column -> all.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    widths[0] = Math.max(widths[0], labelWidth);
    return all.stream()
        .limit(rows.isEmpty() ? 0 : all.size())
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column ->
                            "  "
                                + row.get(column)
                                + " ".repeat(widths[column] - row.get(column).length()))
                    .collect(Collectors.joining())
                    .stripTrailing());
  }
}
