package dev.oikos.testing;

import dev.oikos.economy.Column;
import dev.oikos.economy.period.AggregateState;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import dev.oikos.runtime.simulation.AgentsReport;
import dev.oikos.runtime.simulation.Block;
import dev.oikos.runtime.simulation.LoadedModel;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.runtime.simulation.Question;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A plan's blocks and its market on this thread, where a test can look at the states and the
 * reports.
 */
public class SteppedBlocks {
  public final MarketClearing clearing;
  public final List<Block> blocks = new ArrayList<>();
  public final LoadedModel model;
  public MarketClearing.State state;
  private final Replica policy;

  /** Moves the agents into period 0. The policy is null if nobody learns. */
  public SteppedBlocks(Plan plan, Replica policy) {
    this.policy = policy;
    clearing = new MarketClearing(plan);
    model = new LoadedModel(plan.model(), Catalogue.builtIn());
    plan.layout()
        .outline()
        .forEach(spec -> blocks.add(new Block(model, plan.layout().block(spec.id()), null)));
    state = clearing.firstState(ask(clearing.firstMove()));
  }

  public AgentsReport ask(Question question) {
    return AgentsReport.merge(
        blocks.stream().map(block -> block.answer(question, policy)).toList());
  }

  public MarketClearing.OpenPeriod open() {
    return (MarketClearing.OpenPeriod) clearing.open(state, 0);
  }

  /** Runs one period, and returns what the learner would be sent. */
  public Experience step() {
    MarketClearing.OpenPeriod open = open();
    AgentsReport report = ask(open.question());
    state = clearing.close(open, report).next();
    return report.experience();
  }

  /** The first economy's market. */
  public AggregateState market() {
    return (AggregateState) state.economies().get(0);
  }

  /**
   * A column of all households, block by block. Where all of them learn, a household's position is
   * its slot.
   */
  public double[] column(Column column) {
    return blocks.stream()
        .flatMapToDouble(block -> Arrays.stream(block.save().byName().get(column.key())))
        .toArray();
  }

  /** A column of one economy's households. */
  public double[] get(Column column, int economy) {
    return blocks.stream()
        .flatMapToDouble(
            block ->
                Arrays.stream(
                    block.save().byName().get(column.key()),
                    block.spec().members() * economy,
                    block.spec().members() * (economy + 1)))
        .toArray();
  }
}
