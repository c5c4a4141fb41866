package dev.oikos.solving.grid;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Life;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;

/**
 * Moves a group's histogram over a grid of capital into the next period (Young, 2010). Households
 * pass from the individual states in which they save to the cells in which they enter that period.
 *
 * <p>Where hours are given, a cell is an individual state. Chosen hours were set in the last
 * period, so a cell is then a pair of the last period's own state and this one's individual state.
 * The newborn's cells hold the estates from which they inherit, before any tax.
 */
public final class ForwardStep {
  private final Group group;
  private final double[] grid;
  private final boolean hasOwnStart;
  private final int shocks;

  /** By individual state, the hours of those who did not choose them. */
  private final double[][] unchosenHours;

  /** Whom a histogram follows into the next period. */
  public enum Followed {
    /** The households themselves, for as long as they live, each counted by its discount factor. */
    LIVES,
    /** The places in the sample, which the newborn take over. */
    PLACES
  }

  /** A move of technology from one state to another, with the share of savers whom it concerns. */
  record Move(double now, double next, double chance) {}

  /**
   * Prepares the steps of a group.
   *
   * @param hasOwnStart whether period 0 is one that the scenario gives, in which nobody inherits
   */
  public ForwardStep(Group group, double[] grid, boolean hasOwnStart) {
    this.group = group;
    this.grid = grid;
    this.hasOwnStart = hasOwnStart;
    shocks = group.shocks();
    unchosenHours = new double[group.states()][grid.length];
    for (int state = 0; state < unchosenHours.length; state++) {
      Arrays.fill(unchosenHours[state], group.members().labour[state]);
    }
  }

  public Group group() {
    return group;
  }

  public double[] grid() {
    return grid;
  }

  public int cells() {
    return group.life().ages() * cellsOfAnAge();
  }

  /** A number for each cell and point. */
  public double[][] zeros() {
    return new double[cells()][grid.length];
  }

  public int cellsOfAnAge() {
    return group.choosesHours() ? shocks * shocks : shocks;
  }

  /** The individual state of a cell's households. */
  public int state(int cell) {
    return cell / cellsOfAnAge() * shocks + cell % shocks;
  }

  /** The cell that households enter when they move from one individual state to another. */
  int cell(int from, int to) {
    return to / shocks * cellsOfAnAge()
        + (group.choosesHours() ? from % shocks * shocks : 0)
        + to % shocks;
  }

  public boolean isNewborn(int cell) {
    return group.life().ends() && cell < cellsOfAnAge();
  }

  /** The age of a cell's households. */
  public int age(int cell) {
    return (int) group.members().age[state(cell)];
  }

  boolean inherits(int cell, EventTime time) {
    return isNewborn(cell) && !(hasOwnStart && time.period() == 0);
  }

  /**
   * What each cell holds at each point, once an event has scaled it and the newborn have inherited.
   */
  double[][] capital(EventTime time, Rates rates) {
    double[][] capital = new double[cells()][];
    Arrays.fill(capital, group.scaled(grid, time));
    if (inherits(0, time)) {
      double factor = group.capitalFactor(time);
      double[] inherited = new double[grid.length];
      Arrays.setAll(inherited, j -> factor * Life.inherited(grid[j], rates.estateTax()));
      Arrays.fill(capital, 0, cellsOfAnAge(), inherited);
    }
    return capital;
  }

  /** The hours of each cell in a first period. Do not change them. */
  double[][] startingHours() {
    double[][] hours = new double[cells()][];
    Arrays.setAll(hours, cell -> unchosenHours[state(cell)]);
    return hours;
  }

  /** The hours of each cell in the period after one with these rules. Do not change them. */
  double[][] hoursAfter(Rule[] rules) {
    double[][] hours = startingHours();
    for (int cell = 0; group.choosesHours() && cell < hours.length; cell++) {
      if (!isNewborn(cell)) {
        int before =
            cell / cellsOfAnAge() * shocks - group.ageing() + cell % cellsOfAnAge() / shocks;
        hours[cell] = rules[before].hoursWith(grid);
      }
    }
    return hours;
  }

  private double chance(Life.Fate fate, int state) {
    return group.life().chance(fate, group.members().age[state]);
  }

  private double staying(int state, Followed followed) {
    return followed == Followed.LIVES
        ? group.members().effectiveDiscount(state)
        : chance(Life.Fate.LIVES_ON, state);
  }

  /**
   * Adds those who enter one age to a histogram, while technology makes a move.
   *
   * @param saved the histogram of what was saved in each individual state
   */
  void enter(double[][] saved, int age, Move move, Followed followed, double[][] mass) {
    int first = age * shocks;
    if (first >= group.ageing()) {
      double[][] chances = group.chances(move.now, move.next);
      for (int own = 0; own < shocks; own++) {
        int from = first - group.ageing() + own;
        double stays = move.chance * staying(from, followed);
        for (int to = 0; to < shocks; to++) {
          if (chances[own][to] > 0) {
            Grids.add(mass[cell(from, first + to)], stays * chances[own][to], saved[from]);
          }
        }
      }
    } else if (followed == Followed.PLACES) {
      double[] estates = estates(saved);
      double[] atBirth = group.own().atBirth(move.next);
      for (int to = 0; to < shocks; to++) {
        Grids.add(mass[cell(to, to)], move.chance * atBirth[to], estates);
      }
    }
  }

  /**
   * The histogram of what the newborn's forerunners leave. Those who left the sample leave nothing.
   */
  private double[] estates(double[][] saved) {
    double[] estates = new double[grid.length];
    double leaving = 0;
    for (int from = 0; from < saved.length; from++) {
      Grids.add(estates, chance(Life.Fate.DIES, from), saved[from]);
      leaving += chance(Life.Fate.LEAVES, from) * Portable.sum(saved[from], 0, grid.length);
    }
    Lottery.place(grid, 0, leaving, estates);
    return estates;
  }

  /**
   * For each individual state and amount saved, the expectation of some values of those who enter
   * the next period, if technology stays as it is. It leaves out the newborn who inherit nothing,
   * whose values do not depend on what was saved.
   */
  double[][] expected(double[][] values, double technology, Followed followed) {
    double[][] chances = group.chances(technology, technology);
    double[] atBirth = group.own().atBirth(technology);
    double[] ofHeirs = new double[grid.length];
    for (int to = 0; to < shocks; to++) {
      Grids.add(ofHeirs, atBirth[to], values[cell(to, to)]);
    }
    double[][] ofSaving = new double[group.states()][grid.length];
    for (int from = 0; from < ofSaving.length; from++) {
      double stays = staying(from, followed);
      int first = from - from % shocks + group.ageing();
      for (int to = 0; stays > 0 && to < shocks; to++) {
        Grids.add(
            ofSaving[from], stays * chances[from % shocks][to], values[cell(from, first + to)]);
      }
      if (followed == Followed.PLACES) {
        Grids.add(ofSaving[from], chance(Life.Fate.DIES, from), ofHeirs);
      }
    }
    return ofSaving;
  }
}
