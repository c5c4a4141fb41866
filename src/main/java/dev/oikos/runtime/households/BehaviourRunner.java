package dev.oikos.runtime.households;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.economy.Budget;
import dev.oikos.error.RunFailedException;
import dev.oikos.runtime.plugin.PluginFailure;
import dev.oikos.util.io.TextFormat;
import java.util.Locale;

/** Runs one behaviour over a batch, clips its actions, and names the household if it fails. */
public final class BehaviourRunner {
  private final String kind;
  private final Behaviour behaviour;
  private final Batch batch;
  private final Cursor cursor;
  private final Budget.Limits fractions;
  private final Budget.Limits hours;

  public BehaviourRunner(String kind, Behaviour behaviour, Batch batch) {
    this.kind = kind;
    this.behaviour = behaviour;
    this.batch = batch;
    fractions = batch.budget().fractionLimits();
    hours = batch.budget().labourLimits();
    cursor = new Cursor(batch, behaviour);
  }

  public Behaviour behaviour() {
    return behaviour;
  }

  /** The batch that it decides for. */
  public Batch batch() {
    return batch;
  }

  /** Fills in the batch's consumption fractions and, where it is chosen, next period's labour. */
  public void decide() {
    boolean choosesLabour = batch.economy().labourIsChosen();
    for (int segment = 0; segment < batch.segments(); segment++) {
      cursor.enter(segment);
      try {
        decide(batch.start(segment), batch.end(segment), choosesLabour);
      } catch (NotFinite e) {
        throw failure("returned " + e.getMessage(), e);
      } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
        throw failure(PluginFailure.threw(behaviour, e), e);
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
    throw new NotFinite(action + " as " + name);
  }

  private RunFailedException failure(String what, Throwable cause) {
    return new RunFailedException(
        String.format(
            Locale.ROOT,
            "Behaviour %s %s, for household %d of type %s in period %d.",
            kind,
            what,
            cursor.household(),
            TextFormat.quote(batch.type()),
            batch.period()),
        cause);
  }

  private static final class NotFinite extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotFinite(String what) {
      super(what);
    }
  }
}
