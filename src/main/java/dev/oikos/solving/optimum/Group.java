package dev.oikos.solving.optimum;

import dev.oikos.economy.Column;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.Households;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Households that all face the same problem. They are a whole type or, for a type read from a
 * survey, those of its members who have about the same productivity.
 *
 * <p>A member's individual state is one of its {@link #ownStates} at one of its ages, of which the
 * former changes faster.
 *
 * @param share their share of the whole population
 * @param kappa their capital productivity κ
 * @param lambda their labour productivity λ
 * @param scale roughly how much capital one of them holds, which sets the width of their grids
 */
public record Group(
    Model model, int type, double share, double kappa, double lambda, double scale) {
  public TypeSpec spec() {
    return model.types().get(type);
  }

  public Preferences preferences() {
    return spec().preferences();
  }

  public double leastCapital() {
    return model.economy().budget().leastCapital();
  }

  /** The same group, with its productivities scaled by the events in force at a time. */
  public Group at(EventTime time) {
    return new Group(
        model,
        type,
        share,
        kappa * Column.CAPITAL_PRODUCTIVITY.factor(model.events(), type, time),
        lambda * Column.LABOUR_PRODUCTIVITY.factor(model.events(), type, time),
        scale);
  }

  /** Null if its members do not age. */
  public @Nullable Life life() {
    return model.life(type);
  }

  /** 1 if its members do not age. */
  public int ages() {
    return model.ages(type);
  }

  /**
   * The share of the whole population that is of this group, and of the age of an individual state.
   */
  public double shareAtAgeOf(int state) {
    Life life = life();
    return life == null ? share : share * life.shares()[state / ownStates().count()];
  }

  /**
   * After this many periods a member is dead, or gives a period under a ten-millionth of today's
   * weight.
   */
  public long horizon() {
    double patience = traits().stream().mapToDouble(Traits::discount).max().orElseThrow();
    return life() == null ? (long) Math.ceil(Portable.log(1e-7) / Portable.log(patience)) : ages();
  }

  public OwnStates ownStates() {
    return new OwnStates(model.processes(type));
  }

  /**
   * Fills a row with the characteristics of a member in a given individual state. Where hours are
   * chosen, the row keeps the hours that it has.
   */
  void describe(Households households, int row, OwnStates states, int state) {
    Column.TRAITS.forEach(trait -> households.get(trait)[row] = trait.of(spec()));
    households.get(Column.CAPITAL_PRODUCTIVITY)[row] = kappa;
    households.get(Column.LABOUR_PRODUCTIVITY)[row] = lambda;
    if (model.economy().labour() instanceof Labour.Given given) {
      households.get(Column.LABOUR)[row] = given.hours();
    }
    states.set(households, row, state % states.count());
    Life life = life();
    households.get(Column.AGE)[row] = life == null ? 0 : life.firstAge() + state / states.count();
  }

  /** Returns the members' characteristics in each of their individual states. */
  public List<Traits> traits() {
    OwnStates states = ownStates();
    Batch batch = new Batch(model.economy());
    List<Traits> all = new ArrayList<>();
    for (int state = 0; state < ages() * states.count(); state++) {
      describe(batch.columns, 0, states, state);
      all.add(
          Traits.of(
              batch.labour[0],
              batch.capitalProductivity[0],
              batch.labourProductivity[0],
              batch.productivityShock[0],
              batch.discount[0],
              life(),
              (int) batch.age[0]));
    }
    return all;
  }

  /** Whether the members face individual risk, to their income or to their discount factor. */
  public boolean atRisk() {
    return model.atRisk(type);
  }
}
