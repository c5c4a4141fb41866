package dev.oikos.economy.observers;

import dev.oikos.economy.LinkLists;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.SeenValues;
import dev.oikos.economy.households.Sight;
import dev.oikos.economy.period.BlockSpec;
import dev.oikos.economy.period.Conditions;
import dev.oikos.economy.period.PeriodObserver;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Builds one block's {@link NeighbourCensus}. */
final class NeighbourCensusObserver implements PeriodObserver {
  private final BlockPeriod block;
  private final Conditions.Count count;
  private final double[] wealth;
  private int described;

  NeighbourCensusObserver(BlockPeriod block, Conditions.Count count) {
    this.block = block;
    this.count = count;
    wealth = new double[block.linkSample().length];
  }

  @Override
  public void see(Batch batch) {
    // The first economy's rows come first, in the order of their households.
    int first = block.spec().firstHousehold() + batch.firstRow();
    int[] wanted = block.linkSample();
    for (; described < wanted.length && wanted[described] - first < batch.rows(); described++) {
      wealth[described] = batch.wealth[wanted[described] - first];
    }
  }

  @Override
  public void finish() {
    BlockSpec spec = block.spec();
    long period = block.conditions().period();
    Sight sight = block.households().sight(period);
    int[] viewers = new int[0];
    LinkLists seen = LinkLists.of(0, unused -> new int[0]);
    double[] rows = new double[0];
    if (sight != null) {
      LinkLists lists = sight.lists();
      viewers = lists == null ? viewers : count.sampled(spec, period);
      seen = lists == null ? ownSlots(sight) : slotsSeenBy(viewers, sight, lists);
      SeenValues values = sight.values();
      int[] slots = seen.targets();
      rows = new double[slots.length * values.width()];
      Arrays.setAll(rows, i -> values.get(i % values.width())[slots[i / values.width()]]);
      // Slots mean nothing on another node.
      Arrays.setAll(slots, i -> values.household(slots[i]));
    }
    block
        .report()
        .neighbours(new NeighbourCensus(spec.firstHousehold(), wealth, viewers, seen, rows));
  }

  private LinkLists ownSlots(Sight sight) {
    int first = sight.indexOf().applyAsInt(block.spec().firstHousehold());
    return LinkLists.of(
        1, only -> IntStream.range(first, first + block.spec().members()).toArray());
  }

  private static LinkLists slotsSeenBy(int[] viewers, Sight sight, LinkLists lists) {
    return LinkLists.of(viewers.length, i -> lists.get(sight.indexOf().applyAsInt(viewers[i])));
  }
}
