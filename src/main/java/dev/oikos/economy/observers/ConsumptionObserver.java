package dev.oikos.economy.observers;

import dev.oikos.economy.Column;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.period.PeriodObserver;

/** Adds up each economy's consumption. */
record ConsumptionObserver(BlockPeriod block) implements PeriodObserver {
  @Override
  public void see(Batch batch) {
    for (int segment = 0; segment < batch.segments(); segment++) {
      double total = block.households().total(batch, batch.consumption, segment);
      block.findings().add(batch.economyOf(segment), Column.CONSUMPTION.key(), total);
    }
  }
}
