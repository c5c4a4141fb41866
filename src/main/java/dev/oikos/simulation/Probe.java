package dev.oikos.simulation;

import dev.oikos.rules.Replica;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A small economy run on the calling thread, for measuring a policy. */
public final class Probe {
  private final Exchange exchange;
  private final List<Block> blocks = new ArrayList<>();
  private final Workbench bench;
  private final @Nullable Replica replica;
  private Exchange.State state;

  public Probe(Plan plan, @Nullable Replica replica, Workbench bench) {
    this.replica = replica;
    this.bench = bench;
    exchange = new Exchange(plan);
    for (BlockSpec spec : plan.layout().outline()) {
      blocks.add(new Block(plan.stage(), plan.layout().block(spec.id()), null));
    }
    List<Conditions.Move> moves = exchange.opening();
    state = exchange.open(Tally.merge(blocks.stream().map(block -> block.begin(moves)).toList()));
  }

  /** Runs one period, with a census if the sample size is not 0. */
  public Exchange.Closed step(int sampleSize) {
    Conditions conditions = exchange.conditions(state, sampleSize);
    List<Tally> tallies = new ArrayList<>(blocks.size());
    for (Block block : blocks) {
      tallies.add(block.step(conditions, replica, bench));
    }
    Exchange.Closed closed = exchange.close(state, conditions, Tally.merge(tallies));
    state = closed.next();
    return closed;
  }
}
