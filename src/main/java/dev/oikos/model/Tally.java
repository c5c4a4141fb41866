package dev.oikos.model;

import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Histogram;
import dev.oikos.util.numeric.Spread;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Something that a block hands in under a name and a group. Those with the same two merge exactly,
 * in any order.
 */
public sealed interface Tally {
  String name();

  int group();

  /** Numbers that are added up. */
  record Sums(String name, int group, ExactSums sums) implements Tally {}

  /** Counts that are added up. */
  record Counts(String name, int group, Histogram histogram) implements Tally {}

  /** Numbers whose whole distribution is wanted, and whose scale is not known. */
  record Distribution(String name, int group, Spread spread) implements Tally {}

  /** Numbers of which the greatest in each place is kept. */
  record Greatest(String name, int group, double[] values) implements Tally {}

  /**
   * Rows that are gathered.
   *
   * @param agents the number of each row's agent, in rising order
   */
  record Sample(String name, int group, int[] agents, Rows rows) implements Tally {}

  /** Merges one or more that have the same name and group. */
  static Tally merge(List<Tally> parts) {
    Tally first = parts.get(0);
    if (parts.size() == 1 && !(first instanceof Counts)) {
      return first;
    }
    if (first instanceof Sums sums) {
      ExactSums all = sums.sums.zeros();
      parts.forEach(part -> all.add(((Sums) part).sums));
      return new Sums(first.name(), first.group(), all);
    }
    if (first instanceof Counts) {
      List<Histogram> all = parts.stream().map(part -> ((Counts) part).histogram).toList();
      return new Counts(first.name(), first.group(), Histogram.merge(all));
    }
    if (first instanceof Distribution) {
      Spread.Counter all = new Spread.Counter();
      parts.forEach(part -> all.add(((Distribution) part).spread));
      return new Distribution(first.name(), first.group(), all.counted());
    }
    if (first instanceof Greatest greatest) {
      double[] all = greatest.values.clone();
      parts.forEach(part -> Arrays.setAll(all, i -> Math.max(all[i], ((Greatest) part).values[i])));
      return new Greatest(first.name(), first.group(), all);
    }
    return join(parts.stream().map(Sample.class::cast).toList());
  }

  private static Sample join(List<Sample> parts) {
    Sample first = parts.get(0);
    int[] agents = parts.stream().flatMapToInt(part -> IntStream.of(part.agents)).toArray();
    Rows rows = Rows.blank(agents.length, first.rows.variables());
    int row = 0;
    for (Sample part : parts) {
      part.rows.copyTo(0, rows, row, part.agents.length);
      row += part.agents.length;
    }
    if (IntStream.range(1, agents.length).allMatch(i -> agents[i - 1] <= agents[i])) {
      return new Sample(first.name, first.group, agents, rows);
    }
    // The sort is stable, so an agent's own rows keep their order.
    int[] order =
        IntStream.range(0, agents.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> agents[i]))
            .mapToInt(i -> i)
            .toArray();
    Rows sorted = Rows.blank(agents.length, first.rows.variables());
    sorted.gather(rows, order, 0);
    return new Sample(
        first.name, first.group, IntStream.of(order).map(i -> agents[i]).toArray(), sorted);
  }
}
