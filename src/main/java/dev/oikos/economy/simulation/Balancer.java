package dev.oikos.economy.simulation;

import dev.oikos.economy.Flows;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.TransitionMatrix;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.period.BlockSpec;
import dev.oikos.economy.period.Headcount;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.Quotas;
import dev.oikos.economy.period.Restart;
import dev.oikos.util.numeric.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The market's side of balanced draws. From the headcounts it draws the {@link Flows} of each
 * process, over all the types that have it, and those of the deaths at each age. It then tells
 * households where they stand in them.
 */
public final class Balancer {
  /**
   * A type with so many households is also balanced within itself. Among n households that are, any
   * two have a correlation of −1/(n − 1), so smaller types are only balanced together.
   */
  private static final int LEAST_TO_BALANCE = 50;

  private final Model model;
  private final BlockLayout layout;
  private final List<BlockSpec> blocks;
  private final long deal;
  private final List<TransitionMatrix> fates;

  /** The different processes in the population. */
  private final List<IndividualProcess> processes = new ArrayList<>();

  /** For each risk group, the positions of its processes among those. */
  private final List<int[]> positions = new ArrayList<>();

  Balancer(Model model, BlockLayout layout) {
    this(model, layout, 0);
  }

  private Balancer(Model model, BlockLayout layout, long deal) {
    this.model = model;
    this.layout = layout;
    this.deal = deal;
    blocks = layout.outline();
    fates = model.lives().stream().map(Life::fates).toList();
    model
        .risks()
        .forEach(group -> positions.add(group.stream().mapToInt(this::position).toArray()));
  }

  /**
   * One for streams that differ from this one's in some bits. It rounds the flows as this one does,
   * but other households draw the lots.
   */
  Balancer dealtAfresh(long bits) {
    return new Balancer(model, layout, bits);
  }

  private int position(IndividualProcess process) {
    for (int i = 0; i < processes.size(); i++) {
      if (processes.get(i).sameAs(process)) {
        return i;
      }
    }
    processes.add(process);
    return processes.size() - 1;
  }

  private List<Headcount.Pool> pools(BlockSpec block) {
    TypeSpec type = model.types().get(block.type());
    return IntStream.concat(
            IntStream.of(positions.get(type.riskGroup())),
            model.hasLife() ? IntStream.of(processes.size() + type.riskGroup()) : IntStream.empty())
        .mapToObj(process -> new Headcount.Pool(process, type.members() < LEAST_TO_BALANCE))
        .toList();
  }

  /** The headcount of a block from a checkpoint. */
  public Headcount count(BlockState saved) {
    BlockSpec block = blocks.get(saved.id());
    return Headcount.of(model, block, pools(block), saved.households());
  }

  /** The quotas of the move into the first period, in which each process has a single line. */
  Quotas start(Move move) {
    return quotas(
        move,
        blocks.stream().map(this::starting).toList(),
        process ->
            new TransitionMatrix(
                process.values(), new double[][] {process.start(move.nextTechnology())}),
        List.of());
  }

  private Headcount starting(BlockSpec block) {
    TypeSpec type = model.types().get(block.type());
    List<Headcount.PoolCount> counts = new ArrayList<>();
    for (Headcount.Pool pool : pools(block)) {
      // Ages are dealt, and not drawn.
      boolean given =
          pool.process() >= processes.size() || Restart.given(type, processes.get(pool.process()));
      counts.add(new Headcount.PoolCount(pool, new int[] {given ? 0 : block.members()}));
    }
    return new Headcount(block.firstHousehold(), block.firstHousehold() + block.members(), counts);
  }

  /** The quotas of a later move, given the headcounts of the whole population, in order. */
  Quotas next(Move move, List<Headcount> headcounts) {
    return quotas(
        move,
        headcounts,
        process -> process.transition(move.technology(), move.nextTechnology()),
        fates);
  }

  private Quotas quotas(
      Move move,
      List<Headcount> headcounts,
      Function<IndividualProcess, TransitionMatrix> chances,
      List<TransitionMatrix> ofLives) {
    Headcount.Tally tally = new Headcount.Tally();
    List<Headcount> ahead = new ArrayList<>(headcounts.size());
    for (Headcount stretch : headcounts) {
      ahead.add(tally.add(stretch));
    }
    List<Flows> flows = new ArrayList<>(processes.size());
    for (int i = 0; i < processes.size() + ofLives.size(); i++) {
      TransitionMatrix transition =
          i < processes.size()
              ? chances.apply(processes.get(i))
              : ofLives.get(i - processes.size());
      int lines = transition.chances().length;
      Flows rounded =
          Flows.of(
              transition,
              tally.of(new Headcount.Pool(i, true), lines),
              tally.of(new Headcount.Pool(i, false), lines),
              key(i, move.stream() ^ deal));
      long lots = key(i, move.stream());
      flows.add(new Flows(rounded.values(), rounded.lines(), rounded.shuffled(), lots));
    }
    return new Quotas(flows, ahead);
  }

  private long key(int position, long stream) {
    return Draws.bits(
        position < processes.size()
            ? processes.get(position).key(stream)
            : Draws.bits(stream, Draws.Purpose.FATE.ordinal()),
        position);
  }
}
