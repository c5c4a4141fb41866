package dev.oikos.economy;

import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.List;

/** The process of technology A. Its state is one number, which is 0 in the first period. */
public sealed interface Technology {

  double level(double state);

  /** Next period's state, from the random stream with this key. */
  double next(double state, long key);

  /** Next period's possible states, for taking expectations. */
  List<Outcome> outcomes(double state);

  /** A state to start a training episode in: from the long-run distribution, or a wider one. */
  double typical(long key);

  /** The level without shocks. */
  double restingLevel();

  /** The long-run standard deviation of log A. */
  double spread();

  /** A state and its probability. */
  record Outcome(double state, double probability) {}

  /**
   * A = exp(z) with z′ = ρ z + σ ε. The state is z.
   *
   * @param persistence ρ
   * @param volatility σ
   */
  record Ar1(double persistence, double volatility) implements Technology {
    /** However small the shocks, a learner must see A vary to find its effect. */
    private static final double LEAST_START_SPREAD = 0.03;

    @Override
    public double level(double state) {
      return Portable.exp(state);
    }

    @Override
    public double next(double state, long key) {
      return persistence * state + volatility * Draws.normal(key, 0);
    }

    /** Five-point Gauss-Hermite quadrature, exact for polynomials up to degree nine. */
    @Override
    public List<Outcome> outcomes(double state) {
      double root = Math.sqrt(10);
      double mean = persistence * state;
      double near = volatility * Math.sqrt(5 - root);
      double far = volatility * Math.sqrt(5 + root);
      return List.of(
          new Outcome(mean - far, (7 - 2 * root) / 60),
          new Outcome(mean - near, (7 + 2 * root) / 60),
          new Outcome(mean, 8.0 / 15),
          new Outcome(mean + near, (7 + 2 * root) / 60),
          new Outcome(mean + far, (7 - 2 * root) / 60));
    }

    @Override
    public double typical(long key) {
      return Math.max(LEAST_START_SPREAD, spread()) * Draws.normal(key, 0);
    }

    @Override
    public double restingLevel() {
      return 1;
    }

    @Override
    public double spread() {
      return volatility / Math.sqrt(1 - persistence * persistence);
    }
  }

  /** A never changes. */
  record Constant(double restingLevel) implements Technology {
    @Override
    public double level(double state) {
      return restingLevel;
    }

    @Override
    public double next(double state, long key) {
      return 0;
    }

    @Override
    public List<Outcome> outcomes(double state) {
      return List.of(new Outcome(0, 1));
    }

    @Override
    public double typical(long key) {
      return 0;
    }

    @Override
    public double spread() {
      return 0;
    }
  }

  /** Good times (state 0) and bad times (state 1), each lasting a mean number of periods. */
  record TwoState(double good, double bad, double duration) implements Technology {
    public static final double GOOD = 0;
    public static final double BAD = 1;

    @Override
    public double level(double state) {
      return state == GOOD ? good : bad;
    }

    @Override
    public double next(double state, long key) {
      return Draws.uniform(key, 0) < 1 / duration ? 1 - state : state;
    }

    @Override
    public List<Outcome> outcomes(double state) {
      return List.of(new Outcome(state, 1 - 1 / duration), new Outcome(1 - state, 1 / duration));
    }

    @Override
    public double typical(long key) {
      return Draws.below(key, 0, 2);
    }

    @Override
    public double restingLevel() {
      return (good + bad) / 2;
    }

    @Override
    public double spread() {
      return Math.abs(Portable.log(good / bad)) / 2;
    }
  }
}
