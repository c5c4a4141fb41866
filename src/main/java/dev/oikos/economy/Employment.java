package dev.oikos.economy;

import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.Draws;

/**
 * Jobs come and go by chance, as in Krusell and Smith (1998).
 *
 * @param spell the mean number of periods without work
 * @param followsTechnology whether there are good and bad times for the chances to depend on. If
 *     not, the two values of the unemployment rate are equal, and so are those of the spell
 */
public record Employment(
    double hours, ByState unemployment, ByState spell, boolean followsTechnology)
    implements IndividualProcess {
  public static final int UNEMPLOYED = 0;
  public static final int EMPLOYED = 1;

  /** A value for good times and one for bad. */
  public record ByState(double good, double bad) {
    public boolean differs() {
      return good != bad;
    }

    double in(double state) {
      return state == Technology.TwoState.GOOD ? good : bad;
    }
  }

  @Override
  public Column column() {
    return Column.LABOUR;
  }

  @Override
  public double[] values() {
    return new double[] {0, hours};
  }

  @Override
  public double mean() {
    return hours * (1 - (unemployment.good() + unemployment.bad()) / 2);
  }

  @Override
  public double[] start(double state) {
    return jobless(unemployment.in(state));
  }

  /** The chances that keep unemployment at its rate in each state. */
  @Override
  public TransitionMatrix transition(double state, double nextState) {
    double stayUnemployed = 1 - 1 / spell.in(nextState);
    if (followsTechnology && state != nextState) {
      stayUnemployed *= nextState == Technology.TwoState.BAD ? 1.25 : 0.75;
    }
    double now = unemployment.in(state);
    double loseJob = (unemployment.in(nextState) - now * stayUnemployed) / (1 - now);
    // With nobody unemployed, their chance only has to be a probability.
    stayUnemployed = now == 0 ? Math.min(stayUnemployed, 1) : stayUnemployed;
    return new TransitionMatrix(
        values(), new double[][] {jobless(stayUnemployed), jobless(loseJob)});
  }

  private static double[] jobless(double chance) {
    return new double[] {chance, 1 - chance};
  }

  @Override
  public long salt() {
    return Draws.Purpose.EMPLOYMENT.ordinal();
  }

  @Override
  public Supply expected(Supply now, Supply next, TransitionMatrix transition, OwnOutcome own) {
    double loseJob = transition.chance(EMPLOYED, UNEMPLOYED);
    double stayUnemployed = transition.chance(UNEMPLOYED, UNEMPLOYED);
    double luck = (own.to() == UNEMPLOYED ? 1 : 0) - transition.chance(own.from(), UNEMPLOYED);
    double working = now.effectiveLabour() / hours;
    double idle =
        working * loseJob
            + now.get(MarketSum.IDLE) * stayUnemployed
            + luck * own.productivity() / own.households();
    double labour = hours * (working + now.get(MarketSum.IDLE) - idle);
    boolean nobodyWorks = labour < 1e-12 * hours * (working + now.get(MarketSum.IDLE));
    return next.withJobs(
        nobodyWorks ? 0 : labour,
        idle,
        (1 - now.get(MarketSum.RETIRED) - now.get(MarketSum.UNEMPLOYED)) * loseJob
            + now.get(MarketSum.UNEMPLOYED) * stayUnemployed);
  }
}
