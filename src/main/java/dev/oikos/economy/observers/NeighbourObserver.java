package dev.oikos.economy.observers;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.NeighbourSpec;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.period.PeriodObserver;
import dev.oikos.model.Rows;
import dev.oikos.model.Tallies;
import dev.oikos.model.Tally;
import dev.oikos.model.links.LinkLists;
import dev.oikos.model.links.Links;
import dev.oikos.model.links.SeenValues;
import dev.oikos.model.links.Sight;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a census what the first economy's households have to do with their neighbours, and reads
 * that back.
 */
public final class NeighbourObserver implements PeriodObserver {
  /** The wealth of the households in the {@link LinkSample}. */
  private static final String WEALTH = "linked wealth";

  /**
   * A row for each neighbour that a sampled household saw. Where households see everyone, each has
   * one row for itself.
   */
  private static final String SEEN = "seen";

  private static final String NEIGHBOUR = "neighbour";

  private final BlockPeriod block;
  private final double[] wealth;
  private int described;

  NeighbourObserver(BlockPeriod block) {
    this.block = block;
    wealth = new double[block.linkSample().length];
  }

  @Override
  public void see(Batch batch) {
    // The first economy's rows come first, in the order of their households.
    int first = block.spec().first() + batch.firstRow();
    int[] wanted = block.linkSample();
    for (; described < wanted.length && wanted[described] - first < batch.rows(); described++) {
      wealth[described] = batch.wealth[wanted[described] - first];
    }
  }

  @Override
  public void finish() {
    handIn(WEALTH, block.linkSample(), List.of(new Rows.Column(WEALTH, wealth)));
    Sight sight = block.households().sight(block.turn().period());
    if (sight == null) {
      return;
    }
    LinkLists lists = sight.lists();
    int[] viewers =
        lists == null
            ? IntStream.range(block.spec().first(), block.spec().end()).toArray()
            : requireNonNull(block.turn().sampled());
    IntFunction<int[]> slotsOf =
        viewer ->
            lists == null
                ? new int[] {sight.indexOf().applyAsInt(viewer)}
                : lists.get(sight.indexOf().applyAsInt(viewer));
    LinkLists seen = LinkLists.of(viewers.length, i -> slotsOf.apply(viewers[i]));
    int[] slots = seen.targets();
    int[] viewerOfEach = new int[slots.length];
    for (int i = 0; i < viewers.length; i++) {
      Arrays.fill(viewerOfEach, seen.starts()[i], seen.starts()[i + 1], viewers[i]);
    }
    SeenValues values = sight.values();
    double[] rows = new double[slots.length * values.width()];
    Arrays.setAll(rows, i -> values.get(i % values.width())[slots[i / values.width()]]);
    // Slots mean nothing on another node.
    double[] neighbours = IntStream.of(slots).mapToDouble(values::agent).toArray();
    handIn(
        SEEN,
        viewerOfEach,
        List.of(new Rows.Column(NEIGHBOUR, neighbours), new Rows.Column(SEEN, rows)));
  }

  private void handIn(String name, int[] households, List<Rows.Column> columns) {
    if (households.length > 0) {
      block
          .findings()
          .add(new Tally.Sample(name, 0, households, new Rows(households.length, columns)));
    }
  }

  /**
   * The wealth of each of the {@link LinkSample#households}, from the tallies of a period with a
   * census.
   */
  public static double[] wealth(Tallies tallies) {
    return tallies.find(WEALTH, 0, Tally.Sample.class).orElseThrow().rows().get(WEALTH);
  }

  /**
   * What a census's sampled households saw, so that their behaviours can be asked again among the
   * same neighbours. It is null if they saw nobody.
   *
   * @param sampled their numbers, in rising order
   */
  public static @Nullable Sight sight(NeighbourSpec spec, Tallies tallies, int[] sampled) {
    Tally.Sample seen = tallies.find(SEEN, 0, Tally.Sample.class).orElse(null);
    if (seen == null) {
      return null;
    }
    double[] neighbours = seen.rows().get(NEIGHBOUR);
    double[] rows = seen.rows().get(SEEN);
    SeenValues values =
        new SeenValues(spec.network(), 1, neighbours.length, slot -> (int) neighbours[slot]);
    for (int i = 0; i < rows.length; i++) {
      values.get(i % values.width())[i / values.width()] = rows[i];
    }
    if (spec.links() instanceof Links.Everyone) {
      values.sumUp();
      return new Sight(values, null, household -> household);
    }
    int[] starts = new int[sampled.length + 1];
    IntStream.of(seen.agents())
        .forEach(viewer -> starts[Arrays.binarySearch(sampled, viewer) + 1]++);
    for (int i = 0; i < sampled.length; i++) {
      starts[i + 1] += starts[i];
    }
    LinkLists lists = new LinkLists(starts, IntStream.range(0, neighbours.length).toArray());
    return new Sight(values, lists, household -> Arrays.binarySearch(sampled, household));
  }
}
