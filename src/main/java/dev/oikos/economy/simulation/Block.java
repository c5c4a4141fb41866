package dev.oikos.economy.simulation;

import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.Supply;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.Households;
import dev.oikos.economy.observers.BlockPeriod;
import dev.oikos.economy.observers.ExperienceObserver;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.observers.HouseholdsReport;
import dev.oikos.economy.observers.LinkSample;
import dev.oikos.economy.observers.Observers;
import dev.oikos.economy.observers.Welfare;
import dev.oikos.economy.period.BlockSpec;
import dev.oikos.economy.period.Conditions;
import dev.oikos.economy.period.Headcount;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.Quotas;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.period.Timeline;
import dev.oikos.economy.period.Workspace;
import dev.oikos.learning.policy.Replica;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes the households of one {@link BlockSpec} through their part of the {@link Timeline}, and
 * reports on each period.
 */
public final class Block {
  private final Stage stage;
  private final BlockSpec spec;
  private final BlockMembers households;
  private final List<Welfare> welfare;
  private final ExperienceObserver.@Nullable Pending experience;
  private int[] linkSample = new int[0];

  /**
   * Starts from a saved state, which it then owns. Without one, {@link #begin} must be called
   * first.
   */
  public Block(Stage stage, BlockSpec spec, @Nullable BlockState saved) {
    this.stage = stage;
    this.spec = spec;
    Model model = stage.model();
    Set<Column> carried = BlockMembers.carried(model, spec.type());
    if (stage.quadrature(spec.type()) != null) {
      carried.add(Column.WEIGHT);
    }
    Households state =
        saved != null
            ? saved.households().with(carried)
            : Households.blank(
                stage.economies() * spec.members(), model.behaviour(spec.type()).memory(), carried);
    households =
        new BlockMembers(
            model, spec.type(), spec.firstHousehold(), spec.members(), spec.rows(), state);
    welfare =
        new ArrayList<>(
            saved != null ? saved.welfare() : Collections.nCopies(stage.economies(), Welfare.NONE));
    Stage.Recording recording = stage.recording();
    experience =
        recording == null || !households.learns()
            ? null
            : ExperienceObserver.Pending.of(
                recording, households, saved == null ? null : saved.pending());
  }

  BlockSpec spec() {
    return spec;
  }

  BlockMembers households() {
    return households;
  }

  /** Makes its censuses give the wealth of its households in a sample of the links. */
  void reportOn(LinkSample sample) {
    linkSample = sample.within(spec);
  }

  public BlockState save() {
    float[] pending = experience == null ? new float[0] : experience.rows().clone();
    return new BlockState(spec.id(), households.state().copy(), pending, List.copyOf(welfare));
  }

  Block copy() {
    return new Block(stage, spec, save());
  }

  /** Moves into the first period. */
  public HouseholdsReport begin(List<Move> moves) {
    return moveInto(0, moves, new HouseholdsReport.Builder(stage.economies()));
  }

  /** One period, and the move into the next. */
  public HouseholdsReport step(Conditions conditions, @Nullable Replica replica, Workspace space) {
    return step(conditions, replica, space, () -> {});
  }

  /** One period, with a pause between the households' turn and their move into the next. */
  HouseholdsReport step(
      Conditions conditions, @Nullable Replica replica, Workspace space, Runnable beforeMove) {
    BehaviourRunner behaviour = space.runner(spec.type(), replica, stage.trains());
    HouseholdsReport.Builder report = new HouseholdsReport.Builder(stage.economies());
    BlockPeriod period =
        new BlockPeriod(
            stage,
            spec,
            households,
            behaviour,
            conditions,
            space,
            welfare,
            experience,
            linkSample,
            report);
    Timeline.householdsTurn(households, conditions, behaviour, Observers.of(period));
    beforeMove.run();
    return moveInto(conditions.period() + 1, conditions.moves(), report);
  }

  private HouseholdsReport moveInto(
      long period, List<Move> moves, HouseholdsReport.Builder report) {
    List<Supply> supplies = new ArrayList<>(moves.size());
    for (int economy = 0; economy < moves.size(); economy++) {
      supplies.add(Timeline.moveOn(households, economy, moves.get(economy), stage));
    }
    Quotas quotas = moves.get(0).quotas();
    return report.build(
        supplies,
        spec.weight(),
        period == stage.firstEvent() ? Fifths.count(households, stage.steadyConsumption()) : null,
        quotas == null
            ? List.of()
            : List.of(Headcount.of(stage.model(), spec, quotas.pools(spec), households.state())));
  }
}
