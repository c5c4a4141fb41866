package dev.oikos.simulation;

import dev.oikos.numeric.Histogram;
import dev.oikos.numeric.Sums;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The distribution over households in one period. Its size does not grow with their number.
 *
 * @param capital one histogram for each economy; likewise wealth
 */
public record Census(
    List<Histogram> capital, List<Histogram> wealth, List<TypeSums> types, List<Sample> samples) {

  /** What is added up for each type. The last three are discounted sums over periods. */
  public enum Statistic {
    MEMBERS,
    CAPITAL,
    LABOUR,
    WEALTH,
    INCOME,
    CONSUMPTION,
    FRACTION,
    /** The members with any wealth, over whom utility is added up. */
    SOLVENT,
    CONSUMPTION_UTILITY,
    LEISURE_UTILITY,
    LASTING_SOLVENT,
    LASTING_CONSUMPTION_UTILITY,
    LASTING_LEISURE_UTILITY;

    static final int COUNT = values().length;

    int of(int economy) {
      return economy * COUNT + ordinal();
    }
  }

  /** One type's sums, in each economy. */
  public record TypeSums(int type, Sums sums) {
    public double sum(int economy, Statistic item) {
      return sums.get(item.of(economy));
    }

    public double mean(int economy, Statistic item) {
      return sum(economy, item) / sum(economy, Statistic.MEMBERS);
    }
  }

  /** The first economy's sampled households, in the order of their numbers. */
  public List<Sample.Member> sample() {
    return Sample.members(samples);
  }

  static Census merge(List<Census> parts) {
    Map<Integer, TypeSums> types = new TreeMap<>();
    Map<Integer, List<Sample>> samples = new TreeMap<>();
    for (Census part : parts) {
      part.samples.forEach(
          own -> samples.computeIfAbsent(own.type(), type -> new ArrayList<>()).add(own));
      for (TypeSums own : part.types) {
        int words = own.sums.words().length;
        types
            .computeIfAbsent(own.type, type -> new TypeSums(type, new Sums(new long[words])))
            .sums
            .add(own.sums);
      }
    }

    return new Census(
        merge(parts, Census::capital),
        merge(parts, Census::wealth),
        List.copyOf(types.values()),
        samples.values().stream().map(Sample::join).toList());
  }

  private static List<Histogram> merge(List<Census> parts, Function<Census, List<Histogram>> of) {
    return IntStream.range(0, parts.get(0).capital.size())
        .mapToObj(e -> Histogram.merge(parts.stream().map(p -> of.apply(p).get(e)).toList()))
        .toList();
  }
}
