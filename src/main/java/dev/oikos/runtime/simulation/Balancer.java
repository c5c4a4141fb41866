package dev.oikos.runtime.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.model.BlockSpec;
import dev.oikos.model.Kind;
import dev.oikos.model.Schema;
import dev.oikos.model.Shock;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.model.Values;
import dev.oikos.util.numeric.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The market's side of balanced draws. From the headcounts it draws the {@link Flows} of each
 * shock, over all the types that have it. It then tells agents where they stand in them.
 */
final class Balancer {
  /**
   * A type with so many agents is also balanced within itself. Among n agents that are, any two
   * have a correlation of −1/(n − 1), so smaller types are only balanced together.
   */
  private static final int LEAST_TO_BALANCE = 50;

  private final Schema schema;
  private final List<BlockSpec> blocks;
  private final long deal;

  Balancer(Plan plan) {
    schema = plan.schema();
    blocks = plan.layout().outline();
    deal = plan.schedule().deal();
  }

  private List<Headcount.Pool> pools(BlockSpec block) {
    Schema.AgentType type = schema.types().get(block.type());
    return type.kind().shocks().stream()
        .map(
            shock ->
                new Headcount.Pool(
                    schema.shocks().indexOf(shock), type.members() < LEAST_TO_BALANCE))
        .toList();
  }

  /** The headcount of a block from a checkpoint. */
  Headcount count(BlockState saved) {
    BlockSpec block = blocks.get(saved.id());
    Map<String, double[]> columns = saved.byName();
    return Headcount.of(
        schema.kind(block.type()),
        block,
        pools(block),
        name -> requireNonNull(columns.get(name), name));
  }

  /** The quotas of the move into the first period, in which each shock has a single line. */
  Quotas start(Values settled, long stream) {
    return quotas(
        stream,
        blocks.stream().map(this::starting).toList(),
        shock ->
            new TransitionMatrix(shock.values(), new double[][] {shock.first().apply(settled)}));
  }

  private Headcount starting(BlockSpec block) {
    Kind kind = schema.kind(block.type());
    List<Headcount.PoolCount> counts = new ArrayList<>();
    for (Headcount.Pool pool : pools(block)) {
      boolean given = kind.given().contains(kind.shocks().get(counts.size()).state());
      counts.add(new Headcount.PoolCount(pool, new int[] {given ? 0 : block.members()}));
    }
    return new Headcount(block.first(), block.end(), counts);
  }

  /** The quotas of a later move, given the headcounts of the whole population, in order. */
  Quotas next(Values settled, long stream, List<Headcount> headcounts) {
    return quotas(stream, headcounts, shock -> shock.next().apply(settled));
  }

  private Quotas quotas(
      long stream, List<Headcount> headcounts, Function<Shock, TransitionMatrix> chances) {
    Headcount.Totals totals = new Headcount.Totals();
    List<Headcount> ahead = new ArrayList<>(headcounts.size());
    for (Headcount stretch : headcounts) {
      ahead.add(totals.add(stretch));
    }
    List<Flows> flows = new ArrayList<>(schema.shocks().size());
    for (Shock shock : schema.shocks()) {
      int position = flows.size();
      TransitionMatrix transition = chances.apply(shock);
      int lines = transition.chances().length;
      Flows rounded =
          Flows.of(
              transition,
              totals.of(new Headcount.Pool(position, true), lines),
              totals.of(new Headcount.Pool(position, false), lines),
              key(position, stream ^ deal));
      flows.add(
          new Flows(rounded.values(), rounded.lines(), rounded.shuffled(), key(position, stream)));
    }
    return new Quotas(flows, ahead);
  }

  private long key(int shock, long stream) {
    return Draws.bits(Draws.bits(stream, schema.shocks().get(shock).salt()), shock);
  }
}
