package dev.oikos.solving.exact;

import dev.oikos.economy.Life;
import dev.oikos.economy.Technology;
import dev.oikos.solving.optimum.Group;
import dev.oikos.solving.optimum.Lottery;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a group's households pass from the individual states in which they save to the cells in which
 * they enter the next period.
 *
 * <p>Where hours are given, a cell is an individual state. Chosen hours were set in the last
 * period, so a cell is then a pair of the last period's own state and this one's individual state.
 * The newborn's cells hold the estates from which they inherit, before any tax.
 */
final class CellMoves {
  private static final int MOST_GENERATIONS = 1000;

  private final @Nullable Life life;
  private final boolean labourIsChosen;
  private final double[][] chances;
  private final double[] atBirth;
  private final int shocks;
  private final int ages;
  private final int points;

  /** Puts the newborn who inherit nothing on the grid. */
  private final Lottery penniless;

  /** Whom a histogram follows into the next period. */
  enum Followed {
    /** The same households, for as long as they live. */
    LIVES,
    /** The places in the sample, which the newborn take over. */
    PLACES
  }

  /**
   * The histogram that enters each period in the long run.
   *
   * @param settled false if the estates were still changing when the search gave up
   */
  record Stationary(double[][] mass, boolean settled) {}

  CellMoves(Continuum continuum, Group group, double[] grid) {
    life = group.life();
    labourIsChosen = group.model().economy().labourIsChosen();
    chances = continuum.chances(group);
    atBirth = group.ownStates().atBirth(Technology.TwoState.GOOD);
    shocks = chances.length;
    ages = group.ages();
    points = grid.length;
    penniless = Lottery.of(grid, new double[] {0});
  }

  int cells() {
    return ages * cellsOfAnAge();
  }

  int cellsOfAnAge() {
    return labourIsChosen ? shocks * shocks : shocks;
  }

  int states() {
    return ages * shocks;
  }

  /** The individual state of a cell's households. */
  int state(int cell) {
    return cell / cellsOfAnAge() * shocks + cell % shocks;
  }

  /**
   * The individual state that a cell's households were in a period before, where hours are chosen;
   * negative for the newborn.
   */
  int stateBefore(int cell) {
    return (cell / cellsOfAnAge() - (life == null ? 0 : 1)) * shocks
        + cell % cellsOfAnAge() / shocks;
  }

  /** The cell that households enter when they move from one individual state to another. */
  int cell(int from, int to) {
    return to / shocks * cellsOfAnAge()
        + (labourIsChosen ? from % shocks * shocks : 0)
        + to % shocks;
  }

  boolean isNewborn(int cell) {
    return life != null && cell < cellsOfAnAge();
  }

  /** The first individual state of the age that follows a state's. */
  private int following(int state) {
    return life == null ? 0 : (state / shocks + 1) * shocks;
  }

  private double chance(Life.Fate fate, int state, Followed followed) {
    if (life == null) {
      return fate == Life.Fate.LIVES_ON ? 1 : 0;
    }
    int age = life.firstAge() + state / shocks;
    return followed == Followed.PLACES
        ? life.chance(fate, age)
        : fate == Life.Fate.LIVES_ON ? life.survival(age) : 0;
  }

  /**
   * The histogram that enters the next period, given that of what is saved in each individual
   * state.
   */
  double[][] entering(double[][] saved, Followed followed) {
    double[][] mass = new double[cells()][points];
    for (int from = 0; from < saved.length; from++) {
      liveOn(from, saved[from], followed, mass);
    }
    if (life != null && followed == Followed.PLACES) {
      giveBirth(saved, mass);
    }
    return mass;
  }

  private void liveOn(int from, double[] saved, Followed followed, double[][] mass) {
    double lives = chance(Life.Fate.LIVES_ON, from, followed);
    for (int to = 0; lives > 0 && to < shocks; to++) {
      double chance = chances[from % shocks][to];
      if (chance > 0) {
        GroupGrid.add(mass[cell(from, following(from) + to)], lives * chance, saved);
      }
    }
  }

