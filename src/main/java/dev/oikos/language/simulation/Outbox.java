package dev.oikos.language.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import dev.oikos.model.Letters;
import dev.oikos.model.links.LinkLists;
import dev.oikos.model.links.SeenValues;
import dev.oikos.util.numeric.Draws;

/**
 * Makes the letters of one sending, for one block in one economy. It uses its arrays again in each
 * period, by when the last letters have been delivered.
 */
final class Outbox {
  private int[] to = new int[0];
  private double[] amounts = new double[0];

  Letters send(BlockColumns agents, Variable variable) {
    Meaning.Sending sending = (Meaning.Sending) variable.meaning();
    double[] column = agents.get(sending.amount());
    LinkLists lists =
        sending.route() == Meaning.Route.RANDOM_AGENT
            ? null
            : requireNonNull(agents.block.sight).lists();
    boolean toEach = sending.route() == Meaning.Route.EACH_NEIGHBOUR;
    int room = 1 + (toEach ? requireNonNull(lists).targets().length : agents.count);
    int[] rows = agents.space.wholes(0, room);
    int[] receivers = agents.space.wholes(1, room);
    int count;
    if (toEach) {
      count = toEach(agents, column, requireNonNull(lists), rows, receivers);
    } else {
      count = senders(column, agents.count, rows);
      if (lists == null) {
        toAny(agents, sending, rows, count, receivers);
      } else {
        toOneNeighbour(agents, sending, lists, rows, count, receivers);
      }
    }
    return sorted(agents, variable.slot(), column, rows, receivers, count);
  }

  /** Lists the rows whose amount is not 0, without a branch that would often be mispredicted. */
  private static int senders(double[] amounts, int count, int[] rows) {
    int found = 0;
    for (int row = 0; row < count; row++) {
      rows[found] = row;
      found += (int) (-(Double.doubleToRawLongBits(amounts[row]) & Long.MAX_VALUE) >>> 63);
    }
    return found;
  }

  /** A whole number below a bound, which is even however large that is. */
  private static int below(long key, int index, int bound) {
    return (int) Math.multiplyHigh(Draws.bits(key, index) >>> 1, 2L * bound);
  }

  private static void toAny(
      BlockColumns agents, Meaning.Sending sending, int[] rows, int count, int[] receivers) {
    Program.Range range = agents.program.range(sending.to());
    long key = agents.key(sending.salt());
    int first = agents.firstOfKind();
    int ownKind = sending.to().equals(agents.layout.kind.name()) ? 1 : 0;
    int others = range.count() - ownKind;
    int firstReceiver = range.first();
    for (int i = 0; i < count; i++) {
      int sender = first + rows[i];
      int place = below(key, sender, others);
      // Within its own kind, a sender skips its own place.
      receivers[i] = firstReceiver + place + (ownKind & ((sender - place - 1) >>> 31));
    }
  }

  /** One who has no neighbour keeps its letter, so that nothing is lost. */
  private static void toOneNeighbour(
      BlockColumns agents,
      Meaning.Sending sending,
      LinkLists lists,
      int[] rows,
      int count,
      int[] receivers) {
    SeenValues slots = requireNonNull(agents.block.sight).values();
    long key = agents.key(sending.salt());
    for (int i = 0; i < count; i++) {
      int sender = agents.block.spec.first() + rows[i];
      int from = lists.starts()[rows[i]];
      int links = lists.starts()[rows[i] + 1] - from;
      receivers[i] =
          links == 0 ? sender : slots.agent(lists.targets()[from + below(key, sender, links)]);
    }
  }

  private static int toEach(
      BlockColumns agents, double[] amounts, LinkLists lists, int[] rows, int[] receivers) {
    SeenValues slots = requireNonNull(agents.block.sight).values();
    int count = 0;
    for (int row = 0; row < agents.count; row++) {
      for (int link = lists.starts()[row];
          amounts[row] != 0 && link < lists.starts()[row + 1];
          link++) {
        rows[count] = row;
        receivers[count++] = slots.agent(lists.targets()[link]);
      }
    }
    return count;
  }

  /** Sorts the letters into bins of about a quarter of a block, by counting. */
  private Letters sorted(
      BlockColumns agents, int channel, double[] column, int[] rows, int[] receivers, int count) {
    int shift = 29 - Integer.numberOfLeadingZeros(agents.program.blockSize);
    int[] starts = new int[((agents.program.types.agents() - 1) >> shift) + 2];
    for (int i = 0; i < count; i++) {
      starts[(receivers[i] >> shift) + 1]++;
    }
    for (int bin = 1; bin < starts.length; bin++) {
      starts[bin] += starts[bin - 1];
    }
    if (to.length < count || to.length > 2 * count + 16) {
      to = new int[count + count / 16];
    }
    // Scattering is quick within the thread's own room, which is in the processor's cache.
    int[] scattered = agents.space.wholes(2, count);
    scatter(receivers, receivers, count, starts.clone(), shift, scattered);
    System.arraycopy(scattered, 0, to, 0, count);
    if (areAlike(column, rows, count)) {
      amounts = new double[] {count == 0 ? 0 : column[rows[0]]};
    } else {
      amounts = amounts.length == to.length ? amounts : new double[to.length];
      scatter(rows, receivers, count, starts.clone(), shift, scattered);
      for (int i = 0; i < count; i++) {
        amounts[i] = column[scattered[i]];
      }
    }
    return new Letters(
        channel, agents.economy, agents.block.spec.first(), shift, starts, to, amounts);
  }

  private static void scatter(
      int[] items, int[] receivers, int count, int[] next, int shift, int[] into) {
    for (int i = 0; i < count; i++) {
      into[next[receivers[i] >> shift]++] = items[i];
    }
  }

  private static boolean areAlike(double[] column, int[] rows, int count) {
    for (int i = 1; i < count; i++) {
      if (column[rows[i]] != column[rows[0]]) {
        return false;
      }
    }
    return true;
  }
}
