package dev.oikos.economy.households;

import dev.oikos.behaviour.Seen;
import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.NeighbourSpec;
import dev.oikos.economy.TypeRanges;
import dev.oikos.economy.TypeSpec;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * What can be seen of some households as they were in the last period, in each of several
 * economies. Each of those households has a slot. It is written only between periods.
 */
public final class SeenValues {
  private final List<TypeSpec> types;
  private final TypeRanges ranges;
  private final IntUnaryOperator householdIn;
  private final int slots;
  private final int economies;
  private final int memory;

  /** For each {@link Seen}, its place in a household's row; for memory, that of the first slot. */
  private final int[] variables;

  private final double[][] values;
  private final double[][] totals;

  /**
   * Starts with zeros.
   *
   * @param householdIn from a slot to its household's number
   */
  public SeenValues(Model model, int economies, int slots, IntUnaryOperator householdIn) {
    NeighbourSpec spec = Objects.requireNonNull(model.neighbours());
    this.economies = economies;
    this.slots = slots;
    this.householdIn = householdIn;
    types = model.types();
    ranges = TypeRanges.of(types);
    memory = spec.memory();
    List<Column> columns = spec.columns();
    variables =
        Stream.of(Seen.values())
            .mapToInt(
                seen -> NeighbourSpec.column(seen).map(columns::indexOf).orElse(columns.size()))
            .toArray();
    values = new double[spec.width()][Math.multiplyExact(economies, slots)];
    totals = new double[values.length][economies];
  }

  /** How many numbers a household's row has; see {@link NeighbourSpec}. */
  public int width() {
    return values.length;
  }

  /** One number of each household's row, by economy and then by slot. */
  public double[] get(int variable) {
    return values[variable];
  }

  /** Where an economy's slots begin. */
  public int offset(int economy) {
    return economies == 1 ? 0 : economy * slots;
  }

  public int household(int slot) {
    return householdIn.applyAsInt(slot);
  }

  /** Adds up each variable, once all slots are filled, for households who see everyone. */
  public void sumUp() {
    for (int variable = 0; variable < values.length; variable++) {
      for (int economy = 0; economy < economies; economy++) {
        totals[variable][economy] =
            Portable.sum(values[variable], economy * slots, (economy + 1) * slots);
      }
    }
  }

  double total(int variable, int offset) {
    return totals[variable][offset / slots];
  }

  int slots() {
    return slots;
  }

  int variable(Seen seen) {
    return variables[seen.ordinal()];
  }

  int memory() {
    return memory;
  }

  String type(int slot) {
    return types.get(ranges.typeOf(household(slot))).name();
  }
}
