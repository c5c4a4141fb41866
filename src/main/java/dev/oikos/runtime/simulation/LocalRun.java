package dev.oikos.runtime.simulation;

import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Agents;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan that runs on the calling thread, without actors. It gives the same bytes as they would.
 */
public final class LocalRun {
  private final MarketClearing clearing;
  private final List<Block> blocks = new ArrayList<>();
  private final @Nullable Replica policy;
  private final @Nullable Neighbourhood neighbourhood;
  private MarketClearing.State state;

  /** Moves the agents into the first period. */
  public LocalRun(Plan plan, Agents.Factory agents, @Nullable Replica policy) {
    this(plan, agents, policy, null);
  }

  private LocalRun(
      Plan plan, Agents.Factory agents, @Nullable Replica policy, @Nullable LocalRun earlier) {
    this.policy = policy;
    clearing = new MarketClearing(plan);
    LoadedModel model = new LoadedModel(plan.model(), plan.schema(), agents);
    int economies = plan.model().economies();
    for (int id = 0; id < plan.layout().outline().size(); id++) {
      BlockState saved =
          earlier == null
              ? null
              : earlier.blocks.get(id).save().repeated(earlier.state.economies().size(), economies);
      blocks.add(new Block(model, plan.layout().block(id), saved));
    }
    neighbourhood = plan.schema().network() == null ? null : new Neighbourhood(model, blocks);
    state =
        earlier == null
            ? clearing.firstState(ask(clearing.firstMove()))
            : new MarketClearing.State(
                earlier.state.period(),
                Collections.nCopies(economies, earlier.state.economies().get(0)),
                earlier.state.headcounts());
  }

  /**
   * A copy that goes on under another plan for the same agents. Each of that plan's economies
   * starts as this run's first one is now.
   */
  public LocalRun continued(Plan plan, Agents.Factory agents) {
    return new LocalRun(plan, agents, policy, this);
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
    MarketClearing.Round round = clearing.open(state, sampleSize);
    while (round instanceof MarketClearing.Search search) {
      round = search.next().apply(ask(search.question()));
    }
    return (MarketClearing.OpenPeriod) round;
  }

  /** The second half: the agents' turn, and their move into the next period. */
  public MarketClearing.Closed close(MarketClearing.OpenPeriod open) {
    MarketClearing.Closed closed = clearing.close(open, ask(open.question()));
    state = closed.next();
    return closed;
  }

  private AgentsReport ask(Question question) {
    List<AgentsReport> reports = new ArrayList<>(blocks.size());
    for (Block block : blocks) {
      reports.add(block.answer(question, policy));
    }
    return AgentsReport.merge(reports);
  }
}
