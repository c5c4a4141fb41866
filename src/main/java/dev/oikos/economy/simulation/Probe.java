package dev.oikos.economy.simulation;

import dev.oikos.economy.Life;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.HouseholdRows;
import dev.oikos.economy.observers.HouseholdsReport;
import dev.oikos.economy.period.BlockSpec;
import dev.oikos.economy.period.Conditions;
import dev.oikos.economy.period.HouseholdSteps;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.period.Survivors;
import dev.oikos.economy.period.Workspace;
import dev.oikos.learning.policy.Replica;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A small economy run on the calling thread, for measuring a policy. */
public final class Probe {
  private final MarketClearing clearing;
  private final List<Block> blocks = new ArrayList<>();
  private final Workspace space;
  private final @Nullable Replica replica;
  private final @Nullable Neighbourhood neighbourhood;
  private MarketClearing.State state;

  public Probe(Plan plan, @Nullable Replica replica, Workspace space) {
    this.replica = replica;
    this.space = space;
    clearing = new MarketClearing(plan);
    for (BlockSpec spec : plan.layout().outline()) {
      blocks.add(new Block(plan.stage(), plan.layout().block(spec.id()), null));
    }
    neighbourhood = connect(plan.stage(), blocks);
    List<Move> moves = clearing.firstMoves();
    state =
        clearing.firstState(
            HouseholdsReport.merge(blocks.stream().map(block -> block.begin(moves)).toList()));
  }

  private Probe(Plan plan, Probe earlier) {
    replica = earlier.replica;
    space = earlier.space;
    clearing = new MarketClearing(plan);
    int economies = plan.stage().economies();
    for (Block block : earlier.blocks) {
      BlockState saved = block.save();
      BlockSpec spec = plan.layout().block(saved.id());
      BlockState copied =
          new BlockState(
              saved.id(),
              saved.households().repeated(spec.members(), economies),
              saved.pending(),
              Collections.nCopies(economies, saved.welfare().get(0)));
      blocks.add(new Block(plan.stage(), spec, copied));
    }
    neighbourhood = connect(plan.stage(), blocks);
    MarketClearing.State now = earlier.state;
    state =
        new MarketClearing.State(
            now.period(),
            Collections.nCopies(economies, now.economies().get(0)),
            now.fifths(),
            now.headcounts());
  }

  private static @Nullable Neighbourhood connect(Stage stage, List<Block> blocks) {
    return stage.model().neighbours() == null ? null : new Neighbourhood(stage, blocks);
  }

  /**
   * A copy that goes on under another plan for the same households. Each of that plan's economies
   * starts as this probe's first one is now.
   */
  public Probe continued(Plan plan) {
    return new Probe(plan, this);
  }

  /** Runs one period, with a census if the sample size is not 0. */
  public MarketClearing.Closed step(int sampleSize) {
    return close(open(sampleSize), block -> {});
  }

  /** The first half of a {@link #step}: the market's turn. */
  public MarketClearing.OpenPeriod open(int sampleSize) {
    Progress.stopIfInterrupted();
    if (neighbourhood != null) {
      neighbourhood.refresh(new double[0]);
    }
    return clearing.open(state, sampleSize);
  }

  /** The households of some types, as they are about to decide. */
  public HouseholdRows households(IntPredicate types, Conditions conditions) {
    return aboutToDecide(
        blocks.stream().filter(block -> types.test(block.spec().type())).map(Block::households),
        conditions);
  }

  /** Those who were kept by {@link #closeWithSurvivors}, as they would be about to decide. */
  public HouseholdRows survivors(List<Survivors> survivors, Conditions conditions) {
    return aboutToDecide(survivors.stream().map(Survivors::households), conditions);
  }

  private HouseholdRows aboutToDecide(Stream<BlockMembers> members, Conditions conditions) {
    return HouseholdRows.join(
        members
            .map(
                each ->
                    HouseholdSteps.aboutToDecide(
                        each, conditions, space.runner(each.typeNumber(), replica)))
            .toList());
  }

  /**
   * The second half of a {@link #step}: the households' turn, and the move into the next period.
   */
  private MarketClearing.Closed close(MarketClearing.OpenPeriod open, Consumer<Block> beforeMove) {
    List<HouseholdsReport> reports = new ArrayList<>(blocks.size());
    for (Block block : blocks) {
      reports.add(block.step(open.conditions(), replica, space, () -> beforeMove.accept(block)));
    }
    MarketClearing.Closed closed = clearing.close(open, HouseholdsReport.merge(reports));
    state = closed.next();
    return closed;
  }

  /** Finishes an open period, and returns the survivors of some types' blocks if households age. */
  public List<Survivors> closeWithSurvivors(MarketClearing.OpenPeriod open, IntPredicate types) {
    List<Survivors> survivors = new ArrayList<>();
    Move move = open.conditions().moves().get(0);
    close(
        open,
        block -> {
          Life life = block.households().life();
          if (life != null && types.test(block.spec().type())) {
            survivors.add(Survivors.of(block.copy().households(), life, move));
          }
        });
    return survivors;
  }
}
