package dev.oikos.solving.exact;

import dev.oikos.economy.Column;
import dev.oikos.economy.Life;
import dev.oikos.economy.Survey;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.solving.optimum.Group;
import dev.oikos.solving.optimum.Lottery;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * Places a group's households on its grid. Each result has the share of the group in each cell and
 * at each point.
 */
record StartingHistogram(Group group, CellMoves moves, double[] grid) {

  /** All hold the same capital, and their states and ages are in the long-run shares. */
  double[][] holding(double capital) {
    double[][] mass = new double[moves.cells()][grid.length];
    place(Survey.holding(capital), Map.of(), 1, mass);
    return mass;
  }

  /**
   * As a run starts them: with the capital, shocks and ages of their rows in a survey, and the
   * type's initial capital and job for whatever those do not give.
   */
  double[][] of(Survey surveyed) {
    TypeSpec type = group.spec();
    Survey rows = surveyed.weight().length == 0 ? Survey.holding(type.initialCapital()) : surveyed;
    double[][] mass = new double[moves.cells()][grid.length];
    Map<Column, Double> known = new EnumMap<>(Column.class);
    if (type.initialLabour() != TypeSpec.DRAWN) {
      known.put(Column.LABOUR, type.initialLabour());
    }
    for (Survey ofShock : rows.by(rows.productivityShock())) {
      if (ofShock.productivityShock().length > 0) {
        known.put(Column.PRODUCTIVITY_SHOCK, ofShock.productivityShock()[0]);
      }
      ofShock.by(ofShock.age()).forEach(own -> place(own, known, rows.totalWeight(), mass));
    }
    return mass;
  }

  /** Adds some rows that have one age or none, and the same known values of their own states. */
  private void place(Survey own, Map<Column, Double> known, double totalWeight, double[][] mass) {
    double[] histogram = new double[grid.length];
    if (own.capital().length > 0) {
      Lottery.of(grid, own.capital()).spread(own.weight(), histogram);
    } else {
      Lottery.of(grid, new double[] {group.spec().initialCapital()})
          .spread(new double[] {own.totalWeight()}, histogram);
    }
    double[] shares = group.ownStates().start(Technology.TwoState.GOOD, known);
    Life life = group.life();
    double[] ages = life == null ? new double[] {1} : life.shares();
    if (life != null && own.age().length > 0) {
      Arrays.setAll(ages, position -> position == life.position(own.age()[0]) ? 1 : 0);
    }
    for (int state = 0; state < moves.states(); state++) {
      GroupGrid.add(
          mass[moves.cell(state, state)],
          ages[state / shares.length] * shares[state % shares.length] / totalWeight,
          histogram);
    }
  }
}
