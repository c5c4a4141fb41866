package dev.oikos.economy.simulation;

import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Model;
import dev.oikos.economy.Supply;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.Households;
import dev.oikos.economy.observers.BlockPeriod;
import dev.oikos.economy.observers.ExperienceObserver;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.observers.LinkSample;
import dev.oikos.economy.observers.Observers;
import dev.oikos.economy.observers.Welfare;
import dev.oikos.economy.period.HouseholdSteps;
import dev.oikos.economy.period.HouseholdSteps.Survivors;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.period.Timeline;
import dev.oikos.economy.period.Workspace;
import dev.oikos.model.Agents;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.Findings;
import dev.oikos.model.Lots;
import dev.oikos.model.Rows;
import dev.oikos.model.Values;
import dev.oikos.model.links.Sight;
import dev.oikos.model.links.TypeRanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the households of one block through their part of the {@link Timeline}. */
final class HouseholdAgents implements Agents {
  private final OnNode node;
  private final Stage stage;
  private final BlockSpec spec;
  private final BlockMembers households;
  private final List<Welfare> welfare = new ArrayList<>();
  private final ExperienceObserver.@Nullable Pending experience;
  private int[] linkSample = new int[0];
  private @Nullable Consumer<Survivors> takesSurvivors;

  /** What the blocks of one node share. */
  static final class OnNode implements Agents.Factory {
    private final Stage stage;
    private final Supplier<Workspace> space;

    /** For each type, how many households that do not learn come before it. */
    private final int[] othersBefore;

    /** How many of the market's sums they hand in. */
    private final int sums;

    private @Nullable LinkSample linkSample;

    /** Takes a stage, and what gives the calling thread's workspace. */
    OnNode(Stage stage, Supplier<Workspace> space) {
      this.stage = stage;
      this.space = space;
      Model model = stage.model();
      sums = MarketSum.handedIn(model);
      int[] members = TypeSpec.members(model.types());
      Arrays.setAll(members, type -> model.behaviour(type).learns() ? 0 : members[type]);
      othersBefore = TypeRanges.of(members).starts();
    }

    @Override
    public HouseholdAgents create(BlockSpec block, Rows states) {
      return new HouseholdAgents(this, block, states);
    }
  }

  private HouseholdAgents(OnNode node, BlockSpec spec, Rows states) {
    this.node = node;
    this.spec = spec;
    stage = node.stage;
    households = new BlockMembers(stage.model(), spec, new Households(states));
    Stage.Recording recording = stage.recording();
    int firstSlot = stage.economies() * (spec.first() - node.othersBefore[spec.type()]);
    experience =
        recording == null || !households.learns()
            ? null
            : ExperienceObserver.Pending.of(recording, firstSlot, households);
  }

  BlockMembers households() {
    return households;
  }

  /** Has its next move say how its households would enter the period if none died or left. */
  void showSurvivors(Consumer<Survivors> to) {
    takesSurvivors = to;
  }

  @Override
  public void connect(@Nullable Sight sight, IntFunction<int[]> links) {
    households.connect(sight);
    if (!stage.trains()) {
      node.linkSample =
          node.linkSample == null ? LinkSample.of(stage.model(), links) : node.linkSample;
      linkSample = node.linkSample.within(spec);
    }
  }

  @Override
  public void act(Turn turn, Findings findings) {
    Workspace space = node.space.get();
    BehaviourRunner behaviour = space.runner(spec.type(), turn.policy(), stage.trains());
    BlockPeriod period =
        new BlockPeriod(
            stage,
            spec,
            households,
            behaviour,
            turn,
            space,
            welfare,
            experience,
            linkSample,
            findings);
    Timeline.householdsTurn(households, turn, behaviour, Observers.of(period));
  }

  @Override
  public void moveInto(long period, int economy, Values settled, Lots lots, Findings findings) {
    Move move = (Move) settled;
    if (takesSurvivors != null && households.life().ends()) {
      takesSurvivors.accept(new HouseholdSteps(households.copy(), 0, move, lots).survivors());
    }
    takesSurvivors = null;
    Supply supply = Timeline.moveOn(new HouseholdSteps(households, economy, move, lots), stage);
    findings.add(economy, MarketSum.NAMES.get(0), supply.firstNumbers(node.sums));
    if (period == stage.firstEvent() && economy == stage.economies() - 1) {
      findings.add(Fifths.count(households, stage.steadyConsumption()));
    }
  }

  @Override
  public List<Rows.Column> totals() {
    return Stream.concat(
            Welfare.columns(welfare).stream(),
            experience == null ? Stream.of() : experience.columns().stream())
        .toList();
  }

  @Override
  public void restore(Map<String, double[]> totals) {
    welfare.addAll(Welfare.of(totals, stage.economies()));
    if (experience != null) {
      experience.restore(totals);
    }
  }
}
