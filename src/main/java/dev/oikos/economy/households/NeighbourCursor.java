package dev.oikos.economy.households;

import dev.oikos.behaviour.Neighbours;
import dev.oikos.behaviour.Seen;
import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.NeighbourSpec;
import dev.oikos.economy.TypeSpec;
import dev.oikos.model.links.Band;
import dev.oikos.model.links.LinkLists;
import dev.oikos.model.links.Links;
import dev.oikos.model.links.SeenValues;
import dev.oikos.model.links.Sight;
import dev.oikos.model.links.TypeRanges;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows a behaviour the neighbours of one household at a time, without allocating. */
final class NeighbourCursor implements Neighbours {
  private static final int[] NO_SLOTS = new int[0];

  private final boolean[] declared = new boolean[Seen.values().length];
  private final boolean seesAnything;
  private final List<TypeSpec> types;
  private final TypeRanges ranges;

  /** For each {@link Seen}, its place in a household's row; for memory, that of the first slot. */
  private final int[] places;

  /** How many slots of memory are seen. */
  private final int memory;

  private @Nullable Sight sight;
  private int offset;

  // The household's neighbours are in a part of these slots. If they are null, it sees every slot
  // but the first's.
  private int @Nullable [] slots = NO_SLOTS;
  private int first;
  private int count;
  private int index;
  private int rows;
  private double[][] room = new double[0][];
  private Means[] means = new Means[0];
  private @Nullable Means latest;

  /** The means of one variable over the neighbours of some consecutive households. */
  private static final class Means {
    private final double[] values = new double[Batch.ROWS];
    private Seen seen = Seen.TYPE;
    private int memorySlot;
    private int from;
    private int until;
  }

  NeighbourCursor(Set<Seen> sees, Model model) {
    NeighbourSpec spec = model.neighbours();
    List<Column> columns = spec == null ? List.of() : spec.columns();
    places =
        Stream.of(Seen.values())
            .mapToInt(
                seen -> NeighbourSpec.column(seen).map(columns::indexOf).orElse(columns.size()))
            .toArray();
    memory = spec == null ? 0 : spec.memory();
    types = model.types();
    ranges = TypeRanges.of(TypeSpec.members(types));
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
      rows = batch.end(segment) - batch.start(segment);
      if (means.length < sight.values().width()) {
        means = Stream.generate(Means::new).limit(sight.values().width()).toArray(Means[]::new);
      }
      for (Means each : means) {
        each.until = 0;
      }
    }
  }

  Neighbours of(int household) {
    if (!seesAnything) {
      throw new IllegalStateException("it asks for its neighbours, but its sees() names nothing");
    }
    if (sight != null) {
      index = sight.indexOf().applyAsInt(household);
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
    if (seen == Seen.MEMORY && (memorySlot < 0 || memorySlot >= memory)) {
      throw new IndexOutOfBoundsException(
          "a neighbour's memory slot %s, but no behaviour's memory() asks for more than %s"
              .formatted(memorySlot, memory));
    }
    return places[seen.ordinal()] + memorySlot;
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
    Means known = latest;
    if (known != null
        && seen == known.seen
        && memorySlot == known.memorySlot
        && index >= known.from
        && index < known.until) {
      return known.values[index - known.from];
    }
    return findMean(seen, memorySlot);
  }

  private double findMean(Seen seen, int memorySlot) {
    int variable = variable(seen, memorySlot);
    if (slots == null) {
      return (values().total(variable, offset) - values().get(variable)[offset + first]) / count;
    }
    Means known = means[variable];
    known.seen = seen;
    known.memorySlot = memorySlot;
    latest = known;
    if (index < known.from || index >= known.until) {
      average(values().get(variable), known);
    }
    return known.values[index - known.from];
  }

  /** Works out the means for this household and those that follow it in its segment. */
  private void average(double[] all, Means into) {
    Sight seen = Objects.requireNonNull(sight);
    LinkLists lists = Objects.requireNonNull(seen.lists());
    int[] starts = lists.starts();
    int[] targets = lists.targets();
    into.from = index;
    into.until = Math.min(lists.size(), index + rows);
    if (seen.band() != null) {
      room = room.length > 0 ? room : new double[Band.MOST_LINKS][Batch.ROWS];
      seen.band().average(all, offset, into.from, into.until - into.from, room, into.values);
      return;
    }
    for (int list = into.from; list < into.until; list++) {
      double sum = 0;
      for (int link = starts[list], end = starts[list + 1]; link < end; link++) {
        sum += all[offset + targets[link]];
      }
      into.values[list - into.from] = sum / (starts[list + 1] - starts[list]);
    }
  }

  @Override
  public String type(int neighbour) {
    check(Seen.TYPE);
    int slot = slot(neighbour);
    return types.get(ranges.typeOf(values().agent(slot))).name();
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
