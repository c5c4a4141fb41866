package dev.oikos.economy.learning;

import dev.oikos.economy.Column;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.OwnStates;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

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
  private final double riskAversion;

  /** The factor by which each own state multiplies pay. */
  private final double[] pay;

  /** By the move of technology and by the two own states, the chance that an outcome is taken. */
  private final Map<Integer, double[][]> taken = new HashMap<>();

  OwnOutcomes(List<IndividualProcess> processes, double riskAversion) {
    states = new OwnStates(processes);
    this.riskAversion = riskAversion;
    pay = new double[states.count()];
    Arrays.fill(pay, 1);
    for (int p = 0; p < processes.size(); p++) {
      IndividualProcess process = processes.get(p);
      for (int state = 0; process.column() != Column.DISCOUNT && state < pay.length; state++) {
        pay[state] *= process.values()[states.digit(state, p)];
      }
    }
  }

  OwnStates states() {
    return states;
  }

  /**
   * The weight of each next state in an expectation, given a uniform random number for each; 0 for
   * one that is left out.
   */
  double[] weights(
      double technology, double nextTechnology, int from, IntToDoubleFunction uniform) {
    double[] weights = new double[pay.length];
    double[][] chances = states.chances(technology, nextTechnology);
    double[] odds =
        taken
            .computeIfAbsent(states.move(technology, nextTechnology), move -> taken(chances))[from];
    for (int to = 0; to < pay.length; to++) {
      weights[to] = uniform.applyAsDouble(to) < odds[to] ? chances[from][to] / odds[to] : 0;
    }
    return weights;
  }

  private double[][] taken(double[][] chances) {
    double[][] odds = new double[pay.length][pay.length];
    for (int from = 0; from < pay.length; from++) {
      for (int to = 0; to < pay.length; to++) {
        double worse = pay[to] < pay[from] ? Portable.pow(pay[from] / pay[to], riskAversion) : 1;
        odds[from][to] =
            chances[from][to] > 0 ? Math.min(1, chances[from][to] * worse / MATTERS) : 0;
      }
    }
    return odds;
  }
}
