package dev.oikos.runtime.observers;

import dev.oikos.economy.Utility;
import dev.oikos.runtime.households.Batch;
import dev.oikos.runtime.period.PeriodObserver;
import java.util.Arrays;
import java.util.List;

/** Adds a period's utility, discounted, to the welfare that the block keeps for each economy. */
final class WelfareObserver implements PeriodObserver {
  private final List<Welfare> welfare;
  private final Welfare.Discounts discounts;
  private final Utility utility;
  private final UtilitySum[] utilities;

  WelfareObserver(BlockPeriod block) {
    welfare = block.welfare();
    discounts = block.discounts();
    utility = block.utility();
    utilities = new UtilitySum[welfare.size()];
    Arrays.fill(utilities, UtilitySum.NONE);
  }

  @Override
  public void see(Batch batch) {
    for (int segment = 0; discounts.count() && segment < batch.segments(); segment++) {
      int economy = batch.economyOf(segment);
      utilities[economy] = utilities[economy].plus(1, UtilitySum.of(batch, segment, utility));
    }
  }

  @Override
  public void finish() {
    for (int economy = 0; discounts.count() && economy < utilities.length; economy++) {
      welfare.set(economy, welfare.get(economy).plus(discounts, utilities[economy]));
    }
  }
}
