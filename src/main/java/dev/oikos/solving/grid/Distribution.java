package dev.oikos.solving.grid;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Column;
import dev.oikos.economy.HouseholdHistogram;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Survey;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * A group as it enters a period, after its own shocks are drawn: a histogram over the grid of
 * capital for each of a {@link ForwardStep}'s cells. Do not change the arrays.
 *
 * @param mass the share of the group in each cell and at each point
 * @param hours what those households work in this period
 */
public record Distribution(ForwardStep step, double[][] mass, double[][] hours) {
  /** One without any households yet. */
  Distribution(ForwardStep step, double[][] hours) {
    this(step, step.zeros(), hours);
  }

  /**
   * All hold the same capital, and their states and ages are in the long-run shares.
   *
   * @param before the rules by which they chose their hours
   */
  public static Distribution holding(ForwardStep step, double capital, Rule[] before) {
    Distribution all = new Distribution(step, step.hoursAfter(before));
    all.place(Survey.holding(capital), Map.of(), 1);
    return all;
  }

  /**
   * As a run starts them: with the capital, shocks and ages of their rows in a survey, and the
   * type's initial capital and job for whatever those do not give.
   */
  public static Distribution atTheStart(ForwardStep step) {
    TypeSpec type = step.group().spec();
    Survey surveyed = step.group().standing().rows();
    Survey rows = surveyed.weight().length == 0 ? Survey.holding(type.initialCapital()) : surveyed;
    Distribution all = new Distribution(step, step.startingHours());
    Map<Column, Double> known = new EnumMap<>(Column.class);
    if (type.initialLabour() != TypeSpec.DRAWN) {
      known.put(Column.LABOUR, type.initialLabour());
    }
    for (Survey ofShock : rows.by(rows.productivityShock())) {
      if (ofShock.productivityShock().length > 0) {
        known.put(Column.PRODUCTIVITY_SHOCK, ofShock.productivityShock()[0]);
      }
      ofShock.by(ofShock.age()).forEach(own -> all.place(own, known, rows.totalWeight()));
    }
    return all;
  }

  /** Adds some rows that have one age or none, and the same known values of their own states. */
  private void place(Survey own, Map<Column, Double> known, double totalWeight) {
    Group group = step.group();
    double[] histogram = new double[step.grid().length];
    if (own.capital().length > 0) {
      Lottery.of(step.grid(), own.capital()).spread(own.weight(), histogram);
    } else {
      Lottery.place(step.grid(), group.spec().initialCapital(), own.totalWeight(), histogram);
    }
    double[] shares = group.own().start(Technology.TwoState.GOOD, known);
    double[] ages = group.life().shares();
    if (own.age().length > 0 && group.life().ends()) {
      Arrays.setAll(ages, age -> age == group.life().position(own.age()[0]) ? 1 : 0);
    }
    for (int state = 0; state < group.states(); state++) {
      double share = ages[state / shares.length] * shares[state % shares.length] / totalWeight;
      Grids.add(mass[step.cell(state, state)], share, histogram);
    }
  }

  /** The means of what some groups bring to the market, and of the estates that they left. */
  public static Supply supply(List<Distribution> groups, EventTime time, Rates rates) {
    Supply sum = Supply.NONE;
    for (Distribution each : groups) {
      sum = sum.plus(each.step.group().share(), each.supply(time, rates));
    }
    return sum;
  }

  private Supply supply(EventTime time, Rates rates) {
    Group group = step.group();
    double[][] capital = step.capital(time, rates);
    Supply sum = Supply.NONE;
    double estates = 0;
    for (int cell = 0; cell < mass.length; cell++) {
      HouseholdHistogram own = new HouseholdHistogram(mass[cell], capital[cell], hours[cell]);
      sum = sum.plus(1, own.supply(group.members(time), step.state(cell), rates));
      if (step.inherits(cell, time)) {
        estates +=
            group.capitalFactor(time) * Portable.dot(mass[cell], step.grid())
                - Portable.dot(mass[cell], capital[cell]);
      }
    }
    return sum.with(new Supply.Departures(estates, 0));
  }

  /** These households, with the hours that they would have chosen under some rules. */
  public Distribution withHoursOf(Rule[] before) {
    return new Distribution(step, mass, step.hoursAfter(before));
  }

  /** The histogram's sum over some of its cells. */
  public double[] byPoint(IntPredicate cells) {
    double[] sums = new double[step.grid().length];
    for (int cell = 0; cell < mass.length; cell++) {
      if (cells.test(cell)) {
        Grids.add(sums, 1, mass[cell]);
      }
    }
    return sums;
  }

  /** This distribution with each cell's mass moved to the two points around its mean. */
  Distribution gathered() {
    double[] grid = step.grid();
    Distribution gathered = new Distribution(step, hours);
    for (int cell = 0; cell < mass.length; cell++) {
      double share = Portable.sum(mass[cell], 0, grid.length);
      if (share > 0) {
        Lottery.place(grid, Portable.dot(mass[cell], grid) / share, share, gathered.mass[cell]);
      }
    }
    return gathered;
  }
}
