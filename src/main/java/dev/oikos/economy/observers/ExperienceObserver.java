package dev.oikos.economy.observers;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Life;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.learning.BudgetLayout;
import dev.oikos.economy.learning.BudgetLayout.BudgetField;
import dev.oikos.economy.learning.Learned;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.PeriodObserver;
import dev.oikos.economy.period.Stage;
import dev.oikos.learning.algorithms.ExperienceLayout;
import dev.oikos.model.Agents;
import dev.oikos.model.Experience;
import dev.oikos.model.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Records one block's experience in one period of training. A transition needs two periods, so it
 * completes those that began in the last period and begins the next ones. A pending row is in use
 * if its discount factor is not zero.
 */
public final class ExperienceObserver implements PeriodObserver {
  /** Bounds the reward of a household that is starving, which can be beyond a float. */
  private static final double WORST_REWARD = -1000;

  /**
   * The discount factor of a transition that ends in certain death, since 0 marks a row that is not
   * in use.
   */
  private static final float LAST_OF_A_LIFE = 1e-20f;

  private final BlockPeriod block;
  private final Learned policy;
  private final Stage.Recording recording;
  private final ExperienceLayout layout;
  private final @Nullable BudgetLayout budget;
  private final int firstSlot;
  private final float[] pending;
  private final Agents.Turn turn;
  private final @Nullable OutcomeRecorder outcomeRecorder;
  private final int width;
  private final int[] slots;
  private final float[] values;
  private int count;

  /**
   * What a learning block keeps from one training period to the next.
   *
   * @param firstSlot the number of its first row among all learning households of all economies
   * @param rows for each household, the transition that still waits for its next observation
   * @param outcomeRecorder null unless the learner takes expectations over each household's own
   *     shocks
   */
  public record Pending(
      Stage.Recording recording,
      int firstSlot,
      float[] rows,
      @Nullable OutcomeRecorder outcomeRecorder) {
    private static final String PREFIX = "transition.";

    /** Starts with no transition under way. */
    public static Pending of(Stage.Recording recording, int firstSlot, BlockMembers households) {
      ExperienceLayout layout = recording.layout();
      BudgetLayout budget = BudgetLayout.in(layout);
      return new Pending(
          recording,
          firstSlot,
          new float[households.rows() * layout.width()],
          budget == null || budget.outcomes() == 0
              ? null
              : new OutcomeRecorder(budget, households.ownStates()));
    }

    /** Its rows as named columns, for a checkpoint. */
    public List<Rows.Column> columns() {
      List<String> names = recording.layout().names();
      List<Rows.Column> columns = new ArrayList<>();
      for (String name : names) {
        int at = columns.size();
        double[] column = new double[rows.length / names.size()];
        Arrays.setAll(column, row -> rows[row * names.size() + at]);
        columns.add(new Rows.Column(PREFIX + name, column));
      }
      return columns;
    }

    /** Takes back its {@link #columns}. One that is missing stays at zero. */
    public void restore(Map<String, double[]> saved) {
      List<String> names = recording.layout().names();
      for (int at = 0; at < names.size(); at++) {
        double[] column = saved.getOrDefault(PREFIX + names.get(at), new double[0]);
        for (int row = 0; row < column.length; row++) {
          rows[row * names.size() + at] = (float) column[row];
        }
      }
    }
  }

  ExperienceObserver(BlockPeriod block, Pending kept) {
    this.block = block;
    policy = (Learned) block.behaviour().behaviour();
    firstSlot = kept.firstSlot;
    turn = block.turn();
    recording = kept.recording;
    pending = kept.rows;
    outcomeRecorder = kept.outcomeRecorder;
    layout = recording.layout();
    budget = BudgetLayout.in(layout);
    width = layout.width();
    slots = new int[(pending.length / width + recording.stride() - 1) / recording.stride()];
    values = new float[slots.length * width];
  }

