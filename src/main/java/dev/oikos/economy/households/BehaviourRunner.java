package dev.oikos.economy.households;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Model;
import dev.oikos.model.Values;
import dev.oikos.plugin.PluginFailure;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.function.IntConsumer;

/** Runs one behaviour over a batch, clips its actions, and names the household if it fails. */
public final class BehaviourRunner {
  private final String kind;
  private final Behaviour behaviour;
  private final Batch batch;
  private final Cursor cursor;
  private final Budget.Limits fractions;
  private final Budget.Limits hours;

  public BehaviourRunner(Model model, String kind, Behaviour behaviour, Batch batch) {
    this.kind = kind;
    this.behaviour = behaviour;
    this.batch = batch;
    fractions = batch.budget().fractionLimits();
    hours = batch.budget().labourLimits();
    cursor = new Cursor(model, batch, behaviour);
  }

  public Behaviour behaviour() {
    return behaviour;
  }

  /** The batch that it decides for. */
  public Batch batch() {
    return batch;
  }

  /**
   * A block's households as this behaviour will see them in a period. Looking at them changes
   * nothing.
   */
  public HouseholdRows aboutToDecide(BlockMembers households, long period, List<Values> markets) {
    return rows(
        households.rows(),
        period,
        first -> {
          households.load(batch, first, period, markets);
          batch.receiveIncome();
        });
  }

  /**
   * Some households as this behaviour sees them.
   *
   * @param load fills the batch with those from a given one on, whose income has been paid
   */
  private HouseholdRows rows(int count, long period, IntConsumer load) {
    return new HouseholdRows(
        count,
        period,
        batch.economy().labourIsChosen(),
        visitor -> {
          for (int first = 0; first < count; first += Batch.ROWS) {
            load.accept(first);
            for (int segment = 0; segment < batch.segments(); segment++) {
              cursor.enter(segment);
              visitor.visit(cursor, batch.start(segment), batch.end(segment), first);
            }
          }
        });
  }

  /** Lets an {@link ArrayBehaviour} decide for a whole block, before the block's batches run. */
  public void prepare(BlockMembers households, long period, List<Values> markets) {
    if (behaviour instanceof ArrayBehaviour many) {
      ask(many, aboutToDecide(households, period, markets));
    }
  }

  private void ask(ArrayBehaviour many, HouseholdRows households) {
    try {
      many.decideFor(households);
    } catch (PluginFailure.Foreign e) {
      throw PluginFailure.of(
          many,
          e,
          what -> "Behaviour %s %s, in period %s.".formatted(kind, what, households.period()));
    }
  }

  /** Fills in the batch's consumption fractions and, where it is chosen, next period's labour. */
  public void decide() {
    if (behaviour instanceof ArrayBehaviour many) {
      if (!batch.isOfBlock()) {
        ask(many, rows(batch.rows(), batch.period(), first -> {}));
      }
      many.turnTo(batch.firstRow());
    }
    boolean choosesLabour = batch.economy().labourIsChosen();
    for (int segment = 0; segment < batch.segments(); segment++) {
      cursor.enter(segment);
      try {
        decide(batch.start(segment), batch.end(segment), choosesLabour);

      } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
        throw PluginFailure.of(behaviour, e, this::failure);
      }
    }
  }

  private void decide(int from, int to, boolean choosesLabour) {
    double[] fraction = batch.fraction;
    double least = fractions.least();
    double most = fractions.most();
    for (int row = from; row < to; row++) {
      cursor.moveTo(row);
      double wanted = behaviour.consumptionFraction(cursor);
      fraction[row] =
          wanted >= least && wanted <= most
              ? wanted
              : checked(wanted, fractions, "the consumption fraction");
      if (choosesLabour) {
        batch.nextLabour[row] =
            checked(behaviour.nextLabour(cursor), hours, "next period's labour");
      }
    }
  }

  private double checked(double action, Budget.Limits limits, String name) {

    if (Double.isFinite(action)) {
      return limits.clip(action);
    }
    // A rule that divides by resources has no answer for a household with none, and needs none.
    if (cursor.resources() == 0) {
      return limits.most();
    }
    throw new PluginFailure.Foreign("returned " + action + " as " + name, "");
  }

  private String failure(String what) {
    return "Behaviour %s %s, for household %s of type %s in period %s."
        .formatted(kind, what, cursor.household(), TextFormat.quote(batch.type()), batch.period());
  }
}
