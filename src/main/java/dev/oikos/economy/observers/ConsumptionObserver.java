package dev.oikos.economy.observers;

import dev.oikos.economy.households.Batch;
import dev.oikos.economy.period.PeriodObserver;

/** Adds up each economy's consumption. */
record ConsumptionObserver(BlockPeriod block) implements PeriodObserver {
  @Override
  public void see(Batch batch) {
    for (int segment = 0; segment < batch.segments(); segment++) {
      block
          .report()
          .addConsumption(
              batch.economyOf(segment),
              block.households().total(batch, batch.consumption, segment));
    }
  }
}
