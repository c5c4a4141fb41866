package dev.oikos.economy.plugin;

import dev.oikos.util.io.NameRule;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.ExactSums;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds up, by name, the numbers that one plug-in or observer records in one period. */
public final class RecordedValues {
  public static final int MOST_NAMES = 20;

  private final Map<String, double[]> sumAndCount = new HashMap<>();

  /**
   * The sum and the count of what was recorded under a name, which begins with its plug-in's kind.
   */
  public record Entry(String name, ExactSums sumAndCount) {
    public double mean() {
      return sumAndCount.get(0) / sumAndCount.get(1);
    }

    /** Adds up the entries of each name, and sorts them by name. */
    public static List<Entry> merge(List<Entry> parts) {
      Map<String, Entry> merged = new TreeMap<>();
      for (Entry part : parts) {
        merged
            .computeIfAbsent(part.name, name -> new Entry(name, part.sumAndCount.zeros()))
            .sumAndCount
            .add(part.sumAndCount);
      }
      return List.copyOf(merged.values());
    }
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

  public List<Entry> entries(String kind) {
    return sumAndCount.isEmpty()
        ? List.of()
        : sumAndCount.entrySet().stream()
            .map(each -> new Entry(kind + "." + each.getKey(), ExactSums.of(each.getValue(), 1)))
            .toList();
  }
}
