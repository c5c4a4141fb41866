package dev.oikos.runtime.simulation;

import dev.oikos.model.Schema;
import dev.oikos.model.Statistic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Says what a census must add up for a model's statistics, so that blocks and the market agree on
 * where each number is.
 *
 * <p>Counts and means over types share one set of sums, and measures of a whole kind's distribution
 * share a fine histogram. Any other statistic has a {@link GroupTally} of its own.
 */
public final class CensusLayout {
  static final String SAMPLE = "sample";
  static final String TYPE_SUMS = "type sums";

  final Schema schema;

  /** What is taken of each type, in order. */
  final List<OfKind> types;

  /** The variables whose histograms need a scale from the market. */
  final List<String> scaled;

  /**
   * What is taken of one kind.
   *
   * @param summed the variables that are added up by type. In each economy's sums they follow the
   *     count of members
   * @param binned those that get a fine histogram
   * @param spread the statistics that are a variable's whole distribution
   */
  record OfKind(
      int agents,
      List<String> summed,
      List<String> binned,
      List<Statistic> grouped,
      List<Statistic> spread) {}

  public CensusLayout(Schema schema) {
    scaled = variables(schema.statistics(), each -> each.measure().isOfDistribution());
    this.schema = schema;
    Map<String, OfKind> kinds = new HashMap<>();
    types =
        schema.types().stream()
            .map(type -> kinds.computeIfAbsent(type.kind().name(), this::ofKind))
            .toList();
  }

  private OfKind ofKind(String kind) {
    List<Statistic> own =
        schema.statistics().stream().filter(each -> each.kind().equals(kind)).toList();
    return new OfKind(
        schema.types().stream()
            .filter(type -> type.kind().name().equals(kind))
            .mapToInt(Schema.AgentType::members)
            .sum(),
        variables(own, each -> !isGrouped(each) && each.measure() == Statistic.Measure.MEAN),
        variables(own, each -> !isGrouped(each) && each.measure().isOfDistribution()),
        own.stream().filter(CensusLayout::isGrouped).toList(),
        own.stream().filter(each -> each.measure() == Statistic.Measure.SPREAD).toList());
  }

  private static List<String> variables(List<Statistic> statistics, Predicate<Statistic> which) {
    return statistics.stream().filter(which).map(Statistic::variable).distinct().toList();
  }

  /** Whether a statistic needs a {@link GroupTally}. */
  static boolean isGrouped(Statistic statistic) {
    return statistic.by().isByState()
        || statistic.measure() == Statistic.Measure.VARIANCE
        || (statistic.measure().isOfDistribution()
            && statistic.by().equals(Statistic.Grouping.TYPE));
  }

  /** The name of the tally that holds a variable's whole distribution. */
  static String spread(Statistic statistic) {
    return "spread of " + statistic.kind() + "." + statistic.variable();
  }

  /** The name of the tally that holds a variable's fine histogram. */
  static String histogram(String kind, String variable) {
    return "histogram of " + kind + "." + variable;
  }
}
