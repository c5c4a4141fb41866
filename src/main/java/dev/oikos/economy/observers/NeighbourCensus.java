package dev.oikos.economy.observers;

import dev.oikos.economy.LinkLists;
import dev.oikos.economy.Model;
import dev.oikos.economy.NeighbourSpec;
import dev.oikos.economy.households.SeenValues;
import dev.oikos.economy.households.Sight;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One block's part of what a census says about neighbours, in the first economy.
 *
 * @param wealth of its households in the {@link LinkSample}
 * @param viewers its households in the census's {@link Sample}, if they look at a list of
 *     neighbours
 * @param seen whom each viewer saw. Where households see everyone, it is one list of the block's
 *     own members
 * @param values a row for each household in those lists; see {@link NeighbourSpec}
 */
public record NeighbourCensus(
    int firstHousehold, double[] wealth, int[] viewers, LinkLists seen, double[] values) {
  /** The wealth of each of the {@link LinkSample#households}. */
  public static double[] wealth(Census census) {
    return census.neighbours().stream()
        .flatMapToDouble(part -> DoubleStream.of(part.wealth))
        .toArray();
  }

  /**
   * What a census's sampled households saw, so that their behaviours can be asked again among the
   * same neighbours. It is null if they saw nobody.
   */
  public static @Nullable Sight sight(Model model, Census census) {
    List<NeighbourCensus> parts = census.neighbours();
    int[] households =
        parts.stream().flatMapToInt(part -> IntStream.of(part.seen.targets())).toArray();
    NeighbourSpec spec = model.neighbours();
    if (spec == null || households.length == 0) {
      return null;
    }
    SeenValues values = new SeenValues(model, 1, households.length, slot -> households[slot]);
    List<int[]> slots = new ArrayList<>();
    int first = 0;
    for (NeighbourCensus part : parts) {
      for (int i = 0; i < part.values.length; i++) {
        values.get(i % values.width())[first + i / values.width()] = part.values[i];
      }
      int[] starts = part.seen.starts();
      for (int viewer = 0; viewer < part.viewers.length; viewer++) {
        slots.add(IntStream.range(first + starts[viewer], first + starts[viewer + 1]).toArray());
      }
      first += part.seen.targets().length;
    }
    if (spec.seesEveryone()) {
      values.sumUp();
      return new Sight(values, null, household -> household);
    }
    int[] viewers = parts.stream().flatMapToInt(part -> IntStream.of(part.viewers)).toArray();
    return new Sight(
        values,
        LinkLists.of(slots.size(), slots::get),
        household -> Arrays.binarySearch(viewers, household));
  }
}
