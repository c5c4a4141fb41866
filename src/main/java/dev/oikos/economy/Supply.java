package dev.oikos.economy;

import java.util.Arrays;

/**
 * What is brought to the market at the start of a period: as sums over some households, or as means
 * over all.
 *
 * @param effectiveCapital of κ k
 * @param effectiveLabour of λ e ℓ, which is L
 * @param capital of k, which includes the public debt that households hold
 * @param idle of the unemployed's λ e, on which their benefit is paid
 * @param taxedLabour of (λ e ℓ)^(1−p), on which a progressive tax falls; unused where p is 0
 * @param taxedIdle likewise of the unemployed's (λ e)^(1−p)
 * @param publicDebt B, which the market fills in once it has added up the households
 */
public record Supply(
    double effectiveCapital,
    double effectiveLabour,
    double capital,
    double idle,
    double unemployed,
    double taxedLabour,
    double taxedIdle,
    Retirees retirees,
    Departures departures,
    double publicDebt) {
  public static final Supply NONE = new Supply(0, 0, 0, 0, 0, 0, 0);

  /** How many of its {@link #numbers} can differ from zero where households do not age. */
  public static final int AGELESS_NUMBERS = 7;

  /** How many of them prices can depend on. */
  public static final int PRICED_NUMBERS = 11;

  /**
   * The retired.
   *
   * @param pensionable their λ, on which their pension is paid
   * @param taxed their λ^(1−p)
   */
  public record Retirees(double households, double pensionable, double taxed) {
    public static final Retirees NONE = new Retirees(0, 0, 0);

    /** Those of retirees who all have the same λ. */
    public static Retirees even(double households, double pensionable, double progressivity) {
      return new Retirees(households, pensionable, shared(pensionable, households, progressivity));
    }
  }

  /**
   * The capital that households saved in the last period, and that none of them holds now.
   *
   * @param estates what the dead left to the government, which stays invested for this period
   * @param carriedOff what those who left the sample took with them
   * @param expectedEstates the estates as they were to be expected, before it was drawn who dies
   */
  public record Departures(double estates, double carriedOff, double expectedEstates) {
    public static final Departures NONE = new Departures(0, 0);

    /** Those of a continuum, in which the estates are as expected. */
    public Departures(double estates, double carriedOff) {
      this(estates, carriedOff, estates);
    }

    /** The same, without the luck of who died. */
    public Departures asExpected() {
      return new Departures(expectedEstates, carriedOff);
    }

    public Departures times(double factor) {
      return new Departures(factor * estates, factor * carriedOff, factor * expectedEstates);
    }
  }

  /** That of households who do not age, with no public debt. */
  public Supply(
      double effectiveCapital,
      double effectiveLabour,
      double capital,
      double idle,
      double unemployed,
      double taxedLabour,
      double taxedIdle) {
    this(
        effectiveCapital,
        effectiveLabour,
        capital,
        idle,
        unemployed,
        taxedLabour,
        taxedIdle,
        Retirees.NONE,
        Departures.NONE,
        0);
  }

  /** The means of households who differ in nothing but their jobs, under a progressivity. */
  public static Supply even(
      double effectiveCapital,
      double effectiveLabour,
      double capital,
      double idle,
      double unemployed,
      double progressivity) {
    return new Supply(
        effectiveCapital,
        effectiveLabour,
        capital,
        idle,
        unemployed,
        shared(effectiveLabour, 1 - unemployed, progressivity),
        shared(idle, unemployed, progressivity));
  }

  /** The sum of x^(1−p), where a total is divided evenly. */
  static double shared(double total, double among, double progressivity) {
    return among > 0 ? among * Budget.taxed(total / among, progressivity) : 0;
  }

  /** That of one household in work, with its κ k, λ e ℓ and k. */
  public static Supply ofOne(
      double effectiveCapital, double effectiveLabour, double capital, FiscalRates rates) {
    return even(effectiveCapital, effectiveLabour, capital, 0, 0, rates.progressivity());
  }

  /** That of one retired household, with its κ k, λ and k. */
  public static Supply ofRetiree(
      double effectiveCapital, double lambda, double capital, double progressivity) {
    return new Supply(
        effectiveCapital,
        0,
        capital,
        0,
        0,
        0,
        0,
        Retirees.even(1, lambda, progressivity),
        Departures.NONE,
        0);
  }

  /** K = mean(κ k) + estates − B. */
  public double firmsCapital() {
    return effectiveCapital + departures.estates - publicDebt;
  }

  /** The mean of k′ in the last period, before anyone left or died. */
  public double saved() {
    return capital + departures.estates + departures.carriedOff;
  }

  /** The share without work, of those who are not retired. */
  public double unemployment() {
    return unemployed == 0 ? 0 : unemployed / (1 - retirees.households);
  }

  /** These sums, with those of some more households who each supply as another does. */
  public Supply plus(double weight, Supply each) {
    double[] sums = numbers();
    double[] added = each.numbers();
    Arrays.setAll(sums, i -> sums[i] + weight * added[i]);
    return of(sums);
  }

  /** Its components in their order, without the public debt. */
  public double[] numbers() {
    return new double[] {
      effectiveCapital,
      effectiveLabour,
      capital,
      idle,
      unemployed,
      taxedLabour,
      taxedIdle,
      retirees.households,
      retirees.pensionable,
      retirees.taxed,
      departures.estates,
      departures.carriedOff,
      departures.expectedEstates
    };
  }

  /** The supply with these {@link #numbers}, of which any that are missing at the end are 0. */
  public static Supply of(double[] first) {
    double[] all = Arrays.copyOf(first, 13);
    return new Supply(
        all[0],
        all[1],
        all[2],
        all[3],
        all[4],
        all[5],
        all[6],
        new Retirees(all[7], all[8], all[9]),
        new Departures(all[10], all[11], all[12]),
        0);
  }

  public Supply with(Departures newDepartures) {
    return new Supply(
        effectiveCapital,
        effectiveLabour,
        capital,
        idle,
        unemployed,
        taxedLabour,
        taxedIdle,
        retirees,
        newDepartures,
        publicDebt);
  }

  public Supply withPublicDebt(double owed) {
    return new Supply(
        effectiveCapital,
        effectiveLabour,
        capital,
        idle,
        unemployed,
        taxedLabour,
        taxedIdle,
        retirees,
        departures,
        owed);
  }

  /** The same, with all that households hold or left multiplied by a factor. */
  public Supply withCapitalTimes(double factor) {
    return new Supply(
        factor * effectiveCapital,
        effectiveLabour,
        factor * capital,
        idle,
        unemployed,
        taxedLabour,
        taxedIdle,
        retirees,
        departures.times(factor),
        publicDebt);
  }

  /** The same capital with other jobs, and a tax base that moves in proportion. */
  Supply withJobs(double labour, double newIdle, double newUnemployed) {
    return new Supply(
        effectiveCapital,
        labour,
        capital,
        newIdle,
        newUnemployed,
        effectiveLabour > 0 ? taxedLabour * labour / effectiveLabour : labour,
        idle > 0 ? taxedIdle * newIdle / idle : newIdle,
        retirees,
        departures,
        publicDebt);
  }

  /** The same with its tax base scaled, as unequal pay does. */
  public Supply withBaseTimes(double factor) {
    return new Supply(
        effectiveCapital,
        effectiveLabour,
        capital,
        idle,
        unemployed,
        factor * taxedLabour,
        factor * taxedIdle,
        new Retirees(retirees.households, retirees.pensionable, factor * retirees.taxed),
        departures,
        publicDebt);
  }
}
