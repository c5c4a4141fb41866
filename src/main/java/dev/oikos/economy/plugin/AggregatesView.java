package dev.oikos.economy.plugin;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.MarketView;
import org.jspecify.annotations.Nullable;

/**
 * Shows a firm or a government one economy.
 *
 * @param records absent unless this period's records are kept
 */
public record AggregatesView(
    long period, MarketView market, double[] slots, @Nullable RecordedValues records)
    implements Aggregates {
  @Override
  public double capital() {
    return market.prices().capital();
  }

  @Override
  public double labour() {
    return market.prices().labour();
  }

  @Override
  public double technology() {
    return market.prices().technology();
  }

  @Override
  public double output() {
    return market.prices().output();
  }

  @Override
  public double rentalRate() {
    return market.prices().rentalRate();
  }

  @Override
  public double wage() {
    return market.prices().wage();
  }

  @Override
  public double unemployment() {
    return market.unemployment();
  }

  @Override
  public double pastMeanConsumption() {
    return market.pastMeanConsumption();
  }

  @Override
  public Rates rates() {
    return market.prices().rates();
  }

  @Override
  public double transfer() {
    return market.prices().accounts().transfer();
  }

  @Override
  public double publicDebt() {
    return market.prices().accounts().debt().owed();
  }

  @Override
  public double deficit() {
    return market.prices().accounts().debt().deficit();
  }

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
