package dev.oikos.solving.grid;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.HouseholdHistogram;
import dev.oikos.economy.Supply;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A group as it enters a period, after its own shocks are drawn: a histogram over the grid of
 * capital for each of a {@link ForwardStep}'s cells. Do not change the arrays.
 *
 * @param mass the share of the group in each cell and at each point
 * @param hours what those households work in this period
 */
public record Distribution(ForwardStep step, double[][] mass, double[][] hours) {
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
      sum =
          sum.plus(
              1,
              new HouseholdHistogram(mass[cell], capital[cell], hours[cell])
                  .supply(group.members(time), step.state(cell), rates));
      if (step.inherits(cell, time)) {
        estates +=
            group.capitalFactor(time) * Portable.dot(mass[cell], step.grid())
                - Portable.dot(mass[cell], capital[cell]);
      }
    }
    return sum.with(new Supply.Departures(estates, 0));
  }

  /** The histogram's sum over some of its cells. */
  public double[] byPoint(IntPredicate cells) {
    double[] sums = new double[step.grid().length];
    IntStream.range(0, mass.length).filter(cells).forEach(cell -> Grids.add(sums, 1, mass[cell]));
    return sums;
  }

  /** The histogram's sum over the cells of one age, given its position. */
  public double[] ofAge(int age) {
    double[] sums = new double[step.grid().length];
    for (int cell = age * step.cellsOfAnAge(); cell < (age + 1) * step.cellsOfAnAge(); cell++) {
      Grids.add(sums, 1, mass[cell]);
    }
    return sums;
  }

  /** This distribution with each cell's mass moved to the two points around its mean. */
  public Distribution gathered() {
    double[] grid = step.grid();
    double[][] gathered = new double[mass.length][grid.length];
    for (int cell = 0; cell < mass.length; cell++) {
      double share = Portable.sum(mass[cell], 0, grid.length);
      if (share > 0) {
        Lottery.place(grid, Portable.dot(mass[cell], grid) / share, share, gathered[cell]);
      }
    }
    return new Distribution(step, gathered, hours);
  }
}
