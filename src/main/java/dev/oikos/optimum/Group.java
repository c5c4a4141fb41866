package dev.oikos.optimum;

import dev.oikos.economy.Batch;
import dev.oikos.economy.Column;
import dev.oikos.economy.Households;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.TypeSpec;
import java.util.ArrayList;
import java.util.List;

/**
 * Households that face one problem: a type, or the part of a survey's type near one productivity.
 *
 * @param share of the whole population
 * @param kappa κ and lambda λ, as events have scaled them
 * @param scale about how much they hold, which sets their grids
 */
record Group(Model model, int type, double share, double kappa, double lambda, double scale) {
  TypeSpec spec() {
    return model.types().get(type);
  }

  Preferences preferences() {
    return spec().preferences();
  }

  double leastCapital() {
    return model.economy().budget().leastCapital();
  }

  OwnStates ownStates() {
    return new OwnStates(model.processes(type));
  }

  /** Makes a row one of them, in a state of its own. Hours that are chosen are left as they are. */
  void describe(Households households, int row, OwnStates states, int state) {
    Column.TRAITS.forEach(trait -> households.get(trait)[row] = trait.of(spec()));
    households.get(Column.CAPITAL_PRODUCTIVITY)[row] = kappa;
    households.get(Column.LABOUR_PRODUCTIVITY)[row] = lambda;
    if (model.economy().labour() instanceof Labour.Given given) {
      households.get(Column.LABOUR)[row] = given.hours();
    }
    states.set(households, row, state);
  }

  /** Their traits in each of their own states. */
  List<Traits> traits() {
    OwnStates states = ownStates();
    Batch batch = new Batch(model.economy());
    List<Traits> all = new ArrayList<>();
    for (int state = 0; state < states.count(); state++) {
      describe(batch.columns, 0, states, state);
      all.add(
          new Traits(
              batch.labour[0],
              batch.capitalProductivity[0],
              batch.productivity(0),
              batch.discount[0]));
    }
    return all;
  }

  /** Whether their income or their patience is in any doubt. */
  boolean atRisk() {
    return model.atRisk(type);
  }
}
