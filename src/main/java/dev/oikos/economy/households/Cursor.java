package dev.oikos.economy.households;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Neighbours;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.plugin.PluginFailure;
import dev.oikos.util.numeric.Draws;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Shows a behaviour the rows of a batch, one at a time, without allocating. Built-in rules cast to
 * it, to use the model's own budget equations.
 */
public final class Cursor implements Household {
  private final Batch batch;
  private final Budget budget;
  private final int memorySize;
  private final NeighbourCursor neighbours;
  private int segment;
  private @Nullable Prices prices;
  private int row;
  private int drawingRow;
  private long stream;
  private int draws;

  Cursor(Model model, Batch batch, Behaviour behaviour) {
    this.batch = batch;
    budget = batch.budget();
    memorySize = behaviour.memory();
    neighbours = new NeighbourCursor(behaviour.sees(), model);
  }

  void enter(int newSegment) {
    segment = newSegment;
    prices = batch.market(segment).prices();
    drawingRow = -1;
    neighbours.enter(batch, segment);
  }

  public void moveTo(int newRow) {
    row = newRow;
  }

  /** Makes the household's next random number the one that has a given place in this period. */
  public void skipTo(int draw) {
    stream();
    draws = draw;
  }

  public Batch batch() {
    return batch;
  }

  public int row() {
    return row;
  }

  /** The household's number in the whole population. */
  public int household() {
    return batch.household(segment, row);
  }

  private Prices prices() {
    return Objects.requireNonNull(prices);
  }

  @Override
  public long period() {
    return batch.period();
  }

  @Override
  public double capital() {
    return batch.capital[row];
  }

  @Override
  public double labour() {
    return batch.labour[row];
  }

  @Override
  public double wealth() {
    return batch.wealth[row];
  }

  @Override
  public double borrowingLimit() {
    return budget.borrowingLimit();
  }

  @Override
  public double resources() {
    return budget.resources(wealth());
  }

  @Override
  public double income() {
    return batch.income(prices(), row);
  }

  public Budget budget() {
    return budget;
  }

  /** The share of its resources that comes nearest to some consumption, within the limits on ĉ. */
  public double fractionFor(double consumption) {
    double resources = resources();
    return resources > 0 ? budget.fractionLimits().clip(consumption / resources) : 1;
  }

  @Override
  public double labourIncome() {
    return batch.labourIncome(prices(), row);
  }

  @Override
  public double transfer() {
    return prices().lumpSum();
  }

  @Override
  public Rates rates() {
    return prices().rates();
  }

  @Override
  public void record(String name, double value) {
    batch.record(segment, name, value);
  }

  @Override
  public double wage() {
    return retired() ? 0 : budget.pay(prices(), batch.productivity(row));
  }

  @Override
  public int age() {
    return (int) batch.age[row];
  }

  @Override
  public double survival() {
    return batch.survival(row);
  }

  @Override
  public boolean retired() {
    return batch.retired(row);
  }

  @Override
  public double periodsLeft() {
    return batch.life().periodsLeft(batch.age[row]);
  }

  @Override
  public double rentalRate() {
    return budget.rent(prices(), capitalProductivity());
  }

  @Override
  public double depreciation() {
    return budget.depreciation();
  }

  @Override
  public double capitalProductivity() {
    return batch.capitalProductivity[row];
  }

  @Override
  public double labourProductivity() {
    return batch.labourProductivity[row];
  }

  @Override
  public double productivityShock() {
    return batch.productivityShock[row];
  }

  @Override
  public double discount() {
    return batch.discount[row];
  }

  @Override
  public double leisureWeight() {
    return batch.preferences().leisureWeight();
  }

  @Override
  public double riskAversion() {
    return batch.preferences().riskAversion();
  }

  @Override
  public double aggregateCapital() {
    return prices().capital();
  }

  @Override
  public double aggregateLabour() {
    return prices().labour();
  }

  @Override
  public double technology() {
    return prices().technology();
  }

  @Override
  public double unemployment() {
    return batch.market(segment).unemployment();
  }

  @Override
  public double pastMeanConsumption() {
    return batch.market(segment).pastMeanConsumption();
  }

  @Override
  public Neighbours neighbours() {
    return neighbours.of(household());
  }

  @Override
  public double memory(int slot) {
    return batch.memory[address(slot)];
  }

  @Override
  public void remember(int slot, double value) {
    batch.memory[address(slot)] = value;
  }

  private int address(int slot) {
    return row * memorySize + PluginFailure.checkedSlot(slot, memorySize);
  }

  @Override
  public double uniform() {
    return Draws.uniform(stream(), draws++);
  }

  @Override
  public double normal() {
    return Draws.normal(stream(), draws++);
  }

  private long stream() {
    if (drawingRow != row) {
      drawingRow = row;
      draws = 0;
      stream = Draws.bits(batch.market(segment).key(Draws.Purpose.BEHAVIOUR), household());
    }
    return stream;
  }
}
