package dev.oikos.language.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Term;
import dev.oikos.language.equations.Variable;
import dev.oikos.language.syntax.Domain;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Agents;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.Findings;
import dev.oikos.model.Letters;
import dev.oikos.model.Lots;
import dev.oikos.model.Panel;
import dev.oikos.model.Rows;
import dev.oikos.model.Tally;
import dev.oikos.model.Values;
import dev.oikos.model.links.Sight;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One block of a written model's agents, in every economy. */
public final class ModelAgents implements Agents {
  /**
   * The name of the sample that has the rewards of the types that an environment's caller acts for.
   */
  public static final String REWARD = "reward";

  final Program program;
  final TypeLayout layout;
  final BlockSpec spec;
  final Rows states;
  @Nullable Sight sight;
  private final Supplier<Workspace> space;
  private final int[] followed;
  private final Map<List<Integer>, Kept> kept = new HashMap<>();
  private final Map<List<Integer>, Outbox> outboxes = new HashMap<>();

  /**
   * A column that is kept between the round trips of one period. It follows from the states, so a
   * checkpoint does not need it.
   */
  static final class Kept {
    final double[] column;

    /** The period for which it holds, or −1. */
    long period = -1;

    Kept(double[] column) {
      this.column = column;
    }
  }

  ModelAgents(
      Program program, TypeLayout layout, BlockSpec spec, Rows states, Supplier<Workspace> space) {
    this.program = program;
    this.layout = layout;
    this.spec = spec;
    this.states = states;
    this.space = space;
    Program.Range kind = program.range(layout.kind.name());
    followed = new Panel(program.model.options().panel(), kind.first(), kind.count()).within(spec);
  }

  Kept kept(int economy, int slot) {
    return kept.computeIfAbsent(
        List.of(economy, slot), unused -> new Kept(new double[spec.members()]));
  }

  private BlockColumns at(int economy, long period, Request request, List<Letters> mail) {
    return new BlockColumns(this, space.get(), economy, period, request, mail);
  }

  @Override
  public void connect(@Nullable Sight ofNeighbours, IntFunction<int[]> links) {
    sight = ofNeighbours;
  }

  @Override
  public void moveInto(long period, int economy, Values settled, Lots lots, Findings findings) {
    Request ahead = ((ModelMarket.Handover) settled).ahead();
    BlockColumns agents = at(economy, period, ahead, List.of());
    for (Variable chain : layout.chains) {
      int shock = layout.constantChains.indexOf(chain);
      if (shock >= 0) {
        lots.draw(shock, states.get(TypeLayout.position(chain)));
      } else {
        new AgentDraws(agents).move(chain);
      }
    }
    if (period == 0) {
      Rows surveyed = spec.start();
      for (Variable state : layout.states) {
        double[] given = surveyed == null ? null : surveyed.find(state.name());
        if (given != null) {
          agents.put(((Meaning.State) state.meaning()).start(), given);
        }
      }
      replaceStates(agents, Meaning.State::start);
    }
    answer(agents, ahead, economy, findings);
  }

  @Override
  public void offer(Trial trial, @Nullable Replica policy, Findings findings) {
    Request request = (Request) trial.prices();
    BlockColumns agents = at(trial.economy(), trial.period(), request, List.of());
    answer(agents, request, trial.place(), findings);
    for (Variable sending :
        request.purpose() == Request.Purpose.SEND ? layout.sendings : List.<Variable>of()) {
      Outbox outbox =
          outboxes.computeIfAbsent(
              List.of(trial.economy(), sending.slot()), unused -> new Outbox());
      findings.send(outbox.send(agents, sending));
    }
  }

  @Override
  public void act(Turn turn, Findings findings) {
    for (int economy = 0; economy < turn.prices().size(); economy++) {
      Request request = (Request) turn.prices().get(economy);
      BlockColumns agents = at(economy, turn.period(), request, turn.mail());
      answer(agents, request, economy, findings);
      if (turn.sampled() != null) {
        findings.observe(economy, spec.first(), agents, 0, agents.count);
      }
      if (economy == 0 && followed.length > 0) {
        Rows rows = Rows.blank(followed.length, layout.described());
        rows.gather(agents, IntStream.of(followed).map(agent -> agent - spec.first()).toArray(), 0);
        findings.add(new Tally.Sample(Panel.TALLY, spec.type(), followed, rows));
      }
      if (economy == 0 && layout.type.isCallers()) {
        handInRewards(agents, findings);
      }
      replaceStates(agents, Meaning.State::next);
    }
  }

  private void handInRewards(BlockColumns agents, Findings findings) {
    double[] rewards =
        Arrays.copyOf(agents.get(requireNonNull(layout.kind.aim()).reward()), agents.count);
    if (DoubleStream.of(rewards).anyMatch(Double::isNaN)) {
      Faults.find(agents);
    }
    Rows rows = new Rows(agents.count, List.of(new Rows.Column(REWARD, rewards)));
    findings.add(
        new Tally.Sample(REWARD, 0, IntStream.range(spec.first(), spec.end()).toArray(), rows));
  }

  private void answer(BlockColumns agents, Request request, int group, Findings findings) {
    boolean numbers =
        request.aggregates().length == 0
            || new Aggregation(program, request, group).handIn(agents, findings);
    if (!numbers && request.purpose() == Request.Purpose.FINAL) {
      Faults.find(agents);
    }
  }

  /** Gives each state the values of its start or its next value, once all those are worked out. */
  private void replaceStates(BlockColumns agents, ToIntFunction<Meaning.State> source) {
    List<double[]> columns = new ArrayList<>();
    for (Variable state : layout.states) {
      Meaning.State meaning = (Meaning.State) state.meaning();
      int slot = source.applyAsInt(meaning);
      double[] column = agents.get(slot);
      Domain<Term> domain = meaning.domain();
      int stray =
          domain != null && domain.isDiscrete()
              ? Options.of(domain, agents.common).firstStray(column, agents.count)
              : firstNotFinite(column);
      if (stray >= 0) {
        Faults.find(agents);
        Variable faulty = program.variable(slot);
        String what =
            faulty.name()
                + " of "
                + agents.agent(stray)
                + " "
                + Faults.ofState(state, column[stray], agents.common);
        throw Faults.at(faulty, agents.period, agents.economy, what);
      }
      columns.add(column);
    }
    for (int i = 0; i < columns.size(); i++) {
      System.arraycopy(
          columns.get(i),
          0,
          states.get(layout.states.get(i).name()),
          agents.economy * agents.count,
          agents.count);
    }
  }

  /** The first of the block's rows whose value is not finite; −1 if there is none. */
  private int firstNotFinite(double[] column) {
    return Double.isFinite(Portable.sum(column, 0, spec.members()))
        ? -1
        : IntStream.range(0, spec.members())
            .filter(row -> !Double.isFinite(column[row]))
            .findFirst()
            .orElse(-1);
  }

  /**
   * What the first economy's agents know before they choose.
   *
   * @param prices those with which the market has cleared
   * @return for each variable, a number for each agent
   */
  public List<double[]> observe(long period, Values prices, List<Variable> variables) {
    BlockColumns agents = at(0, period, (Request) prices, List.of());
    return variables.stream()
        .map(
            each ->
                each.isCommon()
                    ? DoubleStream.generate(() -> agents.common[each.slot()])
                        .limit(agents.count)
                        .toArray()
                    : Arrays.copyOf(agents.get(each.slot()), agents.count))
        .toList();
  }
}
