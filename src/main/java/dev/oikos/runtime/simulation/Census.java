package dev.oikos.runtime.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.model.BlockSpec;
import dev.oikos.model.Statistic;
import dev.oikos.model.Tallies;
import dev.oikos.model.Tally;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Histogram;
import dev.oikos.util.numeric.Inequality;
import dev.oikos.util.numeric.Spread;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;

/**
 * The distribution over agents in one period, from which a model's statistics are worked out. Its
 * size does not grow with their number.
 */
public final class Census {

  private final CensusLayout layout;
  private final Request request;
  private final Tallies tallies;
  private final Map<Integer, ExactSums> typeSums = new TreeMap<>();
  private final Map<String, Inequality> distributions = new ConcurrentHashMap<>();

  /**
   * Asks for a census.
   *
   * @param means for each economy, about the mean of each variable that has a histogram
   * @param size about how many of each kind's agents in the first economy are described in full
   */
  public record Request(List<double[]> means, int size) {
    /** The numbers of a block's agents that are described in a period, given its kind's size. */
    int[] sampled(BlockSpec block, int agents, long period) {
      int stride = stride(agents, size);
      int skipped = Math.floorMod(Draws.below(period, 0, stride) - block.first(), stride);
      int[] numbers = new int[(int) (((long) block.members() - skipped + stride - 1) / stride)];
      Arrays.setAll(numbers, i -> block.first() + skipped + i * stride);
      return numbers;
    }
  }

  Census(CensusLayout layout, Request request, Tallies tallies) {

    this.layout = layout;
    this.request = request;
    this.tallies = tallies;
    for (Tally.Sums type : tallies.named(CensusLayout.TYPE_SUMS, Tally.Sums.class)) {
      typeSums.put(type.group(), type.sums());
    }
  }

  /** One in how many must be taken for a sample of at most a size. */
  public static int stride(long population, int size) {
    return (int) Math.max(1, (population + size - 1) / size);
  }

  /**
   * A statistic's value. Those that go by a state, and others that are added up agent by agent, are
   * taken only in the first economy of the simulation itself, and are NaN elsewhere.
   *
   * @param group the position of a type, or the value of a state; 0 for everyone
   */
  public double value(Statistic statistic, int economy, int group) {
    if (CensusLayout.isGrouped(statistic)) {
      return economy == 0 ? GroupTally.value(tallies, statistic, group) : Double.NaN;
    }
    if (statistic.measure().isOfDistribution()) {
      return measure(
          statistic.measure(), distribution(statistic.kind(), statistic.variable(), economy));
    }
    List<Integer> types =
        statistic.by().equals(Statistic.Grouping.TYPE) ? List.of(group) : types(statistic.kind());
    double members = total(types, type -> members(type, economy));
    return switch (statistic.measure()) {
      case COUNT -> members;
      case SHARE -> members / total(types(statistic.kind()), type -> members(type, economy));
      default -> total(types, type -> sum(type, economy, statistic.variable())) / members;
    };
  }

  static double measure(Statistic.Measure measure, Inequality distribution) {
    return switch (measure) {
      case TOP_1 -> distribution.topShare(0.01);
      case TOP_10 -> distribution.topShare(0.1);
      case BOTTOM_50 -> distribution.lorenz(0.5);
      default -> distribution.gini();
    };
  }

  private static double total(List<Integer> types, ToDoubleFunction<Integer> of) {
    return types.stream().mapToDouble(of).reduce(0, Double::sum);
  }

  /** The positions of a kind's types that have any members, in order. */
  public List<Integer> types(String kind) {
    return typeSums.keySet().stream()
        .filter(type -> layout.schema.kind(type).name().equals(kind))
        .toList();
  }

  /** How many agents a type's members stand for. */
  public double members(int type, int economy) {
    return term(type, economy, 0);
  }

  /** The sum over a type of a variable whose mean is one of the model's statistics. */
  public double sum(int type, int economy, String variable) {
    int position = layout.types.get(type).summed().indexOf(variable);
    if (position < 0) {
      throw new IllegalArgumentException("no statistic is the mean of " + variable);
    }
    return term(type, economy, 1 + position);
  }

  private double term(int type, int economy, int position) {
    int terms = 1 + layout.types.get(type).summed().size();
    return requireNonNull(typeSums.get(type)).get(economy * terms + position);
  }

  /**
   * The distribution of a variable whose inequality is one of the model's statistics, in multiples
   * of its {@link #scale}.
   */
  public Inequality distribution(String kind, String variable, int economy) {
    String name = CensusLayout.histogram(kind, variable);
    Histogram histogram = tallies.find(name, economy, Tally.Counts.class).orElseThrow().histogram();
    return distributions.computeIfAbsent(name + economy, key -> new Inequality(histogram));
  }

  /** The first economy's distribution of a statistic whose measure is the whole of that. */
  public Spread.Sorted spread(Statistic statistic) {
    String name = CensusLayout.spread(statistic);
    return tallies.find(name, 0, Tally.Distribution.class).orElseThrow().spread().sorted();
  }

  /** What the market took for the mean of such a variable. */
  public double scale(String variable, int economy) {
    return request.means().get(economy)[layout.scaled.indexOf(variable)];
  }

  /**
   * The first economy's sampled agents. Each sample's group is its type, and they come in the order
   * of their numbers.
   */
  public List<Tally.Sample> samples() {
    return tallies.named(CensusLayout.SAMPLE, Tally.Sample.class);
  }
}
