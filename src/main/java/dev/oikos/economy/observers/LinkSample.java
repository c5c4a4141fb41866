package dev.oikos.economy.observers;

import dev.oikos.economy.Model;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.links.LinkLists;
import dev.oikos.util.numeric.Draws;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The links along which a census compares households' wealth. They follow from the model, and their
 * number has a limit however large that is. Both ends report their wealth with the census, so it
 * need not be kept or sent for neighbours to see.
 *
 * @param measured for each of the households, the places among them of those that it is compared
 *     with, if any
 * @param drawn a part of the network that is small enough to draw, with the links within it
 * @param households all those at either end of any of these links, in rising order
 */
public record LinkSample(LinkLists measured, SortedMap<Integer, int[]> drawn, int[] households) {
  /**
   * The measured households come in runs of consecutive numbers, which on a ring share their
   * neighbours.
   */
  private static final int RUNS = 128;

  private static final int RUN_LENGTH = 16;
  private static final int MOST_MEASURED_LINKS = 32_768;
  private static final int MOST_DRAWN = 200;
  private static final int MOST_DRAWN_LINKS = 2000;

  /** The sample of a model's {@link Model#links}. */
  public static LinkSample of(Model model, IntFunction<int[]> links) {
    int size = model.households();
    int count = measuredAmong(size);
    long key = Draws.key(model.seed(), Draws.Purpose.LINKS, 2, 0);
    int start = Draws.below(~key, 0, size);
    SortedMap<Integer, int[]> measured = new TreeMap<>();
    for (int i = 0; i < count; i++) {
      int household =
          count == size
              ? i
              : (int) ((start + (long) (i / RUN_LENGTH) * size / RUNS + i % RUN_LENGTH) % size);
      measured.put(
          household,
          thinned(links.apply(household), MOST_MEASURED_LINKS / count, Draws.uniform(key, i)));
    }
    SortedMap<Integer, int[]> drawn = drawn(size, links);
    IntStream.Builder ends = IntStream.builder();
    for (SortedMap<Integer, int[]> part : List.of(measured, drawn)) {
      part.keySet().forEach(ends::add);
      part.values().forEach(seen -> IntStream.of(seen).forEach(ends));
    }
    int[] households = ends.build().sorted().distinct().toArray();
    IntFunction<int[]> places =
        i ->
            IntStream.of(measured.getOrDefault(households[i], new int[0]))
                .map(other -> Arrays.binarySearch(households, other))
                .toArray();
    return new LinkSample(LinkLists.of(households.length, places), drawn, households);
  }

  /** How many of a population's households are compared with their neighbours. */
  public static int measuredAmong(int households) {
    return Math.min(households, RUNS * RUN_LENGTH);
  }

  /** At most so many of a list, evenly spaced from an offset between 0 and 1. */
  private static int[] thinned(int[] all, int most, double offset) {
    return all.length <= most
        ? all
        : IntStream.range(0, most)
            .map(i -> all[(int) ((i + offset) * all.length / most)])
            .toArray();
  }

  /**
   * Follows the links outwards from the first household, and on from the next that was not reached,
   * until the drawing is full.
   */
  private static SortedMap<Integer, int[]> drawn(int size, IntFunction<int[]> links) {
    Map<Integer, int[]> reached = new HashMap<>();
    Deque<Integer> waiting = new ArrayDeque<>();
    int next = 0;
    int within = 0;
    while (reached.size() < Math.min(size, MOST_DRAWN)) {
      int household = waiting.isEmpty() ? next++ : waiting.remove();
      if (reached.containsKey(household)) {
        continue;
      }
      int[] own = IntStream.of(links.apply(household)).sorted().distinct().toArray();
      for (Map.Entry<Integer, int[]> other : reached.entrySet()) {
        within += Arrays.binarySearch(own, other.getKey()) < 0 ? 0 : 1;
        within += Arrays.binarySearch(other.getValue(), household) < 0 ? 0 : 1;
      }
      if (within > MOST_DRAWN_LINKS) {
        break;
      }
      reached.put(household, own);
      IntStream.of(own).limit(MOST_DRAWN).forEach(waiting::add);
    }
    SortedMap<Integer, int[]> drawn = new TreeMap<>();
    reached.forEach(
        (household, own) ->
            drawn.put(household, IntStream.of(own).filter(reached::containsKey).toArray()));
    return drawn;
  }

  /** Those of its households that are in a block. */
  public int[] within(BlockSpec block) {
    return Arrays.copyOfRange(
        households, index(block.first()), index(block.first() + block.members()));
  }

  /** How many of its households come before a given one. */
  public int index(int household) {
    int found = Arrays.binarySearch(households, household);
    return found < 0 ? -found - 1 : found;
  }
}
