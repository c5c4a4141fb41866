package dev.oikos.runtime.households;

import dev.oikos.behaviour.Neighbours;
import dev.oikos.behaviour.Seen;
import dev.oikos.economy.LinkLists;
import dev.oikos.economy.Links;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows a behaviour the neighbours of one household at a time, without allocating. */
final class NeighbourCursor implements Neighbours {
  private static final int[] NO_SLOTS = new int[0];

  private final boolean[] declared = new boolean[Seen.values().length];
  private final boolean seesAnything;
  private @Nullable Sight sight;
  private int offset;

  // The household's neighbours are in a part of these slots. If they are null, it sees every slot
  // but the first's.
  private int @Nullable [] slots = NO_SLOTS;
  private int first;
  private int count;

  NeighbourCursor(Set<Seen> sees) {
    sees.forEach(seen -> declared[seen.ordinal()] = true);
    seesAnything = !sees.isEmpty();
  }

  /** Turns to the households of one of a batch's segments. */
  void enter(Batch batch, int segment) {
    sight = seesAnything ? batch.sight() : null;
    count = 0;
    if (sight != null) {
      offset = sight.values().offset(batch.economyOf(segment));
      LinkLists lists = sight.lists();
      slots = lists == null ? null : lists.targets();
    }
  }

  Neighbours of(int household) {
    if (!seesAnything) {
      throw new IllegalStateException("it asks for its neighbours, but its sees() names nothing");
    }
    if (sight != null) {
      int index = sight.indexOf().applyAsInt(household);
      LinkLists lists = sight.lists();
      first = lists == null ? index : lists.starts()[index];
      count = lists == null ? sight.values().slots() - 1 : lists.starts()[index + 1] - first;
    }
    return this;
  }

  @Override
  public int count() {
    return count;
  }

  private SeenValues values() {
    return Objects.requireNonNull(sight).values();
  }

  private void check(Seen seen) {
    if (!declared[seen.ordinal()]) {
      throw new IllegalStateException("it asks for what its sees() does not name: Seen." + seen);
    }
  }

  private int slot(int neighbour) {
    if (neighbour < 0 || neighbour >= count) {
      throw new IndexOutOfBoundsException("neighbour " + neighbour + ", but it sees " + count);
    }
    return slots == null ? Links.Everyone.other(first, neighbour) : slots[first + neighbour];
  }

  /** The place in a household's row of something that is seen, or of one slot of its memory. */
  private int variable(Seen seen, int memorySlot) {
    if (seen == Seen.MEMORY && (memorySlot < 0 || memorySlot >= values().memory())) {
      throw new IndexOutOfBoundsException(
          "a neighbour's memory slot "
              + memorySlot
              + ", but no behaviour's memory() asks for more than "
              + values().memory());
    }
    return values().variable(seen) + memorySlot;
  }

  private double value(Seen seen, int memorySlot, int neighbour) {
    check(seen);
    int slot = slot(neighbour);
    return values().get(variable(seen, memorySlot))[offset + slot];
  }

  private double mean(Seen seen, int memorySlot) {
    check(seen);
    if (count == 0) {
      return 0;
    }
    int variable = variable(seen, memorySlot);
    double[] all = values().get(variable);
    int[] own = slots;
    if (own == null) {
      return (values().total(variable, offset) - all[offset + first]) / count;
    }
    double sum = 0;
    for (int i = first, end = first + count; i < end; i++) {
      sum += all[offset + own[i]];
    }
    return sum / count;
  }

  @Override
  public String type(int neighbour) {
    check(Seen.TYPE);
    int slot = slot(neighbour);
    return values().type(slot);
  }

  @Override
  public double memory(int neighbour, int slot) {
    return value(Seen.MEMORY, slot, neighbour);
  }

  @Override
  public double meanMemory(int slot) {
    return mean(Seen.MEMORY, slot);
  }

  @Override
  public double consumption(int neighbour) {
    return value(Seen.CONSUMPTION, 0, neighbour);
  }

  @Override
  public double meanConsumption() {
    return mean(Seen.CONSUMPTION, 0);
  }

  @Override
  public double income(int neighbour) {
    return value(Seen.INCOME, 0, neighbour);
  }

  @Override
  public double meanIncome() {
    return mean(Seen.INCOME, 0);
  }

  @Override
  public double capital(int neighbour) {
    return value(Seen.CAPITAL, 0, neighbour);
  }

  @Override
  public double meanCapital() {
    return mean(Seen.CAPITAL, 0);
  }

  @Override
  public double labour(int neighbour) {
    return value(Seen.LABOUR, 0, neighbour);
  }

  @Override
  public double meanLabour() {
    return mean(Seen.LABOUR, 0);
  }
}
