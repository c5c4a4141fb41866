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
    fromStart = block.fromStart();
    fromFirstEvent = block.fromFirstEvent();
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
      UtilitySum now =
          UtilitySum.of(
              batch.consumption,
              batch.labour,
              weights,
              batch.start(segment),
              batch.end(segment),
              utility);
      sums[economy] = sums[economy].plus(1, now);
    }
    discounting.moveOn(batch);
  }

  @Override
  public void finish() {
    for (int economy = 0; economy < welfare.size(); economy++) {
      if (fromStart.counts()) {
        welfare.set(
            economy, welfare.get(economy).plusFromStart(fromStart.common(), ofStart[economy]));
      }
      if (fromFirstEvent.counts()) {
        welfare.set(
            economy,
            welfare.get(economy).plusFromFirstEvent(fromFirstEvent.common(), ofEvent[economy]));
      }
    }
  }
}
