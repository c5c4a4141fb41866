package dev.oikos.output.summary;

import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.SerialMean;
import java.util.LinkedHashMap;
import java.util.Map;

/** Takes a series of values under each of some names, and gives one number for each series. */
public final class NamedSeries {
  private final boolean ofErrors;
  private final Map<String, Mean> means = new LinkedHashMap<>();
  private final Map<String, SerialMean> serial = new LinkedHashMap<>();
  private final Map<String, NamedSeries> items = new LinkedHashMap<>();

  private NamedSeries(boolean ofErrors) {
    this.ofErrors = ofErrors;
  }

  public static NamedSeries ofMeans() {
    return new NamedSeries(false);
  }

  /** Gives the standard errors of the means. The values must come in order, and weigh the same. */
  public static NamedSeries ofErrors() {
    return new NamedSeries(true);
  }

  /** Adds a value, unless it is NaN. */
  public void add(String name, double value, double weight) {
    if (ofErrors) {
      serial.computeIfAbsent(name, unused -> new SerialMean()).add(value);
    } else {
      means.computeIfAbsent(name, unused -> new Mean()).add(value, weight);
    }
  }

  /** In the order in which the names first came. */
  public Figures figures() {
    Map<String, Double> results = new LinkedHashMap<>();
    means.forEach((name, values) -> results.put(name, values.get()));
    serial.forEach((name, values) -> results.put(name, values.standardError()));
    return Figures.of(results);
  }

  /** The series of one item of a list, such as a type. */
  public NamedSeries item(String name) {
    return items.computeIfAbsent(name, unused -> new NamedSeries(ofErrors));
  }

  /** The figures of each item, in the order in which they first came. */
  public Map<String, Figures> items() {
    Map<String, Figures> results = new LinkedHashMap<>();
    items.forEach((name, own) -> results.put(name, own.figures()));
    return results;
  }
}
