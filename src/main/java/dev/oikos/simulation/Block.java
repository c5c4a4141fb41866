package dev.oikos.simulation;

import dev.oikos.builtin.Learned;
import dev.oikos.economy.Cohort;
import dev.oikos.economy.Decider;
import dev.oikos.economy.Households;
import dev.oikos.economy.Model;
import dev.oikos.economy.Notebook;
import dev.oikos.economy.Period;
import dev.oikos.economy.PluginSpec;
import dev.oikos.economy.Utility;
import dev.oikos.learning.Transitions;
import dev.oikos.numeric.Histogram;
import dev.oikos.policy.Replica;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the households of one {@link BlockSpec} through each {@link Period}, and reports on it. */
public final class Block {
  private final Stage stage;
  private final BlockSpec spec;
  private final Cohort cohort;
  private final Utility utility;
  private final Stage.@Nullable Recording recording;
  private final @Nullable Alternatives alternatives;
  private final float[] pending;
  private final List<Welfare> welfare;

  /** Starts from a saved state, which it then owns, or else empty, to be given a {@link #begin}. */
  public Block(Stage stage, BlockSpec spec, @Nullable BlockState saved) {
    this.stage = stage;
    this.spec = spec;
    Model model = stage.model();
    PluginSpec behaviour = model.behaviour(spec.type());
    int rows = stage.economies() * spec.members();
    Households households =
        saved != null
            ? saved.households().with(Cohort.carried(model, spec.type()))
            : Households.blank(rows, behaviour.memory(), Cohort.carried(model, spec.type()));
    cohort =
        new Cohort(
            model, spec.type(), spec.firstHousehold(), spec.members(), spec.rows(), households);
    utility = stage.utility(spec.type());
    recording = behaviour.learns() ? stage.recording() : null;
    alternatives =
        recording == null || recording.layout().outcomes() == 0
            ? null
            : new Alternatives(recording.layout(), cohort.processes());
    pending =
        saved != null
            ? saved.pending()
            : new float[recording == null ? 0 : rows * recording.layout().width()];
    welfare =
        new ArrayList<>(
            saved != null ? saved.welfare() : Collections.nCopies(stage.economies(), Welfare.NONE));
  }

  public BlockState save() {
    return new BlockState(spec.id(), cohort.state().copy(), pending.clone(), List.copyOf(welfare));
  }

  /** Moves into the first period. */
  public Tally begin(List<Conditions.Passage> passages) {
    Totals totals = moveOn(passages, new double[stage.economies()]);
    return new Tally(totals, Transitions.NONE, null, List.of(), starting(0));
  }

  /** One period, and the move into the next. */
  public Tally step(Conditions conditions, @Nullable Replica replica, Workspace space) {
    Decider decider = space.decider(spec.type(), replica, stage.recording() != null);
    long period = conditions.period();
    Recorder recorder =
        recording == null ? null : new Recorder(recording, spec, pending, conditions, alternatives);
    Conditions.Count count = conditions.count();
    CensusTaker census =
        count == null
            ? null
            : new CensusTaker(spec, count, period, cohort.state().memory(), utility, space);
    double[] consumption = new double[stage.economies()];
    Welfare.Discounts discounts =
        Welfare.Discounts.of(period, stage.firstEvent(), cohort.type().preferences().discount());
    UtilitySum[] utilities =
        new UtilitySum[stage.recording() == null && discounts.count() ? stage.economies() : 0];
    Arrays.fill(utilities, UtilitySum.NONE);
    Fifths fifths = fifths(conditions, census != null || discounts.count());
    Notebook notebook = stage.recording() == null && !cohort.learns() ? new Notebook() : null;
    Period.Witness witness =
        (batch, first) -> {
          for (int segment = 0; segment < batch.segments(); segment++) {
            int economy = (first + batch.start(segment)) / spec.members();
            if (conditions.real()) {
              Period.checkLumpSum(batch, segment);
            }
            if (utilities.length > 0) {
              utilities[economy] =
                  utilities[economy].plus(1, UtilitySum.of(batch, segment, utility));
            }
            if (recorder != null) {
              recorder.add(batch, segment, first, economy, (Learned) decider.behaviour());
            }
            if (fifths != null) {
              fifths.add(batch, segment, economy);
            }
            if (census != null) {
              census.add(batch, segment, first, economy);
            }
            consumption[economy] += cohort.total(batch, batch.consumption, segment, first);
          }
          if (recorder != null) {
            recorder.close(batch, (Learned) decider.behaviour(), space);
          }
        };
    decider.batch().keepRecords(notebook, conditions.markets().get(0));
    Period.householdsAct(cohort, period, conditions.markets(), decider, witness);
    decider.batch().keepRecords(null, null);
    for (int economy = 0; economy < utilities.length; economy++) {
      welfare.set(
          economy,
          welfare
              .get(economy)
              .plus(
                  discounts,
                  utilities[economy],
                  fifths == null ? List.of() : fifths.utilities(economy)));
    }
    Totals totals = moveOn(conditions.passages(), consumption);
    return new Tally(
        totals,
        recorder == null ? Transitions.NONE : recorder.finish(),
        census == null ? null : census.finish(welfare, fifths),
        notebook == null
            ? List.of()
            : notebook.entries(stage.model().behaviour(spec.type()).kind()),
        starting(period + 1));
  }

  /**
   * Sorts the members into fifths when the time has come, and from then on adds those up if wanted.
   */
  private @Nullable Fifths fifths(Conditions conditions, boolean wanted) {
    if (conditions.fifths().length > 0) {
      Fifths.sort(cohort, stage.steadyConsumption(), conditions.fifths());
    }
    return wanted && conditions.period() >= stage.firstEvent()
        ? new Fifths(stage.economies(), utility)
        : null;
  }

  /**
   * The members' capital, if they are entering the period in which the first event becomes known.
   */
  private @Nullable Histogram starting(long period) {
    return period == stage.firstEvent() ? Fifths.count(cohort, stage.steadyConsumption()) : null;
  }

  private Totals moveOn(List<Conditions.Passage> passages, double[] consumption) {
    Totals.Builder totals = new Totals.Builder(passages.size());
    for (int economy = 0; economy < passages.size(); economy++) {
      Period.Move move = passages.get(economy).move();
      Restart restart = passages.get(economy).restart();
      if (restart != null) {
        restart.apply(cohort, economy, move, stage.steadyCapital());
      } else {
        Period.drawShocks(cohort, economy, move);
      }
      // Training strikes only what households expect, and covers surprises by its restarts.
      if (stage.recording() == null || move.eventTime().looksAhead()) {
        Period.strikeCapital(cohort, economy, move);
      }
      totals.set(economy, Period.supplyFactors(cohort, economy, move), consumption[economy]);
    }
    return totals.build(spec.weight());
  }
}
