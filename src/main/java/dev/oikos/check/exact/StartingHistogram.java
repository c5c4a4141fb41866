package dev.oikos.check.exact;

import dev.oikos.check.optimum.Group;
import dev.oikos.check.optimum.Lottery;
import dev.oikos.economy.Column;
import dev.oikos.economy.Life;
import dev.oikos.economy.Survey;
import dev.oikos.economy.Technology;
import java.util.Arrays;

/** Places a survey's rows on a group's grid, in the cells of their starting shocks and ages. */
record StartingHistogram(Group group, CellMoves moves, double[] grid) {
  /** The share of the group in each cell and at each point. */
  double[][] of(Survey rows) {
    double[][] mass = new double[moves.cells()][grid.length];
    for (Survey ofShock : rows.by(rows.productivityShock())) {
      ofShock.by(ofShock.age()).forEach(own -> place(own, rows.totalWeight(), mass));
    }
    return mass;
  }

  /** Adds some rows that have one starting shock and one age, or none. */
  private void place(Survey own, double totalWeight, double[][] mass) {
    double[] histogram = new double[grid.length];
    Lottery.of(grid, own.capital()).spread(own.weight(), histogram);
    double[] shares =
        own.productivityShock().length == 0
            ? group.ownStates().start(Technology.TwoState.GOOD)
            : group
                .ownStates()
                .start(
                    Technology.TwoState.GOOD,
                    Column.PRODUCTIVITY_SHOCK,
                    own.productivityShock()[0]);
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
