package dev.oikos.economy.learning;

import dev.oikos.economy.Column;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.OwnStates;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;

/**
 * The outcomes of one type's own shocks over which a learner takes its expectations. It takes every
 * outcome that matters. One that hardly does is taken only now and then, with its weight raised in
 * proportion, so that the expectation has no bias and a long chain costs little.
 */
final class OwnOutcomes {
  /**
   * An outcome is always taken if its chance, times how much it may raise marginal utility, is
   * this.
   */
  private static final double MATTERS = 0.004;

  private final OwnStates states;
  private final boolean followsTechnology;

  /** By the move of technology, from good or bad to good or bad, and by the two own states. */
  private final double[][][] chances = new double[4][][];

  private final double[][][] taken = new double[4][][];

  OwnOutcomes(List<IndividualProcess> processes, double riskAversion) {
    states = new OwnStates(processes);
    followsTechnology = processes.stream().anyMatch(IndividualProcess::followsTechnology);
    double[] pay = new double[states.count()];
    Arrays.fill(pay, 1);
    for (int p = 0; p < processes.size(); p++) {
      for (int state = 0;
          processes.get(p).column() != Column.DISCOUNT && state < pay.length;
          state++) {
        pay[state] *= processes.get(p).values()[states.digit(state, p)];
      }
    }
    for (int move = 0; move < (followsTechnology ? 4 : 1); move++) {
      chances[move] = states.chances(move >> 1, move & 1);
      taken[move] = new double[pay.length][pay.length];
      for (int from = 0; from < pay.length; from++) {
        for (int to = 0; to < pay.length; to++) {
          double chance = chances[move][from][to];
          double worse = pay[to] < pay[from] ? Portable.pow(pay[from] / pay[to], riskAversion) : 1;
          taken[move][from][to] = chance > 0 ? Math.min(1, chance * worse / MATTERS) : 0;
        }
      }
    }
  }

  OwnStates states() {
    return states;
  }

  /** The number of a move between two states of technology. */
  int move(double technology, double nextTechnology) {
    return followsTechnology ? 2 * (int) technology + (int) nextTechnology : 0;
  }

  /** An outcome's weight in an expectation, given a uniform random number; 0 if it is left out. */
  double weight(int move, int from, int to, double uniform) {
    double chance = taken[move][from][to];
    return uniform < chance ? chances[move][from][to] / chance : 0;
  }
}
