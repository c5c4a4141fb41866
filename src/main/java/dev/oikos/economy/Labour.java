package dev.oikos.economy;

/** Where next period's labour comes from. */
public sealed interface Labour {

  /** Each household chooses it. */
  record Chosen() implements Labour {}

  /** A value for good times and one for bad. */
  record ByState(double good, double bad) {
    public double in(double state) {
      return state == Technology.TwoState.GOOD ? good : bad;
    }
  }

  /** The chance of being without work next period, for those without and those with it now. */
  record JobRisk(double stayUnemployed, double loseJob) {
    public static final JobRisk NONE = new JobRisk(0, 0);

    public double given(double labour) {
      return labour > 0 ? loseJob : stayUnemployed;
    }
  }

  /**
   * Jobs come and go by chance, as in Krusell and Smith (1998).
   *
   * @param benefit μ, the income of the unemployed as a multiple of their wage
   * @param spell the mean number of periods without work
   */
  record Employment(double hours, double benefit, ByState unemployment, ByState spell)
      implements Labour {

    /** The risks that keep unemployment at its rate in each state, given the aggregate move. */
    public JobRisk risk(double state, double nextState) {
      double stay = 1 - 1 / spell.in(nextState);
      if (state != nextState) {
        stay *= nextState == Technology.TwoState.BAD ? 1.25 : 0.75;
      }
      double now = unemployment.in(state);
      if (now == 0) {
        return new JobRisk(Math.min(stay, 1), unemployment.in(nextState));
      }
      return new JobRisk(stay, (unemployment.in(nextState) - now * stay) / (1 - now));
    }

    public double meanLabour() {
      return hours * (1 - (unemployment.good() + unemployment.bad()) / 2);
    }
  }
}
