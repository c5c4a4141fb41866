package dev.oikos.economy.observers;

import dev.oikos.economy.Utility;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.period.PeriodObserver;
import java.util.Arrays;
import java.util.List;

/** Adds a period's utility, discounted, to the welfare that the block keeps for each economy. */
final class WelfareObserver implements PeriodObserver {
  private final List<Welfare> welfare;
  private final Discounting fromStart;
  private final Discounting fromFirstEvent;
  private final Utility utility;
  private final UtilitySum[] ofStart;
  private final UtilitySum[] ofEvent;

  WelfareObserver(BlockPeriod block) {
    welfare = block.welfare();
    fromStart = Discounting.fromStart(block);
    fromFirstEvent = Discounting.fromFirstEvent(block);
    utility = block.utility();
    ofStart = new UtilitySum[welfare.size()];
    Arrays.fill(ofStart, UtilitySum.NONE);
    // Where all households have the same weight, one sum serves for both.
    boolean shared = fromStart.counts() && !fromStart.varies();
    ofEvent = shared ? ofStart : ofStart.clone();
  }

  @Override
  public void see(Batch batch) {
    add(batch, fromStart, ofStart);
    if (ofEvent != ofStart) {
      add(batch, fromFirstEvent, ofEvent);
    }
  }

  private void add(Batch batch, Discounting discounting, UtilitySum[] sums) {
    double[] weights = discounting.weights(batch);
    for (int segment = 0; discounting.counts() && segment < batch.segments(); segment++) {
      int economy = batch.economyOf(segment);
      sums[economy] = sums[economy].plus(1, UtilitySum.of(batch, segment, weights, utility));
    }
    discounting.moveOn(batch);
  }

  @Override
  public void finish() {
    for (int economy = 0; economy < welfare.size(); economy++) {
      Welfare soFar = welfare.get(economy);
      UtilitySum start = fromStart.add(soFar.fromStart(), ofStart[economy]);
      UtilitySum event = fromFirstEvent.add(soFar.fromFirstEvent(), ofEvent[economy]);
      welfare.set(economy, new Welfare(start, event, soFar.byGroup()));
    }
  }
}