  private void giveBirth(double[][] saved, double[][] mass) {
    double[] estates = new double[points];
    double leaving = 0;
    for (int from = 0; from < saved.length; from++) {
      GroupGrid.add(estates, chance(Life.Fate.DIES, from, Followed.PLACES), saved[from]);
      leaving +=
          chance(Life.Fate.LEAVES, from, Followed.PLACES) * Portable.sum(saved[from], 0, points);
    }
    penniless.spread(new double[] {leaving}, estates);
    for (int to = 0; to < shocks; to++) {
      GroupGrid.add(mass[cell(to, to)], atBirth[to], estates);
    }
  }

  /**
   * For each individual state and amount saved, the expectation of some values of those who enter
   * the next period. It leaves out the newborn who inherit nothing, whose values are the same
   * whatever was saved.
   *
   * @param discount the factor by which each state multiplies that expectation
   */
  double[][] expected(double[][] values, IntToDoubleFunction discount, Followed followed) {
    double[] ofHeirs = new double[points];
    for (int to = 0; life != null && to < shocks; to++) {
      GroupGrid.add(ofHeirs, atBirth[to], values[cell(to, to)]);
    }
    double[][] ofSaving = new double[states()][points];
    for (int from = 0; from < ofSaving.length; from++) {
      double factor = discount.applyAsDouble(from) * chance(Life.Fate.LIVES_ON, from, followed);
      for (int to = 0; factor > 0 && to < shocks; to++) {
        GroupGrid.add(
            ofSaving[from],
            factor * chances[from % shocks][to],
            values[cell(from, following(from) + to)]);
      }
      double dies = chance(Life.Fate.DIES, from, followed);
      if (dies > 0) {
        GroupGrid.add(ofSaving[from], dies, ofHeirs);
      }
    }
    return ofSaving;
  }

  /** The long run, given what each cell saves. */
  Stationary stationary(Lottery[] saving) {
    if (life != null) {
      return cohorts(life, saving);
    }
    List<Lottery.Flow> flows = new ArrayList<>();
    for (int from = 0; from < shocks; from++) {
      for (int to = 0; to < shocks; to++) {
        if (chances[from][to] > 0) {
          flows.add(new Lottery.Flow(from, to, chances[from][to], saving[cell(from, to)]));
        }
      }
    }
    return new Stationary(
        entering(Lottery.stationary(flows, shocks, points), Followed.PLACES), true);
  }

  /** Follows the newborn through life, again and again, until what they leave no longer changes. */
  private Stationary cohorts(Life own, Lottery[] saving) {
    double[][] newborn = new double[cellsOfAnAge()][points];
    for (int state = 0; state < shocks; state++) {
      penniless.spread(
          new double[] {own.shares()[0] * atBirth[state]}, newborn[cell(state, state)]);
    }
    double[][] mass = new double[cells()][points];
    double[][] saved = new double[states()][points];
    double tolerance = 1e-10 * own.shares()[0];
    double change = 1;
    for (int round = 0; round < MOST_GENERATIONS && change > tolerance; round++) {
      Progress.stopIfInterrupted();
      Stream.of(mass, saved).flatMap(Stream::of).forEach(each -> Arrays.fill(each, 0));
      for (int cell = 0; cell < newborn.length; cell++) {
        GroupGrid.add(mass[cell], 1, newborn[cell]);
      }
      for (int age = 0; age < ages; age++) {
        for (int cell = age * cellsOfAnAge(); cell < (age + 1) * cellsOfAnAge(); cell++) {
          saving[cell].spread(mass[cell], saved[state(cell)]);
        }
        for (int state = age * shocks; state < (age + 1) * shocks; state++) {
          liveOn(state, saved[state], Followed.PLACES, mass);
        }
      }
      newborn = new double[cellsOfAnAge()][points];
      giveBirth(saved, newborn);
      change = 0;
      for (int cell = 0; cell < newborn.length; cell++) {
        for (int j = 0; j < points; j++) {
          change += Math.abs(newborn[cell][j] - mass[cell][j]);
        }
      }
    }
    return new Stationary(mass, change <= tolerance);
  }
}
