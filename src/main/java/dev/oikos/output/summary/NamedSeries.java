package dev.oikos.output.summary;

import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.SerialMean;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Takes a series of values under each of some names, and gives one number for each series. */
public final class NamedSeries<S> {
  private final Map<String, S> series = new LinkedHashMap<>();
  private final Supplier<S> start;
  private final Adder<S> adder;
  private final ToDoubleFunction<S> result;

  private interface Adder<S> {
    void add(S series, double value, double weight);
  }

  private NamedSeries(Supplier<S> start, Adder<S> adder, ToDoubleFunction<S> result) {
    this.start = start;
    this.adder = adder;
    this.result = result;
  }

  public static NamedSeries<Mean> ofMeans() {
    return new NamedSeries<>(Mean::new, Mean::add, Mean::get);
  }

  /** Gives the standard errors of the means. The values must come in order, and weigh the same. */
  public static NamedSeries<SerialMean> ofErrors() {
    return new NamedSeries<>(
        SerialMean::new, (series, value, weight) -> series.add(value), SerialMean::standardError);
  }

  /** Adds a value, unless it is NaN. */
  public void add(String name, double value, double weight) {
    adder.add(series.computeIfAbsent(name, unused -> start.get()), value, weight);
  }

  /** In the order in which the names first came. */
  public Figures figures() {
    Map<String, Double> results = new LinkedHashMap<>();
    series.forEach((name, values) -> results.put(name, result.applyAsDouble(values)));
    return Figures.of(results);
  }
}
