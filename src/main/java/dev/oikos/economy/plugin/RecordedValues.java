package dev.oikos.economy.plugin;

import dev.oikos.model.Tallies;
import dev.oikos.model.Tally;
import dev.oikos.util.io.NameRule;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.ExactSums;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Adds up, by name, the numbers that one plug-in or observer records in one period. */
public final class RecordedValues {
  public static final int MOST_NAMES = 20;

  private static final String PREFIX = "recorded ";

  private final Map<String, double[]> sumAndCount = new HashMap<>();

  /** The mean of what was recorded under a name, which begins with its plug-in's kind. */
  public record Entry(String name, double mean) {}

  /** All that was recorded in a period, in the order of the names. */
  public static List<Entry> entries(Tallies tallies) {
    List<Entry> entries = new ArrayList<>();
    for (Tally each : tallies.all()) {
      if (each instanceof Tally.Sums own && own.name().startsWith(PREFIX)) {
        double mean = own.sums().get(0) / own.sums().get(1);
        entries.add(new Entry(own.name().substring(PREFIX.length()), mean));
      }
    }
    return entries;
  }

  public void add(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("it recorded " + value + " as " + TextFormat.quote(name));
    }
    double[] totals = sumAndCount.computeIfAbsent(name, this::begin);
    totals[0] += value;
    totals[1]++;
  }

  private double[] begin(String name) {
    if (!NameRule.allows(name) || sumAndCount.size() == MOST_NAMES) {
      throw new IllegalArgumentException(
          "it may record up to " + MOST_NAMES + " names, each of " + NameRule.WORDS);
    }
    return new double[2];
  }

  /**
   * Hands in the sum and the count under each name. Their means over all blocks go to {@code
   * recorded.csv}, the summary, the report and the metrics.
   */
  public void handIn(String kind, Consumer<Tally> to) {
    sumAndCount.forEach(
        (name, totals) ->
            to.accept(new Tally.Sums(PREFIX + kind + "." + name, 0, ExactSums.of(totals, 1))));
  }
}
