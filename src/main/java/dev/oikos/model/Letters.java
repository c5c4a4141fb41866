package dev.oikos.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Amounts that the agents of one block send to others, on any node. They are sorted into bins of
 * consecutive receivers, so that a block finds its own quickly. Within a bin they keep the order in
 * which they were sent, so each receiver adds them up in one order on any nodes.
 *
 * @param channel tells apart what a model's agents send
 * @param sender the number of the block's first agent
 * @param shift a receiver's bin is its number, shifted right by so many bits
 * @param starts where each bin begins, and then where the last one ends. The arrays may be longer
 * @param amounts one for each letter, or a single one if all letters have the same
 */
public record Letters(
    int channel, int economy, int sender, int shift, int[] starts, int[] to, double[] amounts) {
  /** The order in which letters are delivered. */
  public static final Comparator<Letters> IN_ORDER =
      Comparator.comparingInt(Letters::channel).thenComparingInt(Letters::sender);

  private int firstFor(int agent) {
    return starts[Math.min(agent >> shift, starts.length - 1)];
  }

  private int endFor(int endAgent) {
    return starts[Math.min(((endAgent - 1) >> shift) + 1, starts.length - 1)];
  }

  /**
   * Adds each amount for so many consecutive agents to its receiver's sum. The sums need one more
   * place, which takes the letters for others: a test for those would often be mispredicted.
   */
  public void deliver(int first, int count, double[] sums) {
    int each = amounts.length == 1 ? 0 : -1;
    for (int at = firstFor(first), last = endFor(first + count); at < last; at++) {
      sums[Math.min((to[at] - first) & Integer.MAX_VALUE, count)] += amounts[at & each];
    }
  }

  /** The bins that hold letters for the agents from {@code first} up to {@code end}. */
  public Letters among(int first, int end) {
    int from = firstFor(first);
    int last = endFor(end);
    if (last - from == starts[starts.length - 1]) {
      return this;
    }
    int[] kept = IntStream.of(starts).map(at -> Math.max(0, Math.min(last, at) - from)).toArray();
    return new Letters(
        channel,
        economy,
        sender,
        shift,
        kept,
        Arrays.copyOfRange(to, from, last),
        amounts.length == 1 ? amounts : Arrays.copyOfRange(amounts, from, last));
  }
}
