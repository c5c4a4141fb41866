package dev.oikos.runtime.simulation;

import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Agents;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.Experience;
import dev.oikos.model.Findings;
import dev.oikos.model.Kind;
import dev.oikos.model.Letters;
import dev.oikos.model.Lots;
import dev.oikos.model.Rows;
import dev.oikos.model.Tally;
import dev.oikos.model.Values;
import dev.oikos.model.Variables;
import dev.oikos.util.numeric.ExactSums;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the states of one {@link BlockSpec}'s agents, and has those agents answer the market's
 * questions.
 */
public final class Block {
  private final LoadedModel model;
  private final BlockSpec spec;
  private final Kind kind;
  final Rows states;
  final Agents agents;

  /**
   * Starts from a saved state, which it then owns. Without one, its first question must be the move
   * into period 0.
   */
  public Block(LoadedModel model, BlockSpec spec, @Nullable BlockState saved) {
    this.model = model;
    this.spec = spec;
    kind = model.schema().kind(spec.type());
    int rows = model.model().economies() * spec.members();
    Map<String, double[]> columns = saved == null ? new HashMap<>() : saved.byName();
    List<Rows.Column> kept = new ArrayList<>();
    for (Kind.Variable state : kind.states()) {
      // A state that was not saved starts at zero, as all do before the first period.
      double[] values = columns.remove(state.name());
      kept.add(
          new Rows.Column(
              state.name(), values == null ? new double[rows * state.width()] : values));
    }
    states = new Rows(rows, kept);
    agents = model.agents().create(spec, states);
    agents.restore(columns);
  }

  public BlockSpec spec() {
    return spec;
  }

  public BlockState save() {
    List<Rows.Column> columns = new ArrayList<>();
    states.columns().forEach(c -> columns.add(new Rows.Column(c.name(), c.values().clone())));
    columns.addAll(agents.totals());
    return new BlockState(spec.id(), columns);
  }

  /**
   * Answers a question.
   *
   * @param policy what learners act on; null if nobody learns
   */
  public AgentsReport answer(Question question, @Nullable Replica policy) {
    if (question instanceof Question.Trials asked) {
      return offer(asked.trials(), policy);
    }
    if (question instanceof Question.Act act) {
      return move(act.then(), act(act, policy));
    }
    return move((Question.Move) question, new BlockFindings(model.model().economies(), null));
  }

  private AgentsReport offer(List<Agents.Trial> trials, @Nullable Replica policy) {
    BlockFindings findings = new BlockFindings(trials.size(), null);
    trials.forEach(trial -> agents.offer(trial, policy, findings));
    return findings.report(List.of());
  }

  private BlockFindings act(Question.Act act, @Nullable Replica policy) {
    Census.Request request = act.census();
    CensusTaker census = request == null ? null : new CensusTaker(model, spec, act, request);
    BlockFindings findings = new BlockFindings(act.prices().size(), census);
    int[] sampled = census == null ? null : census.sampled;
    List<Values> next = act.then().settled();
    agents.act(
        new Agents.Turn(act.period(), act.real(), act.prices(), next, policy, sampled, act.mail()),
        findings);
    if (census != null) {
      census.finish(findings);
    }
    return findings;
  }

  private AgentsReport move(Question.Move move, BlockFindings findings) {
    for (int economy = 0; economy < move.settled().size(); economy++) {
      Lots lots = new BlockLots(kind, spec, economy, move);
      agents.moveInto(move.period(), economy, move.settled().get(economy), lots, findings);
    }
    return findings.report(
        move.quotas() == null ? List.of() : List.of(Headcount.of(model.schema(), spec, states)));
  }

  /** Collects the block's answer to one question. */
  private final class BlockFindings implements Findings {
    private final List<String> names = model.schema().sums();
    private final double[] sums;
    private final @Nullable CensusTaker census;
    private final List<Tally> tallies = new ArrayList<>();
    private final List<Letters> mail = new ArrayList<>();
    private Experience experience = Experience.NONE;

    BlockFindings(int economies, @Nullable CensusTaker census) {
      this.census = census;
      sums = new double[economies * names.size()];
    }

    private int place(int economy, String sum) {
      int position = names.indexOf(sum);
      if (position < 0) {
        throw new IllegalArgumentException("the model declares no sum " + sum);
      }
      return economy * names.size() + position;
    }

    @Override
    public void add(int economy, String sum, double amount) {
      sums[place(economy, sum)] += amount;
    }

    @Override
    public void add(int economy, String firstSum, double[] amounts) {
      int first = place(economy, firstSum);
      for (int i = 0; i < amounts.length; i++) {
        sums[first + i] += amounts[i];
      }
    }

    @Override
    public void observe(int economy, int firstAgent, Variables variables, int from, int to) {
      if (census != null) {
        census.observe(economy, firstAgent, variables, from, to);
      }
    }

    @Override
    public void add(Tally tally) {
      tallies.add(tally);
    }

    @Override
    public void send(Letters letters) {
      mail.add(letters);
    }

    @Override
    public void teach(Experience taught) {
      experience = taught;
    }

    AgentsReport report(List<Headcount> headcounts) {
      return new AgentsReport(
          ExactSums.of(sums, spec.weight()), experience, tallies, headcounts, mail);
    }
  }
}
