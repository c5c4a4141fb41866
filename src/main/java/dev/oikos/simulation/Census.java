package dev.oikos.simulation;

import dev.oikos.numeric.Histogram;
import dev.oikos.numeric.Sums;
import java.util.ArrayList;
import java.util.Comparator;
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
    List<Histogram> capital, List<Histogram> wealth, List<TypeSums> types, List<Member> sample) {

  /** What is added up for each type. The last three are discounted sums over periods. */
  public enum Item {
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
    public double sum(int economy, Item item) {
      return sums.get(item.of(economy));
    }

    public double mean(int economy, Item item) {
      return sum(economy, item) / sum(economy, Item.MEMBERS);
    }
  }

  /** One household, with the memory that its decision left. */
  public record Member(
      int household,
      int type,
      double capitalProductivity,
      double labourProductivity,
      double capital,
      double labour,
      double wealth,
      double fraction,
      double nextLabour,
      double[] memory) {

    public double consumption() {
      return fraction * wealth;
    }
  }

  static Census merge(List<Census> parts) {
    Map<Integer, TypeSums> types = new TreeMap<>();
    List<Member> sample = new ArrayList<>();
    for (Census part : parts) {
      sample.addAll(part.sample);
      for (TypeSums own : part.types) {
        int words = own.sums.words().length;
        types
            .computeIfAbsent(own.type, type -> new TypeSums(type, new Sums(new long[words])))
            .sums
            .add(own.sums);
      }
    }
    sample.sort(Comparator.comparingInt(Member::household));
    return new Census(
        merge(parts, Census::capital),
        merge(parts, Census::wealth),
        List.copyOf(types.values()),
        sample);
  }

  private static List<Histogram> merge(List<Census> parts, Function<Census, List<Histogram>> of) {
    return IntStream.range(0, parts.get(0).capital.size())
        .mapToObj(e -> Histogram.merge(parts.stream().map(p -> of.apply(p).get(e)).toList()))
        .toList();
  }
}
