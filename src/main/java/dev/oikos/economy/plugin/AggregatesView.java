package dev.oikos.economy.plugin;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Rates;
import dev.oikos.plugin.PluginFailure;
import org.jspecify.annotations.Nullable;

/**
 * Shows a firm or a government one economy.
 *
 * @param slots the plug-in's memory
 * @param records absent unless this period's records are kept
 */
public record AggregatesView(
    long period,
    double capital,
    double labour,
    double technology,
    double output,
    double rentalRate,
    double wage,
    double unemployment,
    double pastMeanConsumption,
    Rates rates,
    double transfer,
    double publicDebt,
    double deficit,
    double[] slots,
    @Nullable RecordedValues records)
    implements Aggregates {
  @Override
  public double memory(int slot) {
    return slots[PluginFailure.checkedSlot(slot, slots.length)];
  }

  @Override
  public void remember(int slot, double value) {
    slots[PluginFailure.checkedSlot(slot, slots.length)] = value;
  }

  @Override
  public void record(String name, double value) {
    if (records != null) {
      records.add(name, value);
    }
  }
}
