package dev.oikos.runtime.cluster;

import dev.oikos.error.RunFailedException;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.links.SocialNetwork;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Node;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.Relay;
import dev.oikos.runtime.simulation.AgentsReport;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.runtime.simulation.Headcount;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.runtime.simulation.Question;
import dev.oikos.util.io.Progress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Assigns the blocks of households to nodes. Each node gets consecutive blocks, with a share of the
 * households in proportion to its threads, or to its memory if they would not fit otherwise.
 */
public final class Placement {
  /** The stage that is reported when the blocks' states are asked for. */
  public static final String SAVING = "writing a checkpoint";

  /** About the most bytes of households in one message. */
  private static final long MESSAGE_BYTES = 4_000_000;

  private final Actors actors;
  private final Plan plan;
  private final List<Node> all;
  private final List<Node> busy = new ArrayList<>();

  /** The first household of each busy node, and then the size of the population. */
  private final List<Integer> starts = new ArrayList<>(List.of(0));

  private final List<BlockRange> ranges = new ArrayList<>();

  /**
   * The blocks that travel in one message: those with ids from {@code from} up to, but not
   * including, {@code to}.
   */
  private record BlockRange(Node node, int from, int to) {}

  public Placement(Actors actors, Plan plan, List<Node> nodes) {
    this.actors = actors;
    this.plan = plan;
    all = nodes;
    List<List<BlockSpec>> shares = shares(Node::threads, BlockSpec::members);
    for (int i = 0; i < nodes.size(); i++) {
      if (!MemoryEstimate.fits(
          shares.get(i).stream().mapToLong(plan::bytes).sum(), nodes.get(i).memory())) {
        shares = shares(node -> MemoryEstimate.capacity(node.memory()), plan::bytes);
        break;
      }
    }
    for (int i = 0; i < nodes.size(); i++) {
      assign(nodes.get(i), shares.get(i));
    }
  }

  /** Each node's blocks, whose sizes add up in proportion to the nodes' weights. */
  private List<List<BlockSpec>> shares(
      ToDoubleFunction<Node> weight, ToDoubleFunction<BlockSpec> size) {
    List<BlockSpec> blocks = plan.layout().outline();
    double sizes = blocks.stream().mapToDouble(size).sum();
    double weights = all.stream().mapToDouble(weight).sum();
    List<List<BlockSpec>> shares = new ArrayList<>();
    double weightSoFar = 0;
    double sizeSoFar = 0;
    int next = 0;
    for (Node node : all) {
      weightSoFar += weight.applyAsDouble(node);
      double end = sizes * weightSoFar / weights;
      int first = next;
      while (next < blocks.size() && sizeSoFar + size.applyAsDouble(blocks.get(next)) / 2 < end) {
        sizeSoFar += size.applyAsDouble(blocks.get(next++));
      }
      shares.add(blocks.subList(first, next));
    }
    return shares;
  }

  private void assign(Node node, List<BlockSpec> blocks) {
    if (blocks.isEmpty()) {
      return;
    }
    busy.add(node);
    BlockSpec last = blocks.get(blocks.size() - 1);
    starts.add(last.end());
    long total = 0;
    long inRange = 0;
    int from = blocks.get(0).id();
    for (BlockSpec block : blocks) {
      long bytes = plan.bytes(block);
      total += bytes;
      inRange += bytes;
      if (inRange >= MESSAGE_BYTES || block.id() == last.id()) {
        ranges.add(new BlockRange(node, from, block.id() + 1));
        from = block.id() + 1;
        inRange = 0;
      }
    }
    if (!MemoryEstimate.fits(total, node.memory())) {
      throw new RunFailedException(
          MemoryEstimate.shortfall("The households of " + node.name(), total, node.memory()));
    }
  }

  public Plan plan() {
    return plan;
  }

  /** The nodes that have any households. */
  public List<Node> nodes() {
    return busy;
  }

  /** Places the blocks as they are before their first period, and moves them into it. */
  public AgentsReport begin(Question.Move first) {
    open();
    ranges.forEach(range -> send(range, Collections.nCopies(range.to - range.from, null)));
    Order begin = new Order.Step(first, null);
    return AgentsReport.merge(
        askAll(busy, begin, Answer.Reported.class).stream().map(Answer.Reported::report).toList());
  }

  /**
   * Places the blocks of a checkpoint, holding only one message's worth at a time.
   *
   * @param saved reads the blocks in the order of their ids, and hands each to the visitor it is
   *     given
   * @return their headcounts, if draws are balanced
   */
  public List<Headcount> restore(MarketClearing clearing, Consumer<Consumer<BlockState>> saved) {
    open();
    Deque<BlockRange> waiting = new ArrayDeque<>(ranges);
    List<@Nullable BlockState> states = new ArrayList<>();
    List<Headcount> headcounts = new ArrayList<>();

    saved.accept(
        state -> {
          clearing.count(state).ifPresent(headcounts::add);
          states.add(state);
          if (state.id() + 1 == waiting.element().to) {
            send(waiting.remove(), states);
            states.clear();
          }
        });
    return headcounts;
  }

  /**
   * Links the placed households to their neighbours, and returns what carries their news between
   * the {@link #nodes}.
   */
  public Relay connect() {
    SocialNetwork neighbours = plan.schema().network();
    int[] firsts = starts.stream().mapToInt(first -> first).toArray();
    if (neighbours == null) {
      return Relay.idle(firsts);
    }
    int width = neighbours.width() * plan.model().economies();
    List<int[]> wanted =
        askAll(busy, new Order.Link(), Answer.Wanted.class).stream()
            .map(Answer.Wanted::agents)
            .toList();
    Relay relay = new Relay(width, firsts, wanted);
    for (int node = 0; node < busy.size(); node++) {
      Order share = new Order.Share(relay.shared(node));
      relay.take(node, actors.ask(busy.get(node), share, Answer.Shown.class).rows());
    }
    return relay;
  }

  private void open() {
    askAll(all, new Order.Open(plan.model()), Answer.Done.class);
  }

  private <T extends Answer> List<T> askAll(List<Node> nodes, Order order, Class<T> expected) {
    List<CompletableFuture<Answer>> replies =
        nodes.stream().map(node -> actors.send(node, order)).toList();
    return replies.stream().map(r -> actors.await(r).as(expected)).toList();
  }

  private void send(BlockRange range, List<@Nullable BlockState> states) {
    List<Order.Placed> blocks = new ArrayList<>();
    for (int id = range.from; id < range.to; id++) {
      blocks.add(new Order.Placed(plan.layout().block(id), states.get(id - range.from)));
    }
    actors.ask(range.node, new Order.Place(blocks), Answer.Done.class);
  }

  /**
   * The blocks' states, one message's worth at a time. Each is fetched only when the iterator
   * reaches it, which bounds the coordinator's memory.
   */
  public Iterator<List<BlockState>> states() {
    Progress.at(SAVING);
    return ranges.stream()
        .map(p -> actors.ask(p.node, new Order.Save(p.from, p.to), Answer.Saved.class).states())
        .iterator();
  }
}
