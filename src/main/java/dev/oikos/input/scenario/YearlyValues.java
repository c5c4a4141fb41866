package dev.oikos.input.scenario;

import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Turns a table's columns into values for single ages.
 *
 * @param ages of its rows, from the youngest up
 */
record YearlyValues(List<AgeBand> ages) {
  /** For how many years mortality goes on rising within an open last band. */
  private static final int OPEN_YEARS = 40;

  /** The trend that is carried into an open band is that of this many years before it. */
  private static final int TREND_YEARS = 10;

  /** The most by which the force of mortality rises in a year in that band, in logs. */
  private static final double STEEPEST = 0.12;

  /** Whether the rows' own labels show that they stand for several ages. */
  boolean labelled() {
    return IntStream.range(0, ages.size())
        .anyMatch(row -> ages.get(row).isRange() && width(row) > 1);
  }

  /**
   * Whether single ages are spaced as the first ages of bands are: evenly, or mostly so, or as in
   * an abridged table's 0, 1, 5, 10 and so on.
   *
   * @param values NaN in the rows that do not count
   */
  boolean spacedLikeBands(double[] values) {
    int[] given =
        IntStream.range(0, ages.size())
            .filter(row -> !Double.isNaN(values[row]))
            .map(row -> ages.get(row).first())
            .toArray();
    Map<Integer, Long> gaps =
        IntStream.range(1, given.length)
            .mapToObj(i -> given[i] - given[i - 1])
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    boolean abridged = List.of(1, 4, 5, 10).containsAll(gaps.keySet());
    // A table of single years may lack a few of them.
    return gaps.entrySet().stream()
        .filter(gap -> gap.getKey() > (gaps.getOrDefault(1, 0L) > 5 ? 4 : 1))
        .anyMatch(gap -> gap.getValue() >= (abridged || gaps.size() == 1 ? 2 : 4));
  }

  /** How many ages a row stands for, if rows are bands. The last is as wide as the one before. */
  private int width(int row) {
    AgeBand age = ages.get(row);
    if (age.isRange()) {
      boolean exclusive =
          IntStream.range(1, ages.size())
              .anyMatch(i -> ages.get(i).first() == ages.get(i - 1).end());
      return Math.max(1, age.end() - age.first() + (exclusive ? 0 : 1));
    }
    if (row + 1 < ages.size()) {
      return ages.get(row + 1).first() - age.first();
    }
    return age.isOpen() || row == 0 ? 1 : width(row - 1);
  }

  /**
   * A column's values at the ages that it gives.
   *
   * @param bands whether each holds throughout a band, even where only its first age is written
   */
  NavigableMap<Integer, Double> of(double[] values, boolean bands) {
    NavigableMap<Integer, Double> yearly = new TreeMap<>();
    for (int row = 0; row < values.length; row++) {
      int width = bands || ages.get(row).isRange() ? width(row) : 1;
      for (int year = 0; year < width && !Double.isNaN(values[row]); year++) {
        yearly.put(ages.get(row).first() + year, values[row]);
      }
    }
    return yearly;
  }

  /** The yearly chances of dying, from central death rates. */
  NavigableMap<Integer, Double> ofRates(double[] rates, boolean bands) {
    NavigableMap<Integer, Double> yearly = of(rates, bands);
    yearly.replaceAll((age, rate) -> 1 - Portable.exp(-rate));
    return yearly;
  }

  /**
   * The yearly chances of dying. All die in an open last band, so its 1 is no yearly chance. There
   * the force of mortality goes on rising as it did before, by Gompertz's law.
   *
   * @param bands whether each chance is that of dying anywhere in its band
   */
  NavigableMap<Integer, Double> ofChances(double[] chances, boolean bands) {
    int last = ages.size() - 1;
    double[] each = chances.clone();
    for (int row = 0; bands && row <= last; row++) {
      boolean wide = width(row) > 1 && each[row] < 1;
      each[row] = wide ? 1 - Portable.pow(1 - each[row], 1.0 / width(row)) : each[row];
    }
    boolean open =
        last > 0 && (bands || ages.get(last).isOpen()) && chances[last] == 1 && each[last - 1] < 1;
    each[last] = open ? Double.NaN : each[last];
    NavigableMap<Integer, Double> yearly = of(each, bands);
    if (open) {
      int from = ages.get(last).first();
      double middle = ages.get(last - 1).first() + (bands ? (width(last - 1) - 1) / 2.0 : 0);
      extend(yearly, from, middle);
    }
    return yearly;
  }

  /**
   * Carries the trend of some yearly chances on from an age.
   *
   * @param middle the age for which the last of them stands
   */
  private static void extend(NavigableMap<Integer, Double> yearly, int from, double middle) {
    int last = yearly.lastKey();
    Map.Entry<Integer, Double> earlier =
        yearly.floorEntry(Math.max(yearly.firstKey(), last - TREND_YEARS));
    double force = -Portable.log(1 - yearly.lastEntry().getValue());
    double before = -Portable.log(1 - earlier.getValue());
    double slope =
        force > before && before > 0
            ? Math.min(STEEPEST, Portable.log(force / before) / (last - earlier.getKey()))
            : 0;
    for (int age = from; age < Math.min(from + OPEN_YEARS, LifeReader.OLDEST + 1); age++) {
      yearly.put(age, 1 - Portable.exp(-force * Portable.exp(slope * (age - middle))));
    }
  }
}
