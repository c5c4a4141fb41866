package dev.oikos.economy.simulation;

import dev.oikos.economy.Column;
import dev.oikos.economy.LinkLists;
import dev.oikos.economy.Model;
import dev.oikos.economy.NeighbourSpec;
import dev.oikos.economy.households.Band;
import dev.oikos.economy.households.Households;
import dev.oikos.economy.households.SeenValues;
import dev.oikos.economy.households.Sight;
import dev.oikos.economy.observers.LinkSample;
import dev.oikos.economy.period.Stage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Lets the consecutive blocks of one node see their neighbours. It keeps a copy of what can be seen
 * of the node's own households, and of those on other nodes that its own see. So what a household
 * sees cannot change while the others act.
 *
 * <p>Its methods may be called only between periods, while no block is at work. Between nodes, each
 * household travels as its row (see {@link NeighbourSpec}) in each economy in turn.
 */
public final class Neighbourhood {
  private final List<Block> blocks;
  private final NeighbourSpec spec;
  private final List<Column> columns;
  private final int economies;
  private final int firstOwn;
  private final int own;

  /** The households of other nodes that these see, in rising order. */
  private final int[] remote;

  /** The slot of the first own household. Slots are in the order of households' numbers. */
  private final int firstOwnSlot;

  private final SeenValues values;
  private int[] shared = new int[0];

  /** Works out the links of some blocks, of a model that has links. */
  public Neighbourhood(Stage stage, List<Block> blocks) {
    Model model = stage.model();
    this.blocks = blocks;
    spec = Objects.requireNonNull(model.neighbours());
    columns = spec.columns();
    economies = stage.economies();
    firstOwn = blocks.get(0).spec().firstHousehold();
    own = blocks.stream().mapToInt(block -> block.spec().members()).sum();
    IntFunction<int[]> links = model.links();
    BitSet seen = new BitSet();
    Map<Block, LinkLists> lists = new HashMap<>();
    for (Block block : blocks) {
      if (model.behaviour(block.spec().type()).sees().isEmpty()) {
        continue;
      }
      if (spec.seesEveryone()) {
        seen.set(0, model.households());
      } else {
        int first = block.spec().firstHousehold();
        LinkLists listed =
            LinkLists.of(block.spec().members(), member -> links.apply(first + member));
        IntStream.of(listed.targets()).filter(target -> !isOwn(target)).forEach(seen::set);
        lists.put(block, listed);
      }
    }
    seen.clear(firstOwn, firstOwn + own);
    remote = seen.stream().toArray();
    firstOwnSlot = -Arrays.binarySearch(remote, firstOwn) - 1;
    values = new SeenValues(model, economies, own + remote.length, this::household);
    lists.forEach(this::connect);
    if (spec.seesEveryone()) {
      blocks.forEach(block -> block.households().connect(new Sight(values, null, this::slot)));
    }
    if (!stage.trains()) {
      LinkSample sample = LinkSample.of(model, links);
      blocks.forEach(block -> block.reportOn(sample));
    }
  }

  private void connect(Block block, LinkLists lists) {
    int[] targets = lists.targets();
    Arrays.setAll(targets, i -> slot(targets[i]));
    int first = block.spec().firstHousehold();
    block
        .households()
        .connect(
            new Sight(values, lists, household -> household - first, Band.of(lists, slot(first))));
  }

  private boolean isOwn(int household) {
    return household >= firstOwn && household < firstOwn + own;
  }

  private int slot(int household) {
    return isOwn(household)
        ? firstOwnSlot + household - firstOwn
        : remoteSlot(Arrays.binarySearch(remote, household));
  }

  private int remoteSlot(int index) {
    return index < firstOwnSlot ? index : index + own;
  }

  private int household(int slot) {
    if (slot < firstOwnSlot) {
      return remote[slot];
    }
    return slot < firstOwnSlot + own ? firstOwn + slot - firstOwnSlot : remote[slot - own];
  }

  /** The households of other nodes that this one needs to see, in rising order. */
  public int[] wanted() {
    return remote;
  }

  /** Says which of its own households other nodes see, in rising order. */
  public void share(int[] households) {
    shared = households;
  }

  /** The rows of the shared households, as they are now. */
  public double[] shown() {
    double[] rows = new double[Math.multiplyExact(shared.length, economies * values.width())];
    int at = 0;
    int next = 0;
    for (Block block : blocks) {
      Households state = block.households().state();
      int members = block.spec().members();
      int first = block.spec().firstHousehold();
      for (; next < shared.length && shared[next] < first + members; next++) {
        for (int row = shared[next] - first; row < economies * members; row += members) {
          for (int i = 0; i < columns.size(); i++) {
            rows[at + i] = state.get(columns.get(i))[row];
          }
          System.arraycopy(
              state.get(Column.MEMORY),
              row * state.memory(),
              rows,
              at + columns.size(),
              seenMemory(state));
          at += values.width();
        }
      }
    }
    return rows;
  }

  private int seenMemory(Households state) {
    return Math.min(spec.memory(), state.memory());
  }

  /**
   * Prepares the next period, from its own households as they are now and the rows of the {@link
   * #wanted} ones.
   */
  public void refresh(double[] rows) {
    int width = values.width();
    for (int economy = 0; economy < economies; economy++) {
      int offset = values.offset(economy);
      for (Block block : blocks) {
        copy(block, economy, offset + slot(block.spec().firstHousehold()));
      }
      for (int variable = 0; variable < width; variable++) {
        double[] into = values.get(variable);
        for (int i = 0; i < remote.length; i++) {
          into[offset + remoteSlot(i)] = rows[(i * economies + economy) * width + variable];
        }
      }
    }
    if (spec.seesEveryone()) {
      values.sumUp();
    }
  }

  private void copy(Block block, int economy, int to) {
    Households state = block.households().state();
    int members = block.spec().members();
    for (int i = 0; i < columns.size(); i++) {
      System.arraycopy(state.get(columns.get(i)), economy * members, values.get(i), to, members);
    }
    double[] memory = state.get(Column.MEMORY);
    for (int slot = 0; slot < seenMemory(state); slot++) {
      double[] into = values.get(columns.size() + slot);
      for (int member = 0; member < members; member++) {
        into[to + member] = memory[(economy * members + member) * state.memory() + slot];
      }
    }
  }
}
