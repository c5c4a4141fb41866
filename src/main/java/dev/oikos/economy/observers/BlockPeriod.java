package dev.oikos.economy.observers;

import dev.oikos.economy.MarketView;
import dev.oikos.economy.Utility;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.period.Workspace;
import dev.oikos.model.Agents;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.Findings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One block in one period, as its observers are shown it.
 *
 * @param welfare for each economy, the members' discounted utility so far, which the block keeps
 *     from one period to the next
 * @param experience in training, the transitions that are under way, which the block also keeps;
 *     otherwise null
 * @param linkSample its households that are in the {@link LinkSample}
 * @param findings takes what the observers find
 */
public record BlockPeriod(
    Stage stage,
    BlockSpec spec,
    BlockMembers households,
    BehaviourRunner behaviour,
    Agents.Turn turn,
    Workspace space,
    List<Welfare> welfare,
    ExperienceObserver.@Nullable Pending experience,
    int[] linkSample,
    Findings findings) {
  /** The form in which the type's utility is added up. */
  Utility utility() {
    return stage.utility(spec.type());
  }

  MarketView market(int economy) {
    return (MarketView) turn.prices().get(economy);
  }

  Move move(int economy) {
    return (Move) turn.next().get(economy);
  }

  boolean hasCensus() {
    return turn.sampled() != null;
  }
}
