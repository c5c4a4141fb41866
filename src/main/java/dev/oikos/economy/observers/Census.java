package dev.oikos.economy.observers;

import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Histogram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The distribution over households in one period. Its size does not grow with their number.
 *
 * @param capital one histogram for each economy; likewise wealth
 * @param neighbours each block's part, in the order of their households; empty without links
 * @param ages null unless households age, and this is the simulation itself
 */
public record Census(
    List<Histogram> capital,
    List<Histogram> wealth,
    List<TypeSums> types,
    List<Sample> samples,
    List<NeighbourCensus> neighbours,
    @Nullable AgeCensus ages) {

  /** What is added up for each type. */
  public enum Statistic {
    MEMBERS,
    CAPITAL,
    LABOUR,
    WEALTH,
    INCOME,
    CONSUMPTION,
    FRACTION,
    IN_DEBT,
    AT_LIMIT;

    static final int COUNT = values().length;

    int of(int economy) {
      return economy * COUNT + ordinal();
    }
  }

  /** The periods over which utility is added up. */
  public enum Span {
    THIS_PERIOD,
    FROM_START,
    FROM_FIRST_EVENT;

    /** How many numbers each economy's sums of utility take. */
    static final int TERMS = UtilitySum.TERMS * values().length;

    /** Where its sum for an economy begins. */
    int first(int economy) {
      return economy * TERMS + UtilitySum.TERMS * ordinal();
    }
  }

  /** One type's sums, in each economy. */
  public record TypeSums(int type, ExactSums sums, ExactSums utilities) {
    public UtilitySum utility(int economy, Span span) {
      return UtilitySum.read(utilities, span.first(economy));
    }

    public double sum(int economy, Statistic item) {
      return sums.get(item.of(economy));
    }

    public double mean(int economy, Statistic item) {
      return sum(economy, item) / sum(economy, Statistic.MEMBERS);
    }
  }

  /** The first economy's mean over all types. */
  public double mean(Statistic item) {
    return total(item) / total(Statistic.MEMBERS);
  }

  private double total(Statistic item) {
    return types.stream().mapToDouble(type -> type.sum(0, item)).reduce(0, Double::sum);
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
        TypeSums all =
            types.computeIfAbsent(
                own.type, type -> new TypeSums(type, own.sums.zeros(), own.utilities.zeros()));
        all.sums.add(own.sums);
        all.utilities.add(own.utilities);
      }
    }

    return new Census(
        merge(parts, Census::capital),
        merge(parts, Census::wealth),
        List.copyOf(types.values()),
        samples.values().stream().map(Sample::join).toList(),
        parts.stream()
            .flatMap(part -> part.neighbours.stream())
            .sorted(Comparator.comparingInt(NeighbourCensus::firstHousehold))
            .toList(),
        AgeCensus.merge(parts.stream().flatMap(part -> Stream.ofNullable(part.ages)).toList()));
  }

  private static List<Histogram> merge(List<Census> parts, Function<Census, List<Histogram>> of) {
    return IntStream.range(0, parts.get(0).capital.size())
        .mapToObj(e -> Histogram.merge(parts.stream().map(p -> of.apply(p).get(e)).toList()))
        .toList();
  }
}
