package dev.oikos.solving.exact;

import dev.oikos.economy.Column;
import dev.oikos.economy.Survey;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.Lottery;
import dev.oikos.solving.grid.Rule;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** Places a group's households on its grid. */
final class StartingHistogram {
  private StartingHistogram() {}

  /**
   * All hold the same capital, and their states and ages are in the long-run shares.
   *
   * @param before the rules by which they chose their hours
   */
  static Distribution holding(ForwardStep step, double capital, Rule[] before) {
    double[][] mass = new double[step.cells()][step.grid().length];
    place(step, Survey.holding(capital), Map.of(), 1, mass);
    return new Distribution(step, mass, step.hoursAfter(before));
  }

  /**
   * As a run starts them: with the capital, shocks and ages of their rows in a survey, and the
   * type's initial capital and job for whatever those do not give.
   */
  static Distribution of(ForwardStep step) {
    TypeSpec type = step.group().spec();
    Survey surveyed = step.group().standing().rows();
    Survey rows = surveyed.weight().length == 0 ? Survey.holding(type.initialCapital()) : surveyed;
    double[][] mass = new double[step.cells()][step.grid().length];
    Map<Column, Double> known = new EnumMap<>(Column.class);
    if (type.initialLabour() != TypeSpec.DRAWN) {
      known.put(Column.LABOUR, type.initialLabour());
    }
    for (Survey ofShock : rows.by(rows.productivityShock())) {
      if (ofShock.productivityShock().length > 0) {
        known.put(Column.PRODUCTIVITY_SHOCK, ofShock.productivityShock()[0]);
      }
      ofShock.by(ofShock.age()).forEach(own -> place(step, own, known, rows.totalWeight(), mass));
    }
    return new Distribution(step, mass, step.startingHours());
  }

  /** Adds some rows that have one age or none, and the same known values of their own states. */
  private static void place(
      ForwardStep step,
      Survey own,
      Map<Column, Double> known,
      double totalWeight,
      double[][] mass) {
    Group group = step.group();
    double[] histogram = new double[step.grid().length];
    if (own.capital().length > 0) {
      Lottery.of(step.grid(), own.capital()).spread(own.weight(), histogram);
    } else {
      Lottery.place(
          step.grid(), step.group().spec().initialCapital(), own.totalWeight(), histogram);
    }
    double[] shares = group.own().start(Technology.TwoState.GOOD, known);
    double[] ages = group.life().shares();
    if (own.age().length > 0 && group.life().ends()) {
      Arrays.setAll(ages, age -> age == group.life().position(own.age()[0]) ? 1 : 0);
    }
    for (int state = 0; state < group.states(); state++) {
      Grids.add(
          mass[step.cell(state, state)],
          ages[state / shares.length] * shares[state % shares.length] / totalWeight,
          histogram);
    }
  }
}
