package dev.oikos.behaviour;

/**
 * What one household sees when it decides. The object is reused for the next household, so do not
 * keep it. Only Oikos implements this interface, and may add to it.
 */
public interface Household {

  /** The period, from 0. In training it counts training periods. */
  long period();

  /**
   * Its capital k, at the start of the period: below zero if it is in debt. Any public debt that it
   * holds is part of this.
   */
  double capital();

  /** Its labour ℓ in this period: 0 if it is unemployed or retired. */
  double labour();

  /** What it can consume or save: a = income + (1−δ) k. */
  double wealth();

  /** φ, the most that it may owe: 0 unless {@code economy.borrowing-limit} is set. */
  double borrowingLimit();

  /** The most that it can consume: m = a + φ, or 0 if that is less. */
  double resources();

  /**
   * Its labour income, the rent on its capital and its transfer: after tax, and before
   * depreciation.
   */
  double income();

  /** Its pay, its benefit or its pension, after tax. */
  double labourIncome();

  /**
   * What everyone gets alike: the government's transfer T, and an equal part of the firm's profit.
   */
  double transfer();

  /** The rates of tax in force. */
  Rates rates();

  /** The pension in force, as a multiple of λ times the market's wage: 0 without {@code life}. */
  default double pension() {
    return rates().pension();
  }

  /**
   * Its own wage w, before tax: λ e times the market's, and times the earnings of its age. It is 0
   * in retirement.
   */
  double wage();

  /** Its own rental rate r, before depreciation and tax: κ times the market's. */
  double rentalRate();

  /** The depreciation rate δ. */
  double depreciation();

  /** Its capital productivity κ. */
  double capitalProductivity();

  /** Its labour productivity λ. */
  double labourProductivity();

  /**
   * This period's random shock e, which multiplies λ. It is 1 without {@code risk.productivity}.
   */
  double productivityShock();

  /** Its discount factor β in this period. */
  double discount();

  /** The weight b of leisure in its utility. */
  double leisureWeight();

  /** Its relative risk aversion γ. */
  double riskAversion();

  /** Its age, which rises by one in each period. It is 0 in a scenario without {@code life}. */
  int age();

  /** Its chance of living into the next period: 0 at the last age, and 1 without {@code life}. */
  double survival();

  /** Whether it has reached the age of retirement. */
  boolean retired();

  /**
   * The most periods that it has left to live, counting this one: infinite without {@code life}.
   */
  double periodsLeft();

  /** Aggregate capital K, per household. */
  double aggregateCapital();

  /** Aggregate labour L, per household. */
  double aggregateLabour();

  /** The level of technology A. */
  double technology();

  /** The share without work, of the households that are not retired. */
  double unemployment();

  /** Mean consumption over all households in the last period: 0 in the first. */
  double pastMeanConsumption();

  /**
   * The households that it sees, for a behaviour that says what it {@linkplain Behaviour#sees sees}
   * of them.
   */
  Neighbours neighbours();

  /** One of the numbers that it remembers; see {@link Behaviour#memory}. A newborn's are all 0. */
  double memory(int slot);

  void remember(int slot, double value);

  /** Its next random number in this period, uniform on [0, 1). */
  double uniform();

  /** Its next random number in this period, standard normal. */
  double normal();

  /**
   * Records a number under a name. Its mean over the households that do goes to {@code
   * recorded.csv}, the report and the metrics.
   */
  void record(String name, double value);
}
