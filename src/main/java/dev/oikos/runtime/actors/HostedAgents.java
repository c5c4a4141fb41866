package dev.oikos.runtime.actors;

import static java.util.Objects.requireNonNull;

import dev.oikos.learning.policy.Replica;
import dev.oikos.model.AgentModel;
import dev.oikos.model.Plugins;
import dev.oikos.runtime.simulation.AgentsReport;
import dev.oikos.runtime.simulation.Block;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.runtime.simulation.Headcount;
import dev.oikos.runtime.simulation.LoadedModel;
import dev.oikos.runtime.simulation.Neighbourhood;
import dev.oikos.runtime.simulation.Question;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Host} keeps of its agents between periods, and its arithmetic on their answers. */
final class HostedAgents {
  private final LoadedModel model;

  /** The blocks belong to their actors. The neighbourhood reads them only while none is at work. */
  private final List<Block> blocks = new ArrayList<>();

  private @Nullable Neighbourhood neighbourhood;
  private @Nullable Replica policy;

  /** Each block's last headcount. The market is told only their sum. */
  private List<Headcount> headcounts = List.of();

  /** Whether the last question was about trial prices, so that nobody has moved. */
  private boolean searching;

  HostedAgents(AgentModel model, Plugins plugins) {
    this.model = new LoadedModel(model, plugins);
  }

  Block place(Order.Placed placed) {
    Block block = new Block(model, placed.spec(), placed.state());
    blocks.add(block);

    return block;
  }

  long count() {
    return blocks.stream().mapToLong(b -> b.spec().members()).sum() * model.model().economies();
  }

  Answer link() {
    neighbourhood = new Neighbourhood(model, List.copyOf(blocks));
    return new Answer.Wanted(neighbourhood.wanted());
  }

  Answer share(Order.Share order) {
    requireNonNull(neighbourhood).share(order.agents());
    return new Answer.Shown(neighbourhood.shown());
  }

  /** Takes in what the market's order brings, and returns the order for the blocks. */
  Order prepare(Order.Step step) {
    policy = step.policy() == null ? policy : step.policy();
    if (neighbourhood != null && !searching) {
      neighbourhood.refresh(step.seen());
    }
    searching = step.question() instanceof Question.Trials;
    return new Order.Step(step.question().within(headcounts), policy);
  }

  /** The node's answer, from those of its blocks in order. The first failure stands for all. */
  Answer combine(List<Answer> answers) {
    List<AgentsReport> reports = new ArrayList<>(answers.size());
    List<BlockState> states = new ArrayList<>();
    for (Answer answer : answers) {
      if (answer instanceof Answer.Reported reported) {
        reports.add(reported.report());
      } else if (answer instanceof Answer.Saved saved) {
        states.addAll(saved.states());
      } else {
        return answer;
      }
    }
    if (reports.isEmpty()) {
      return new Answer.Saved(states);
    }
    AgentsReport merged = AgentsReport.merge(reports);
    headcounts = searching ? headcounts : merged.headcounts();
    return new Answer.Reported(
        merged.joined(),
        neighbourhood == null || searching ? new double[0] : neighbourhood.shown());
  }
}
