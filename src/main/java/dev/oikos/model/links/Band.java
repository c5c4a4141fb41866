package dev.oikos.model.links;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lists of agents who mostly see the slots at the same distances from their own, as on a ring.
 * Their neighbours can be read as whole runs of an array, which is several times as quick as
 * following each link.
 *
 * @param firstSlot the first agent's own slot
 * @param distances for each place in a list, how far the usual neighbour is
 * @param exceptions for each agent, pairs of numbers: its position times {@link #MOST_LINKS} plus a
 *     place in its list, and the slot that is seen there instead
 */
public record Band(int firstSlot, int[] distances, LinkLists exceptions) {
  /** A power of two. */
  public static final int MOST_LINKS = 64;

  /** Null unless the lists have one length, and at least two thirds of their links are usual. */
  public static @Nullable Band of(LinkLists lists, int firstSlot) {
    int links = lists.starts()[1];
    if (links == 0
        || links > MOST_LINKS
        || IntStream.rangeClosed(0, lists.size())
            .anyMatch(list -> lists.starts()[list] != list * links)) {
      return null;
    }
    int[] distances = new int[links];
    Arrays.setAll(distances, place -> Links.Everyone.other(links / 2, place) - links / 2);
    int[] pairs = new int[2 * links];
    LinkLists exceptions =
        LinkLists.of(
            lists.size(),
            member -> {
              int count = 0;
              for (int place = 0; place < links; place++) {
                int slot = lists.targets()[member * links + place];
                if (slot != firstSlot + member + distances[place]) {
                  pairs[count++] = member * MOST_LINKS + place;
                  pairs[count++] = slot;
                }
              }
              return Arrays.copyOf(pairs, count);
            });
    return exceptions.targets().length / 2 <= lists.targets().length / 3
        ? new Band(firstSlot, distances, exceptions)
        : null;
  }

  /**
   * Works out the means over the neighbours of some consecutive agents. They are added in the order
   * of each list, so the result has the bits that following the links gives.
   *
   * @param offset where the economy's slots begin among the values
   * @param room an array for each place in a list
   */
  public void average(
      double[] values, int offset, int from, int count, double[][] room, double[] means) {
    for (int place = 0; place < distances.length; place++) {
      int start = offset + firstSlot + from + distances[place];
      int skipped = Math.max(0, -start);
      int copied = Math.min(count, values.length - start) - skipped;
      if (copied > 0) {
        System.arraycopy(values, start + skipped, room[place], skipped, copied);
      }
    }
    int[] starts = exceptions.starts();
    int[] pairs = exceptions.targets();
    // Distant slots are seldom in the processor's cache, and a loop that stores nothing fetches
    // them quickest. Its result is written only so that the compiler keeps it.
    long fetched = 0;
    for (int at = starts[from], end = starts[from + count]; at < end; at += 2) {
      fetched |= Double.doubleToRawLongBits(values[offset + pairs[at + 1]]);
    }
    means[count - 1] = (double) fetched;
    for (int at = starts[from], end = starts[from + count]; at < end; at += 2) {
      room[pairs[at] & (MOST_LINKS - 1)][pairs[at] / MOST_LINKS - from] =
          values[offset + pairs[at + 1]];
    }
    Arrays.fill(means, 0, count, 0);
    for (int place = 0; place < distances.length; place++) {
      double[] seen = room[place];
      for (int i = 0; i < count; i++) {
        means[i] += seen[i];
      }
    }
    double links = distances.length;
    for (int i = 0; i < count; i++) {
      means[i] /= links;
    }
  }
}
