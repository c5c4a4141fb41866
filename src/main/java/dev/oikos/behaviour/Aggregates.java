package dev.oikos.behaviour;

/**
 * One economy in one period, per household, once prices are set. Do not keep the object. Only Oikos
 * implements this interface, and may add to it.
 */
public interface Aggregates {
  /**
   * The period, from 0. In training it counts training periods, so learners cannot learn rates that
   * depend on it: use events for those.
   */
  long period();

  /** Aggregate capital K. */
  double capital();

  /** Aggregate labour L. */
  double labour();

  /** The level of technology A. */
  double technology();

  /** Output Y. */
  double output();

  /** The rental rate of capital, before depreciation and tax. */
  double rentalRate();

  /** The wage, before tax. */
  double wage();

  /** The share without work, of the households that are not retired. */
  double unemployment();

  /** Mean consumption in the last period: 0 in the first. */
  double pastMeanConsumption();

  /** The rates in force, with the labour tax that balanced the budget if one did. */
  Rates rates();

  /** The pension in force; see {@link Government#nextPension}. */
  default double pension() {
    return rates().pension();
  }

  /** The estate tax in force; see {@link Government#nextEstateTax}. */
  default double estateTax() {
    return rates().estateTax();
  }

  /** The debt that the government now aims at; see {@link Government#nextDebt}. */
  default double debtAim() {
    return rates().debt();
  }

  /** The transfer T to each household, which is negative if it is a lump-sum tax. */
  double transfer();

  /** The public debt B at the start of the period, in goods. */
  double publicDebt();

  /**
   * What the government borrows in this period, in goods: its outlays and interest, less its
   * revenue.
   */
  double deficit();

  /** One of the numbers that a government remembers; see {@link Government#memory}. */
  double memory(int slot);

  void remember(int slot, double value);

  /** Records a number under a name, for {@code recorded.csv}, the report and the metrics. */
  void record(String name, double value);
}
