package dev.oikos.economy.observers;

import dev.oikos.economy.households.Batch;
import dev.oikos.economy.period.PeriodObserver;
import dev.oikos.economy.plugin.RecordedValues;

/** Collects what a behaviour records for the households of the first economy. */
final class PluginObserver implements PeriodObserver {
  private final BlockPeriod block;
  private final RecordedValues records = new RecordedValues();

  PluginObserver(BlockPeriod block) {
    this.block = block;
    block.behaviour().batch().keepRecords(records, block.market(0));
  }

  @Override
  public void see(Batch batch) {
    // The behaviour has written its records while it decided.
  }

  @Override
  public void finish() {
    block.behaviour().batch().keepRecords(null, null);
    records.handIn(
        block.stage().model().behaviour(block.spec().type()).kind(), block.findings()::add);
  }
}
