package dev.oikos.economy.simulation;

import dev.oikos.economy.MarketView;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.HouseholdRows;
import dev.oikos.economy.period.HouseholdSteps.Survivors;
import dev.oikos.model.Agents;
import dev.oikos.runtime.simulation.LocalRun;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A small economy run on the calling thread, for measuring a policy. */
public final class Probe {
  private final List<HouseholdAgents> blocks = new ArrayList<>();
  private final Laboratory lab;
  private final LocalRun run;

  public Probe(EconomyPlan plan, Laboratory lab) {
    this(plan, lab, null);
  }

  private Probe(EconomyPlan plan, Laboratory lab, @Nullable LocalRun earlier) {
    this.lab = lab;
    HouseholdAgents.OnNode node = new HouseholdAgents.OnNode(plan.stage(), lab::space);
    Agents.Factory agents =
        (block, states) -> {
          blocks.add(node.create(block, states));
          return blocks.get(blocks.size() - 1);
        };
    run =
        earlier == null
            ? new LocalRun(plan.plan(), agents, lab.replica())
            : earlier.continued(plan.plan(), agents);
  }

  /**
   * A copy that goes on under another plan for the same households. Each of that plan's economies
   * starts as this probe's first one is now.
   */
  public Probe continued(EconomyPlan plan) {
    return new Probe(plan, lab, run);
  }

  /** Runs one period, with a census if the sample size is not 0. */
  public ClosedPeriod step(int sampleSize) {
    return new ClosedPeriod(run.step(sampleSize));
  }

  /** The first half of a {@link #step}: the market's turn. */
  public MarketClearing.OpenPeriod open() {
    return run.open(0);
  }

  /** Finishes an open period, and returns the survivors of some types' blocks if households age. */
  public List<Survivors> closeWithSurvivors(MarketClearing.OpenPeriod open, IntPredicate types) {
    List<Survivors> survivors = new ArrayList<>();
    blocksOf(types).forEach(block -> block.showSurvivors(survivors::add));
    run.close(open);
    return survivors;
  }

  private Stream<HouseholdAgents> blocksOf(IntPredicate types) {
    return blocks.stream().filter(block -> types.test(block.households().typeNumber()));
  }

  /** The households of some types, as they are about to decide. */
  public HouseholdRows households(IntPredicate types, long period, MarketView market) {
    return aboutToDecide(blocksOf(types).map(HouseholdAgents::households), period, market);
  }

  /**
   * Some blocks' households, such as those kept by {@link #closeWithSurvivors}, as they would be
   * about to decide.
   */
  public HouseholdRows aboutToDecide(Stream<BlockMembers> members, long period, MarketView market) {
    return HouseholdRows.join(
        members
            .map(each -> lab.runner(each.typeNumber()).aboutToDecide(each, period, List.of(market)))
            .toList());
  }
}
