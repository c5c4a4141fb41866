package dev.oikos.runtime.simulation;

import dev.oikos.learning.policy.Replica;
import dev.oikos.runtime.households.HouseholdRows;
import dev.oikos.runtime.observers.HouseholdsReport;
import dev.oikos.runtime.period.BlockSpec;
import dev.oikos.runtime.period.HouseholdSteps;
import dev.oikos.runtime.period.Move;
import dev.oikos.runtime.period.Stage;
import dev.oikos.runtime.period.Workspace;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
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
    return close(open(sampleSize));
  }

  /** The first half of a {@link #step}: the market's turn. */
  public MarketClearing.OpenPeriod open(int sampleSize) {
    Progress.stopIfInterrupted();
    if (neighbourhood != null) {
      neighbourhood.refresh(new double[0]);
    }
    return clearing.open(state, sampleSize);
  }

  /** The households of some types, as they are about to decide in an open period. */
  public HouseholdRows households(IntPredicate types, MarketClearing.OpenPeriod open) {
    return HouseholdRows.join(
        blocks.stream()
            .filter(block -> types.test(block.spec().type()))
            .map(
                block ->
                    HouseholdSteps.aboutToDecide(
                        block.households(),
                        open.conditions(),
                        space.runner(block.spec().type(), replica)))
            .toList());
  }

  /**
   * The second half of a {@link #step}: the households' turn, and the move into the next period.
   */
  public MarketClearing.Closed close(MarketClearing.OpenPeriod open) {
    List<HouseholdsReport> reports = new ArrayList<>(blocks.size());
    for (Block block : blocks) {
      reports.add(block.step(open.conditions(), replica, space));
    }
    MarketClearing.Closed closed = clearing.close(open, HouseholdsReport.merge(reports));
    state = closed.next();
    return closed;
  }
}