  @Override
  public void see(Batch batch) {
    for (int segment = 0; segment < batch.segments(); segment++) {
      add(batch, segment, batch.firstRow(), batch.economyOf(segment));
    }
    if (outcomeRecorder != null) {
      outcomeRecorder.describe(batch, policy.encoder(), block.space(), values);
    }
  }

  private void add(Batch batch, int segment, int firstRow, int economy) {
    int from = batch.start(segment);
    int to = batch.end(segment);
    int slot = firstSlot + firstRow + from;
    int stride = recording.stride();
    long period = turn.period();
    for (int row = from + recording.firstSampled(slot, period); row < to; row += stride) {
      complete(batch, segment, row, firstRow + row);
    }
    // The period before a restart only closes its episode: what follows is not its consequence.
    Move move = (Move) turn.next().get(economy);
    if (move.restart() == null) {
      for (int row = from + recording.firstSampled(slot, period + 1); row < to; row += stride) {
        begin(batch, row, (firstRow + row) * width);
        if (outcomeRecorder != null) {
          outcomeRecorder.choose(batch, segment, row, move, pending, (firstRow + row) * width);
        }
      }
    }
  }

  private void complete(Batch batch, int segment, int row, int blockRow) {
    int from = blockRow * width;
    // A learner that takes expectations needs the transition even if the outcome that came left the
    // household with nothing. Dropping those would bias it towards the lucky.
    float discount = pending[from + layout.discount()];
    if (discount == LAST_OF_A_LIFE
        || (discount != 0
            && !newborn(batch, row)
            && (outcomeRecorder != null || solvent(batch, row)))) {
      int at = count * width;
      slots[count++] = firstSlot + blockRow;
      System.arraycopy(pending, from, values, at, width);
      policy.runner().inputs().readRow(row, values, at + layout.next());
      if (budget != null) {

        values[at + budget.at(BudgetField.NEXT_WEALTH)] = (float) policy.wealth(batch, row);
        values[at + budget.at(BudgetField.NEXT_RETURN)] = (float) batch.returnOnSaving(row);
        values[at + budget.at(BudgetField.NEXT_WAGE)] = (float) batch.marginalPay(row);
      }
      if (outcomeRecorder != null) {
        outcomeRecorder.await(segment, row, at);
      }
    }
    pending[from + layout.discount()] = 0;
  }

  /**
   * The discount factor counts the chance of survival, so a transition is kept only if the
   * household lived on.
   */
  private static boolean newborn(Batch batch, int row) {
    Life life = batch.life();
    return life.ends() && batch.age[row] == life.firstAge();
  }

  private void begin(Batch batch, int row, int at) {
    if (!solvent(batch, row)) {
      return;
    }
    Preferences preferences = batch.preferences();
    policy.runner().inputs().readRow(row, pending, at);
    pending[at + layout.discount()] =
        batch.survival(row) == 0 ? LAST_OF_A_LIFE : (float) batch.effectiveDiscount(row);
    if (budget != null) {
      pending[at + budget.at(BudgetField.LEISURE_WEIGHT)] = (float) preferences.leisureWeight();
      pending[at + budget.at(BudgetField.RISK_AVERSION)] = (float) preferences.riskAversion();
      pending[at + budget.at(BudgetField.WEALTH)] = (float) policy.wealth(batch, row);
      return;
    }
    double reward = recording.reward(preferences, batch.consumption[row], batch.labour[row]);
    layout.writeAction(policy.runner(), row, Math.max(WORST_REWARD, reward), pending, at);
  }

  /** A household with no resources, or too little for a float, has nothing to teach. */
  private static boolean solvent(Batch batch, int row) {
    Budget budget = batch.budget();
    return budget.resources(batch.wealth[row]) > Float.MIN_NORMAL + 1e-6 * budget.borrowingLimit();
  }

  @Override
  public void finish() {
    boolean full = count == slots.length;
    float[] taken = full ? values : Arrays.copyOf(values, count * width);
    block.findings().teach(new Experience(full ? slots : Arrays.copyOf(slots, count), taken));
  }
}
