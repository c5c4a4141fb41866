package dev.oikos.economy.stored;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Utility;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.stored.Format2.StoredSum;
import dev.oikos.economy.stored.Format2.StoredWelfare;
import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.model.Numbers;
import dev.oikos.output.store.Format3;
import dev.oikos.output.store.RunPosition;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.util.io.NamedCodec;
import dev.oikos.util.io.RecordNumbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a checkpoint of format 1 or 2 as one of today's. The names that it gives are those under
 * which format 3 was first written, so it takes none from the live code.
 */
public final class OlderCheckpoints implements Format3.Sections {
  private static final List<String> MARKET_ROW =
      Format1.words(
          "price.rental_rate price.wage price.net_wage price.benefit price.lump_sum rate.labour_tax"
              + " rate.progressivity rate.capital_tax rate.spending price.pension chance");

  private final Settings settings;

  /** Null for format 2. */
  private final @Nullable Format1 format1;

  public OlderCheckpoints(Settings settings, int format) {
    this.settings = settings;
    format1 = format == 1 ? new Format1(settings.training()) : null;
  }

  @Override
  public RunPosition run(byte[] section) {
    if (format1 != null) {
      return format1.run(section);
    }
    Format2.StoredRun old = new NamedCodec<>(Format2.StoredRun.class).decode(section);
    double[] fifths = Objects.requireNonNullElse(old.fifths(), new double[0]);
    return new RunPosition(
        old.phase(),
        old.period(),
        old.economies().stream().map(each -> market(each, fifths)).toList(),
        old.upcoming(),
        old.learner() == null
            ? null
            : learner(old.learner(), requireNonNull(settings.training()).task().inputs().size()),
        old.tables(),
        old.effort());
  }

  /** Gives a name to each of the numbers that a learner kept of a market, in one row for each. */
  static LearnerState.Snapshot learner(LearnerState.Snapshot old, int inputs) {
    Map<String, float[]> arrays = new LinkedHashMap<>(old.arrays());
    float[] rows = Objects.requireNonNullElse(arrays.remove("situations.markets"), new float[0]);
    List<String> names =
        Stream.concat(MARKET_ROW.stream(), IntStream.range(0, inputs).mapToObj(i -> "input" + i))
            .toList();
    Format2.columns(rows, names).forEach((name, column) -> arrays.put("markets." + name, column));
    return new LearnerState.Snapshot(arrays, old.counters());
  }

  private static Numbers market(Format2.StoredEconomy old, double[] fifths) {
    Map<String, Double> named = new LinkedHashMap<>(RecordNumbers.of(old));
    named.values().removeIf(value -> value.isNaN());
    Format2.StoredGovernment government = old.government();
    double[] memory = government == null ? new double[0] : government.memory();
    IntStream.range(0, memory.length)
        .forEach(slot -> named.put("government.memory." + slot, memory[slot]));
    IntStream.range(0, fifths.length).forEach(cut -> named.put("fifths." + cut, fifths[cut]));
    Numbers all = Numbers.of(named);
    return new Numbers(all.names().stream().map(OlderCheckpoints::renamed).toList(), all.values());
  }

  /** A rate goes by its key in a scenario, and a sum by its own name. */
  private static String renamed(String name) {
    return name.startsWith("government.")
        ? name.replace('_', '-')
        : name.replace("generations.", "");
  }

  @Override
  public List<Format3.StoredBlock> blocks(byte[] section, Plan plan) {
    List<Format2.StoredBlock> old =
        format1 == null
            ? new NamedCodec<>(Format2.StoredBlocks.class).decode(section).blocks()
            : format1.blocks(section);
    return old.stream()
        .map(block -> block(block, plan.layout().outline().get(block.id()).type()))
        .toList();
  }

  private Format3.StoredBlock block(Format2.StoredBlock old, int type) {
    Map<String, double[]> columns = new LinkedHashMap<>(old.households());
    for (Map.Entry<String, float[]> pending : old.pending().entrySet()) {
      float[] values = pending.getValue();
      columns.put(
          "transition." + pending.getKey(),
          IntStream.range(0, values.length).mapToDouble(row -> values[row]).toArray());
    }
    List<StoredWelfare> welfare =
        old.welfare().isEmpty()
            ? old.lasting().stream().map(each -> welfare(each, type)).toList()
            : old.welfare();
    add(columns, "utility_from_start", welfare.stream().map(StoredWelfare::fromStart));
    add(columns, "utility_from_first_event", welfare.stream().map(StoredWelfare::fromFirstEvent));
    add(columns, "utility_by_group", welfare.stream().flatMap(each -> each.byFifth().stream()));
    return new Format3.StoredBlock(old.id(), columns);
  }

  private static void add(Map<String, double[]> columns, String prefix, Stream<StoredSum> sums) {
    List<Map<String, Double>> parts = sums.map(RecordNumbers::of).toList();
    for (String name : parts.isEmpty() ? Set.<String>of() : parts.get(0).keySet()) {
      double[] column =
          parts.stream().mapToDouble(each -> requireNonNull(each.get(name))).toArray();
      columns.put(prefix + "." + name, column);
    }
  }

  /**
   * Converts the utility in an early checkpoint to today's units. Such a checkpoint has no utility
   * since the start of the run, which therefore stays unknown.
   */
  private StoredWelfare welfare(Format2.StoredUtility old, int type) {
    Utility utility =
        new Utility(
            settings.model().types().get(type).preferences(), settings.steady().consumption());
    double steady = utility.preferences().consumptionGiving(old.fromConsumption() / old.solvent());
    double sum = old.solvent() == 0 ? 0 : old.solvent() * utility.ofConsumption(steady);
    return new StoredWelfare(
        new StoredSum(Double.NaN, 0, Double.NaN, Double.NaN),
        new StoredSum(old.solvent(), 0, sum, old.fromLeisure()),
        List.of());
  }
}
