package dev.oikos.job.sweep;

import dev.oikos.economy.measures.RestingState;
import dev.oikos.economy.summary.Figure;
import dev.oikos.economy.summary.RegimeMeans;
import dev.oikos.economy.summary.RegimeMeans.EventSide;
import dev.oikos.economy.summary.Summary;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number that a sweep gives for each run: a column of the table, and a title on the page.
 *
 * @param key its key in a summary, or on each side of events in one
 * @param side null unless it is a mean on one side of the events
 */
record SweepMeasure(
    String key,
    String title,
    @Nullable Figure figure,
    @Nullable EventSide side,
    ToDoubleFunction<Summary> inSummary) {
  static final SweepMeasure WELFARE = of(Figure.WELFARE_EFFECT);
  private static final SweepMeasure POLICY_GAP = of(Figure.POLICY_GAP);
  private static final SweepMeasure EULER_ERROR =
      of("euler_error", "Euler error", summary -> summary.eulerError().meanAbs());
  private static final SweepMeasure TRAINING =
      of("train_seconds", "Training (s)", summary -> summary.timing().trainSeconds());

  /** These describe the method and not the economy, so they come last and get no chart. */
  static final List<SweepMeasure> DIAGNOSTICS = List.of(POLICY_GAP, EULER_ERROR, TRAINING);

  /** The columns before {@code problem}, in their released order. */
  static final List<SweepMeasure> FIRST =
      List.of(
          of(Figure.MEAN_AGGREGATE_CAPITAL),
          of(Figure.MEAN_OUTPUT),
          of(Figure.MEAN_CONSUMPTION),
          of(Figure.GINI_CAPITAL),
          of(Figure.GINI_WEALTH),
          EULER_ERROR,
          resting(
              "resting_consumption_fraction",
              "Resting consumption fraction",
              RestingState.Point::consumptionFraction),
          resting("resting_labour", "Resting labour", RestingState.Point::labour),
          TRAINING);

  /** The columns after {@code problem}: the released ones, and then every further figure. */
  static final List<SweepMeasure> LATER =
      withFurtherFigures(
          POLICY_GAP,
          of(Figure.NET_RETURN),
          of(Figure.TOP10_CAPITAL),
          of(Figure.IN_DEBT),
          of(Figure.AT_LIMIT),
          of(Figure.MPC),
          of(Figure.LABOUR_TAX),
          of(Figure.TRANSFER),
          WELFARE);

  private static SweepMeasure of(Figure figure) {
    return new SweepMeasure(
        figure.toString(), figure.display().heading(), figure, null, run -> run.get(figure));
  }

  private static SweepMeasure of(String key, String title, ToDoubleFunction<Summary> inSummary) {
    return new SweepMeasure(key, title, null, null, inSummary);
  }

  private static SweepMeasure resting(
      String key, String title, ToDoubleFunction<RestingState.Point> part) {
    return of(
        key,
        title,
        summary -> {
          RestingState.Point point = summary.restingPoint();
          return point == null ? Double.NaN : part.applyAsDouble(point);
        });
  }

  private static List<SweepMeasure> withFurtherFigures(SweepMeasure... released) {
    List<String> placed =
        Stream.concat(FIRST.stream(), Stream.of(released)).map(SweepMeasure::key).toList();
    Stream<SweepMeasure> further =
        Stream.of(Figure.values())
            .map(SweepMeasure::of)
            .filter(measure -> !measure.title.isEmpty() && !placed.contains(measure.key));
    return Stream.concat(Stream.of(released), further).toList();
  }

  private boolean isMean() {
    return figure != null && RegimeMeans.isMean(figure);
  }

  /** This mean on each side of the events; nothing if it is no mean. */
  Stream<SweepMeasure> sides() {
    return Stream.of(EventSide.values())
        .filter(each -> isMean())
        .map(each -> new SweepMeasure(key, title, figure, each, inSummary));
  }

  String column() {
    return side == null ? key : side + "." + key;
  }

  /** Its title without the side. With public debt, that says whose capital it is of. */
  String subject(List<SweepReport.Cell> cells) {
    return figure == null
        ? title
        : figure.named(title, SweepReport.summaries(cells).anyMatch(Summary::hasPublicDebt));
  }

  /** Its value in a run, or NaN. A run with events has its means only on each side of them. */
  double in(SweepReport.Cell cell) {
    Summary summary = cell.summary();
    if (side != null && figure != null) {
      return side.of(cell.figures()).get(figure);
    }
    return summary == null || (isMean() && RegimeMeans.hasEvents(summary))
        ? Double.NaN
        : inSummary.applyAsDouble(summary);
  }

  /** Whether any of some runs gives it, and held it against no right answer. */
  boolean isUncheckedIn(List<SweepReport.Cell> cells) {
    return SweepReport.summaries(cells.stream().filter(cell -> !Double.isNaN(in(cell))).toList())
        .anyMatch(summary -> summary.unchecked().contains(key));
  }
}
