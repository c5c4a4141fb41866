package dev.oikos.economy.measures;

import dev.oikos.model.Stretch;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The regression of log K′ on log K and log A, in each aggregate state, over a stretch without
 * events. Under AR(1) technology, good times are those with z of at least 0. With two states, A
 * does not vary within one, and its slope is zero.
 *
 * @param denHaan the error of forecasting K from the law alone, never corrected by the true K
 * @param fromPeriod the stretch's first period, and untilPeriod the one after its last
 */
public record LawOfMotion(
    Regression.@Nullable Line good,
    Regression.@Nullable Line bad,
    @Nullable Forecast denHaan,
    long fromPeriod,
    long untilPeriod) {
  /** Den Haan's (2010) dynamic forecast error, as a difference in logs. */
  public record Forecast(double meanAbs, double maxAbs) {}

  /**
   * Receives one period of the history: whether times are good, log K, log A, and next period's log
   * K.
   */
  public interface Visitor {
    void visit(boolean good, double from, double logTechnology, double to);
  }

  /** Fits the law to a history, which it goes through twice. */
  public static LawOfMotion of(Stretch stretch, Consumer<Visitor> history) {
    Regression inGood = new Regression();
    Regression inBad = new Regression();
    history.accept((good, from, level, to) -> (good ? inGood : inBad).add(from, level, to));
    Regression.Line goodLine = inGood.line();
    Regression.Line badLine = inBad.line();
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    double[] forecast = {Double.NaN};
    history.accept(
        (good, from, level, to) -> {
          Regression.Line line = good ? goodLine : badLine;
          double last = Double.isNaN(forecast[0]) ? from : forecast[0];
          forecast[0] = line == null ? to : line.at(last, level);
          if (line != null) {
            errors.accept(Math.abs(forecast[0] - to));
          }
        });
    Forecast denHaan =
        errors.getCount() == 0 ? null : new Forecast(errors.getAverage(), errors.getMax());
    return new LawOfMotion(goodLine, badLine, denHaan, stretch.from(), stretch.until());
  }
}
